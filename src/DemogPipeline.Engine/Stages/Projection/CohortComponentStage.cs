using DemogPipeline.Demography;
using DemogPipeline.Demography.Projection;
using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Engine.Stages;

internal sealed class CohortComponentStage() : GroupStage(Declaration)
{
    private const string Name = "cohort-component";
    private const string BaseMeaning = "Which census of a place to project: the `latest`, `each`, or that of a year.";
    private const int Latest = 0;
    private const int Each = -1;

    private static readonly Option<int> To = Option.Integer("to", "The last year. The projection ends with the first step that reaches it.", 1000, 2999).Example("2056").Required();
    private static readonly Option<int> Step = Option.Choice("step", "Years in a step, and in an age group.", ("1", 1), ("5", 5)).Default("5");
    private static readonly Option<int> Base = Option
        .Either(Option.Choice("base", BaseMeaning, ("latest", Latest), ("each", Each)), Option.Integer("base", BaseMeaning, 1000, 2999)).Default("latest");

    private static StageSpec Declaration => new(Name, "Projects a population by age and sex, with changing fertility, mortality and migration.")
    {
        Details = "Needs females, or both sexes apart, from age 0 to an open group. Values by year change along straight lines and stay level after the last; "
            + "each step takes those of its middle. Makes the series `<as>-<variant>-<year>` (`<as>-<year>` without variants) from the base year on. Under each, "
            + "with the variant as category, it writes `projected-population` and, for the step that ends there, `births`, `deaths`, `net-migrants`, "
            + "`crude-birth-rate`, `crude-death-rate`, `growth-rate`, `total-fertility-rate` and `life-expectancy`.",
        Options = [To, Step, Base, .. ProjectionKeys.Varying, ProjectionKeys.SexRatioAtBirth, ProjectionKeys.Variants, Timeline.CensusDay],
        Rules =
        [
            Rules.AtMostOne(ProjectionKeys.Fertility, ProjectionKeys.MeanAge),
            ForEveryVariant(ProjectionKeys.LifeTable),
            ForEveryVariant(ProjectionKeys.TotalFertility, ProjectionKeys.Fertility),
        ],
        MakesSeriesFamily = true,
        Example = "to: 2056\nlife-table: { 2006: { family: north, level: 13 }, 2056: { family: north, level: 21 } }\ntotal-fertility: 5.7\n"
            + "variants:\n  high: { total-fertility: { 2056: 4 } }\n  low: { total-fertility: { 2056: 2 } }",
        Sources = [AgeDataSources.Apantaku, DynamicsSources.RogersCastro],
        Method = Describe,
    };

    public override Grouping GroupBy(Settings settings) => settings.TryGetFixed(Base, out var chosen) && chosen != Latest ? Grouping.Alone : Grouping.Place;

    public override void Run(IReadOnlyList<StageContext> group)
    {
        var timeline = Timeline.Of(group);
        foreach (var census in timeline)
        {
            census.Context.Try(() =>
            {
                var chosen = census.Context.Get(Base);
                if (chosen == Each || chosen == census.Date.Year || (chosen == Latest && census == timeline[^1]))
                    Project(census);
                else
                    census.Context.PassOver($"The base of the projection is the census of {(chosen == Latest ? timeline[^1].Date.Year : chosen)}. Choose another with 'base'.");
            });
        }
    }

    private static MethodText Describe(Settings settings)
    {
        var variants = settings.Fixed(ProjectionKeys.Variants) ?? [];
        bool IsUsed(Option key) => settings.IsGiven(key) || variants.Any(variant => variant.Keys.IsGiven(key));
        var steps = settings.TryGetFixed(Step, out var step) ? $" in {step}-year steps" : "";
        var names = variants.Count > 0 ? $", in the variants {Names.List(variants.Select(variant => variant.Name), "and")}" : "";
        var text = $"The population was projected by the cohort-component method{steps}{names}.";
        return (IsUsed(ProjectionKeys.NetMigrants) || IsUsed(ProjectionKeys.NetMigrationRate)) && !IsUsed(ProjectionKeys.MigrantPattern)
            ? new(text + " Migrants were shared out by the standard schedule of Rogers and Castro (1981).", AgeDataSources.Apantaku, DynamicsSources.RogersCastro)
            : new(text, AgeDataSources.Apantaku);
    }

