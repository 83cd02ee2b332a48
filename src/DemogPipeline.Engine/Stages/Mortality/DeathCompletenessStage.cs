using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Intercensal;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Migration;
using DemogPipeline.Demography.Mortality;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Engine.Stages.Common;
using DemogPipeline.Engine.Stages.Keys;

namespace DemogPipeline.Engine.Stages.Mortality;

internal sealed class DeathCompletenessStage() : IntervalStage(Declaration)
{
    private static readonly Option<string> Deaths = Option.Series("deaths", "The deaths recorded, by age.", Measure.Deaths).Default("deaths");

    private static readonly Option<Span> Cover = Option.Choice<Span>(
        "events-cover", "What the deaths and migrants cover: each census's own `year`, a `yearly-mean` of the interval, or the whole `interval`.")
            .Example("yearly-mean")
            .Required();

    private static readonly Option<CourseFinder<MigrantsByAge>> Migrants = ScheduleKeys
        .MigrantsByAgeAndSex("migrants", "Net migrants by age and sex, of either sign. Default: none.").Example("{ file: migrants.csv }");

    private static readonly Option<CompletenessMethod> Method = Option
        .Choice<CompletenessMethod>("method", "The estimate by which deaths are corrected. All three are written.").Default("ggb-seg");

    private static readonly Option<AgeGroup> Ages = Option
        .Ages("ages", "The groups that start within these ages are fitted. Default: for each method, the eight or more within 5-79 that fit best.")
        .Example("15-69");

    private static readonly Option<AgeGroup> BalanceAges =
        Option.Ages("ggb-ages", "The same for growth balance alone, and so for the coverage that ggb-seg takes from it.");

    private static readonly Option<int> OpenAge =
        Option.Integer("open-age", "Where the open group starts. Default: as high as the tables allow, up to 85.", 50, 100);

    private static readonly Option<NumberBySex> OpenExpectation = NumberBySex
        .Create(
            "open-expectation",
            "ex at the open age. Default: that of the West table with the same ages at death, which is too low where there is AIDS.",
            0.5,
            40);

    private enum Span
    {
        Year,
        YearlyMean,
        Interval,
    }

    private static StageSpec Declaration =>
        new("death-completeness", "Estimates the share of adults' deaths that were recorded, from two censuses, and corrects them.")
        {
            Details = "By generalised growth balance (`ggb`), synthetic extinct generations (`seg`), and the second after the first (`ggb-seg`). It writes "
                + "`completeness`, a proportion, with the ages used; `relative-coverage`, the first census's over the second's; and the points of each plot. "
                + "The series it makes holds a year's deaths of the later census at the corrected rates of the interval, for `life-table` to read." + Filing,
            Options = [Deaths, Cover, Migrants, Method, Ages, BalanceAges, OpenAge, OpenExpectation, Timeline.CensusDay],
            Rules = [VitalEvents.Needs(Deaths, "deaths")],
            MakesSeries = true,
            Makes = Measure.Deaths,
            Example = "deaths: deaths\nevents-cover: yearly-mean\nas: corrected",
            Sources = [IndirectSources.Tools],
            Method = _ => new(
                "The completeness of recorded deaths was estimated by generalised growth balance, by synthetic extinct generations and by their combination.",
                IndirectSources.Tools),
        };

    protected override void Run(Interval interval)
    {
        var context = interval.Context;
        var recorded = context.SeriesIn(Deaths).Table;
        var sexes = interval.Sexes.Where(recorded.Has).ToList();
        if (sexes.Count == 0)
            throw Refusal.NotApplicable($"The deaths are of {recorded.Sexes[0].Plural()}, but the censuses do not both show those.");

        var estimates = new Estimates();
        var corrected = new Dictionary<Sex, AgeDistribution>();
        var method = context.Get(Method);
        var asked = context.Optional(Ages);
        interval.ForEachSex(sexes, (sex, pair, remarks) =>
        {
            var deaths = YearlyDeaths(interval, sex, pair, estimates);
            var expectation = context.TryGet(OpenExpectation, out var given) ? given[sex] : (double?)null;
            var fit = new DeathCompleteness(Balance(interval, sex, pair, deaths), sex, context.Optional(BalanceAges) ?? asked, asked, expectation);
            fit.AddTo(estimates);
            remarks.AddRange(fit.Doubts(method).Select(Remark.Warning));
            if (asked is null)
                remarks.Add(Remark.Note($"The ages that fit best are {fit.AgesInWords}."));
            corrected[sex] = Rescaled(deaths, (ages, count) => fit.Correction(method) * count * pair.Later.Sum(ages) / MeanPeople(pair, ages));
        });

        estimates.Note("Children's deaths were corrected by the same factor, though they are often less complete.");
        context.Add(estimates, SeriesOf(corrected, sexes));
    }

