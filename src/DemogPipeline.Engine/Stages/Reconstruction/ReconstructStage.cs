using DemogPipeline.Demography;
using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Deheaping;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Demography.Reconstruction;
using DemogPipeline.Demography.Reshaping;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Stages.Common;
using DemogPipeline.Engine.Stages.Keys;

namespace DemogPipeline.Engine.Stages.Reconstruction;

internal sealed class ReconstructStage() : GroupStage(Declaration)
{
    private const string Wheldon = "Wheldon, M. C., Raftery, A. E., Clark, S. J. and Gerland, P. (2013). Reconstructing past populations with uncertainty from "
        + "fragmentary data. Journal of the American Statistical Association 108(501). As given in the R package popReconstruct.";

    private static readonly Option<double> Undercount = Option
        .Number(
            "undercount",
            "The net share of the true population that a post-enumeration survey found missed, such as 0.05. Censuses without one need not be listed.",
            -0.5,
            0.5)
        .Example("{ by: year, values: { 2006: 0.05 } }");

    private static readonly Option<double> Total = Option
        .Number("total", "The true total at the census, in place of 'undercount'. Censuses without one need not be listed.", 1, 2e10)
        .Example("{ by: year, values: { 2006: 147000000 } }");

    private static readonly Option<bool> Between =
        Option.Flag("mid-years", "Whether to make the series `<as>-<year>` for each mid-year between two censuses.").Default("true");

    private static readonly Option<bool> Intervals = Option.Flag(
        "intervals", "Whether to write population-lower and population-upper, which are two rows for each series, age and sex.").Default("true");

    private static StageSpec Declaration => new("reconstruct", "Estimates the true population at each census of a place, from all of them together.")
    {
        Details = "A Bayesian cohort-component model parts omission and exaggeration of age from births, deaths and migration. It needs two censuses, or one "
            + "with `rates`. Single ages are deheaped first, and people of unknown age are prorated. Under the new series it writes, with 90% limits, "
            + "`coverage` (counted over true, by age and sex), `net-undercount`, `total-population`, and for the years since the last census "
            + "`total-fertility-rate`, `life-expectancy` and `net-migrants-a-year`; those of `rates` stand beside them with the category `given`. "
            + "Mid-years are filed under the later census. All censuses are held in memory.",
        Options = [.. RatesKeys.Both, Undercount, Total, Between, Intervals, Timeline.CensusDay],
        MakesSeries = true,
        MakesSeriesFamily = true,
        Example = "as: base",
        Sources = [Wheldon, LifeTableSources.LogQuadratic],
        Method = settings => new(
            "The population at each census was reconstructed with DemogPipeline's Bayesian cohort-component model, "
            + "which extends that of Wheldon and others (2013) "
            + "with errors of coverage and age learnt from real censuses, "
            + $"from {(settings.Has(RatesKeys.Files) ? $"the censuses and {RatesKeys.Describe(settings)}" : "the censuses alone")}.",
            Wheldon,
            LifeTableSources.LogQuadratic),
    };

    public override Grouping GroupBy(Settings settings) => Grouping.Place;

    public override void Run(IReadOnlyList<StageContext> group)
    {
        var censuses = new List<(StageContext Context, Enumeration Counted)>();
        GivenRates? rates = null;
        foreach (var (context, date) in Timeline.Of(group))
        {
            context.Try(() =>
            {
                var counted = Enumerate(context, date);
                rates = RatesKeys.For(context, date.Years) ?? rates;
                censuses.Add((context, counted));
            });
        }

        if (censuses.Count == 0)
            return;
        var place = new PlaceEstimate(censuses.ConvertAll(census => census.Counted), rates);
        foreach (var (index, (context, counted)) in censuses.Index())
        {
            context.Try(() =>
            {
                Write(context, place, index);
                if (counted.TrueTotal is null)
                    NoteLevel(context, place.Populations[index], isAnchored: censuses.Exists(other => other.Counted.TrueTotal is not null));
            });
        }
    }

    private static Enumeration Enumerate(StageContext context, CensusDate date)
    {
        var reported = context.Table;
        if (reported.Sexes.Any(sex => reported[sex].StatedTotal == 0))
            throw Refusal.NoSolution("This census, or one of its sexes, has nobody of known age.");
        if (reported.Everyone.NotStated > 0)
            context.Note($"{reported.Everyone.NotStated:N0} people of no stated age were shared out in proportion to the rest.");
        var people = reported.Map(counts => Proration.Spread(counts, counts.Ages.Range));
        var (total, undercount) = (context.IfListed(Total), context.IfListed(Undercount));
        if (total is not null && undercount is not null)
            throw Refusal.BadInput("This census has both a 'total' and an 'undercount'. Give one.");
        if (total / people.Everyone.Total is < 0.5 or > 2)
        {
            throw Refusal.BadInput(
                $"The 'total' is {total:N0}, but the census counts {people.Everyone.Total:N0}. Check its unit, and give it by census: {Total.Usage.Example}");
        }

        return new Enumeration(date.Years, people) { TrueTotal = total ?? (people.Everyone.Total / (1 - undercount)) };
    }

    private static void Write(StageContext context, PlaceEstimate place, int census)
    {
        context.AddSeries(place.Populations[census]);
        var estimates = new Estimates();
        place.AddCoverage(census, estimates);
        new ImpliedRates(place.Fit, census).AddTo(estimates);
        FitWarnings.AddTo(estimates, place, census);
        estimates.Indicators.ForEach(indicator => context.AddIndicator(indicator with { Series = context.OutputName }));
        estimates.Remarks.ForEach(context.Remark);
        if (context.Get(Intervals))
            AddLimits(context, context.OutputName, place.Bounded(census));
        if (census == 0 || !context.Get(Between))
            return;

        var between = new MidYears(place, census);
        var names = between.Years.Select(year => context.AddSeries($"{year}", new CensusDate(year + 0.5, IsExact: false), between.In(year))).ToList();
        foreach (var (name, counts) in names.Zip(context.Get(Intervals) ? between.Bounded() : []))
            AddLimits(context, name, counts);
    }

    private static void AddLimits(StageContext context, string series, BoundedCounts counts)
    {
        foreach (var limit in HeapingIndicators.Intervals(counts.Lower, counts.Upper))
            context.AddIndicator(limit with { Series = series });
    }

    private static void NoteLevel(StageContext context, AgeSexTable estimate, bool isAnchored)
    {
        var change = 100 * ((estimate.Everyone.Total / context.Table.Everyone.Total) - 1);
        context.Note($"No survey or control total sets this census's level. The total differs from the count by {change:+0.0;-0.0;0.0}%, which rests on "
            + (isAnchored
                ? "the totals given for the place's other censuses."
                : "the coverage usual in censuses with such errors of age. Give 'undercount' or 'total' if it is known."));
    }
}