    private static Rule ForEveryVariant(params Option[] keys) => settings =>
    {
        var inVariants = settings.TryGetFixed(ProjectionKeys.Variants, out var variants)
            ? variants.All(variant => keys.Any(variant.Keys.IsGiven))
            : settings.Has(ProjectionKeys.Variants);
        return inVariants ? null : Rules.AtLeastOne(keys)(settings);
    };

    private static void Project(DatedCensus census)
    {
        var context = census.Context;
        var (step, lastYear) = (context.Get(Step), context.Get(To));
        if (lastYear <= census.Date.Year)
            throw Refusal.NotApplicable($"The projection ends in {lastYear}, which is not after this census.");
        var population = CohortComponent.Base(context.Table, step);
        var steps = (lastYear - census.Date.Year + step - 1) / step;

        var notes = new Estimates();
        if (population.Ages.ClosedEnd < context.Table.Ages.ClosedEnd)
            notes.Note($"Ages {population.Ages[^1]} were projected as one open group.");
        if (census.Date.Year + (steps * step) != lastYear)
            notes.Note($"Steps of {step} years from {census.Date.Year} pass {lastYear}, so the projection ends in {census.Date.Year + (steps * step)}.");
        if (population.Everyone.NotStated > 0)
            context.Warn($"{population.Everyone.NotStated:0} people of no stated age were carried through unchanged: they neither die nor bear children. Prorate them first.");

        var variants = context.TryGet(ProjectionKeys.Variants, out var named) ? named.Select(each => ((string?)each.Name, (OptionValues?)each.Keys)) : [(null, null)];
        foreach (var (name, keys) in variants)
        {
            try
            {
                Write(census, name, population, Run(census, population, new Scenario(census, population, keys, notes), steps));
            }
            catch (RefusalException refusal) when (refusal.Kind == RefusalKind.NoSolution && name is not null)
            {
                context.Warn($"No result for the variant '{name}'. {refusal.Message}");
            }
        }

        foreach (var remark in notes.Remarks)
            context.Remark(remark);
    }

    private static List<(StepAssumptions Assumed, ProjectedStep Result)> Run(DatedCensus census, AgeSexTable population, Scenario scenario, int steps)
    {
        var years = census.Context.Get(Step);
        var results = new List<(StepAssumptions Assumed, ProjectedStep Result)>();
        for (var i = 0; i < steps; i++)
        {
            var assumed = scenario.At(census.Date.Years + ((i + 0.5) * years), population);
            var result = CohortComponent.Step(population, assumed, results.LastOrDefault().Result);
            results.Add((assumed, result));
            population = result.Population;
        }

        return results;
    }

    private static void Write(DatedCensus census, string? variant, AgeSexTable population, List<(StepAssumptions Assumed, ProjectedStep Result)> steps)
    {
        var context = census.Context;
        var years = context.Get(Step);
        var year = census.Date.Year;
        var series = AddPopulation();
        foreach (var (assumed, result) in steps)
        {
            var before = population;
            (population, year) = (result.Population, year + years);
            series = AddPopulation();
            foreach (var (sex, events) in result.Components)
            {
                Add("births", sex, events.Births);
                Add("deaths", sex, events.Deaths);
                Add("net-migrants", sex, events.NetMigrants);
            }

            var everyone = population.SexesAndBoth[^1];
            var personYears = years * (before[everyone].Total + population[everyone].Total) / 2;
            Add("crude-birth-rate", everyone, 1000 * result.Components[everyone].Births / personYears);
            Add("crude-death-rate", everyone, 1000 * result.Components[everyone].Deaths / personYears);
            Add("growth-rate", everyone, Math.Log(population[everyone].Total / before[everyone].Total) / years);
            Add("total-fertility-rate", Sex.Both, assumed.TotalFertility);
            foreach (var sex in population.Sexes)
                Add("life-expectancy", sex, assumed.Mortality(sex).LifeExpectancy, AgeGroup.Single(0));
        }

        string AddPopulation()
        {
            var name = context.AddSeries(variant is null ? $"{year}" : $"{variant}-{year}", population);
            foreach (var sex in population.SexesAndBoth)
                context.AddIndicator(new Indicator("projected-population", sex, population[sex].Total) { Series = name, Method = Name, Category = variant });
            return name;
        }

        void Add(string indicator, Sex sex, double value, AgeGroup? ages = null) =>
            context.AddIndicator(new Indicator(indicator, sex, value, ages) { Series = series, Method = Name, Category = variant });
    }
}