    private static AgeSexTable? SeriesOf(Dictionary<Sex, AgeDistribution> bySex, List<Sex> sexes) => sexes is [var only]
        ? bySex.TryGetValue(only, out var deaths) ? new AgeSexTable(only, deaths) : null
        : bySex.TryGetValue(Sex.Male, out var male) && bySex.TryGetValue(Sex.Female, out var female) ? new AgeSexTable(male, female) : null;

    private static double MeanPeople(CensusPair pair, AgeGroup ages) => Math.Sqrt(pair.Earlier.Sum(ages) * pair.Later.Sum(ages));

    /// <summary>A group with nobody in it keeps its deaths as they are.</summary>
    private static AgeDistribution Rescaled(AgeDistribution deaths, Func<AgeGroup, double, double> scale) =>
        new(
            deaths.Ages,
            [.. deaths.Ages.Select((ages, i) => scale(ages, deaths.Counts[i]) is var scaled && double.IsFinite(scaled) ? scaled : deaths.Counts[i])]);

    /// <summary>The mean deaths of a year of the interval, in the groups that they share with the censuses.</summary>
    private static AgeDistribution YearlyDeaths(Interval interval, Sex sex, CensusPair pair, Estimates estimates)
    {
        var context = interval.Context;
        var later = context.SeriesIn(Deaths).Table[sex];
        var earlier = context.Get(Cover) == Span.Year ? interval.Earlier.Context.FindSeries(Deaths)?.Table[sex] : null;
        var ages = new[] { later, earlier }.OfType<AgeDistribution>()
            .Aggregate(pair.Ages, (common, deaths) => Alignment.Common(common, "censuses", deaths.Ages, "deaths"));
        if (later.NotStated + (earlier?.NotStated ?? 0) > 0)
            estimates.Note("Deaths of no stated age were left out, and so count as not recorded. Prorate them first to count them.");

        var counts = new AgeDistribution(ages, later.In(ages));
        if (context.Get(Cover) != Span.Year)
            return counts.Times(context.Get(Cover) == Span.Interval ? 1 / pair.Years : 1);

        // One table with no year is joined to both censuses, and is the later one's.
        if (earlier is null || ReferenceEquals(earlier, later))
        {
            estimates.Note("Only the later census has deaths of its own, so its rates were taken for the whole interval.");
            return Rescaled(counts, (group, count) => count / pair.Later.Sum(group) * MeanPeople(pair, group));
        }

        return Rescaled(
            counts,
            (group, count) => ((count / pair.Later.Sum(group)) + (earlier.Sum(group) / pair.Earlier.Sum(group))) / 2 * MeanPeople(pair, group));
    }

    private static DeathBalance Balance(Interval interval, Sex sex, CensusPair pair, AgeDistribution deaths)
    {
        const int HighestUsual = 85;
        var context = interval.Context;
        var fives = deaths.Ages.FiveYears;
        var reach = fives.FirstAge + (5 * fives.TakeWhile(group => group.Width == 5).Count());
        var openAge = context.TryGet(OpenAge, out var asked) ? asked : Math.Min(HighestUsual, reach);
        if (!fives.HasOpenGroup || reach - fives.FirstAge < 30 || (reach < 50 && !context.IsGiven(OpenAge)))
        {
            throw Refusal.NotApplicable(
                $"The methods need five-year groups to 50 at least and an open group, but the censuses and deaths share only {deaths.Ages}.");
        }

        if (openAge > reach || !fives.IsBound(openAge))
            throw Refusal.BadInput($"The open group cannot start at {openAge}, as the censuses and deaths share the ages {fives}.");

        var ages = fives.OpenAt(openAge);
        var people = new AgeDistribution(ages, pair.Later.In(ages));
        return new DeathBalance(ages, pair.Earlier.In(ages), pair.Later.In(ages), deaths.In(ages), YearlyMigrants(interval, sex, people), pair.Years);
    }

    private static double[] YearlyMigrants(Interval interval, Sex sex, AgeDistribution people)
    {
        var context = interval.Context;
        var yearly = new double[people.Ages.Count];
        if (!context.TryGet(Migrants, out var find))
            return yearly;

        var course = find(context).Over(interval.Earlier.Date, given => given, (before, after, share) => before.Towards(after, share), without: null);
        var years = (int)Math.Ceiling(interval.Years);
        var weight = (context.Get(Cover) == Span.Interval ? 1 / interval.Years : 1) / years;

        // Migrants of no stated sex are half of each, unless the tables are all of one sex.
        var isOneSex = context.Table.Sexes is [not Sex.Both];
        Sex[] whose = sex == Sex.Both ? [Sex.Male, Sex.Female] : [sex];
        foreach (var year in Enumerable.Range(0, years))
        {
            var then = course(interval.Earlier.Date.Years + ((year + 0.5) * interval.Years / years));
            var own = isOneSex ? new MigrantsByAge([.. then.Groups.Select(group => group.Sex == Sex.Both ? (sex, group.Ages, group.Migrants) : group)]) : then;
            foreach (var (group, migrants) in whose.SelectMany(each => own.On(each, people).Index()))
                yearly[group] += weight * migrants;
        }

        return yearly;
    }
}
