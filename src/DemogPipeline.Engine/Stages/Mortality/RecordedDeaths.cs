using DemogPipeline.Demography;
using DemogPipeline.Demography.Intercensal;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Engine.Stages.Common;

namespace DemogPipeline.Engine.Stages.Mortality;

/// <summary>The span of time that a table of deaths covers.</summary>
internal enum DeathsCover
{
    Year,
    YearlyMean,
    Interval,
}

/// <summary>The deaths recorded between two censuses, from whichever tables the user has.</summary>
internal sealed class RecordedDeaths
{
    private readonly DeathsCover cover;
    private readonly AgeSexTable? ofEarlierCensus;

    public RecordedDeaths(Interval interval, string series, DeathsCover stated)
    {
        var register = new RegisteredEvents(interval, series);
        var isByCalendarYear = register.HasYearsBetween || (stated == DeathsCover.YearlyMean && register.HasFirstYear);
        if (stated != DeathsCover.Interval && isByCalendarYear)
        {
            (cover, Table) = (DeathsCover.YearlyMean, register.YearlyMean());
            YearsCounted = Math.Min(register.Count, interval.Years);
            if (!register.HasYearsBetween)
                WarnOfTwoMeanings(interval, series);
            return;
        }

        (cover, Table) = (stated, interval.Context.Series(series).Table);
        if (stated == DeathsCover.Interval)
            register.WarnOfFirstYear();

        // One table with no year is joined to both censuses, and is the later one's.
        var earlier = interval.Earlier.Context;
        if (stated == DeathsCover.Year && earlier.HasSeries(series))
        {
            ofEarlierCensus = ReferenceEquals(earlier.Series(series).Table, Table)
                ? null
                : earlier.Series(series).Table;
        }
        YearsCounted = stated != DeathsCover.Year ? interval.Years : ofEarlierCensus is null ? 1 : 2;
    }

    /// <summary>That of the later census, or the mean of a register's.</summary>
    public AgeSexTable Table { get; }

    /// <summary>The number of years whose deaths were counted.</summary>
    public double YearsCounted { get; }

    /// <summary>A year's deaths of the later census, at the rates of the interval times that factor.</summary>
    public static AgeDistribution AtLaterCensus(AgeDistribution deaths, CensusPair pair, double factor) =>
        Rescaled(deaths, (ages, count) => factor * count * pair.Later.Sum(ages) / MeanPeople(pair, ages));

    /// <summary>The mean deaths of a year of the interval, in the groups that they share with the censuses.</summary>
    public AgeDistribution OfMeanYear(Sex sex, CensusPair pair, Estimates estimates)
    {
        var later = Table[sex];
        var earlier = ofEarlierCensus?[sex];
        var ages = new[] { later, earlier }.OfType<AgeDistribution>()
            .Aggregate(pair.Ages, (common, deaths) => Alignment.Common(common, "censuses", deaths.Ages, "deaths"));
        var counts = new AgeDistribution(ages, later.In(ages));
        if (cover != DeathsCover.Year)
            return counts.Times(cover == DeathsCover.Interval ? 1 / pair.Years : 1);

        if (earlier is null)
        {
            estimates.Note(
                "Only the later census has deaths of its own, so its rates were taken for the whole interval.");
        }
        return Rescaled(counts, (group, count) =>
        {
            var rate = count / pair.Later.Sum(group);
            var earlierRate = earlier is null ? rate : earlier.Sum(group) / pair.Earlier.Sum(group);
            return (rate + earlierRate) / 2 * MeanPeople(pair, group);
        });
    }

    /// <summary>A table under each census may also be the yearly mean of the interval that ends there.</summary>
    private static void WarnOfTwoMeanings(Interval interval, string series)
    {
        var (earlier, later) = (interval.Earlier.Date.Year, interval.Later.Date.Year);
        interval.Context.Warn(
            $"The '{series}' of {earlier} and {later} were read as those of two calendar years. If so, "
            + $"set 'events-cover' to year. If that of {later} is the mean of the interval, load none for "
            + $"{interval.Timeline[0].Date.Year}.");
    }

    private static double MeanPeople(CensusPair pair, AgeGroup ages) =>
        Math.Sqrt(pair.Earlier.Sum(ages) * pair.Later.Sum(ages));

    /// <summary>A group with nobody in it keeps its deaths as they are.</summary>
    private static AgeDistribution Rescaled(AgeDistribution deaths, Func<AgeGroup, double, double> scale)
    {
        double Scaled(AgeGroup ages, int i) =>
            scale(ages, deaths.Counts[i]) is var scaled && double.IsFinite(scaled) ? scaled : deaths.Counts[i];
        return new(deaths.Ages, [.. deaths.Ages.Select(Scaled)]);
    }
}
