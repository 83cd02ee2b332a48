using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Projection;
using DemogPipeline.Engine.Authoring;

namespace DemogPipeline.Engine.Stages.Projection;

/// <summary>One variant of one census's projection, as far as it has come.</summary>
internal sealed class Trajectory(ProjectionBase start, string? variant, OptionValues? keys)
{
    private readonly Scenario scenario = new(start, keys);
    private readonly List<(StepAssumptions Assumed, ProjectedStep Result)> steps = [];

    public string? Variant => variant;

    public ProjectedStep this[int step] => steps[step].Result;

    public ProjectedStep Advance()
    {
        var previous = steps.LastOrDefault().Result;
        var population = previous?.Population ?? start.Population;
        var assumed = scenario.At(start.Date.Years + ((steps.Count + 0.5) * start.Years), population);
        steps.Add((assumed, CohortComponent.Step(population, assumed, previous)));
        return steps[^1].Result;
    }

    /// <summary>Replaces the last step, and scales the fertility that it is said to have had with its births.</summary>
    public void Correct(ProjectedStep corrected)
    {
        var (assumed, own) = steps[^1];
        var factor = own.Births.Everyone.Total > 0 ? corrected.Births.Everyone.Total / own.Births.Everyone.Total : 1;
        steps[^1] = (assumed with { TotalFertility = assumed.TotalFertility * factor }, corrected);
    }

    public void Write()
    {
        AddPopulation(start.Date, start.Population);
        foreach (var (index, (assumed, result)) in steps.Index())
        {
            var date = start.Date with { Years = start.Date.Years + ((index + 1) * start.Years) };
            AddRates(AddPopulation(date, result.Population), assumed, result);
            start.Context.AddEvents(Measure.Births, PartOf(date), date, result.Births);
            start.Context.AddEvents(Measure.Deaths, PartOf(date), date, result.Deaths);
        }
    }

    private string PartOf(CensusDate date) => variant is null ? $"{date.Year}" : $"{variant}-{date.Year}";

    private string AddPopulation(CensusDate date, AgeSexTable population)
    {
        var series = start.Context.AddSeries(PartOf(date), date, population);
        foreach (var sex in population.SexesAndBoth)
            Add(series, "projected-population", sex, population[sex].Total);
        return series;
    }

    private void AddRates(string series, StepAssumptions assumed, ProjectedStep step)
    {
        foreach (var (sex, events) in step.Components)
        {
            Add(series, "births", sex, events.Births);
            Add(series, "deaths", sex, events.Deaths);
            Add(series, "net-migrants", sex, events.NetMigrants);
        }

        var everyone = step.Population.SexesAndBoth[^1];
        var (before, after) = (step.Start[everyone].Total, step.Population[everyone].Total);
        var personYears = start.Years * (before + after) / 2;
        Add(series, "crude-birth-rate", everyone, 1000 * step.Births[everyone].Total / personYears);
        Add(series, "crude-death-rate", everyone, 1000 * step.Deaths[everyone].Total / personYears);
        Add(series, "growth-rate", everyone, Math.Log(after / before) / start.Years);
        Add(series, "total-fertility-rate", Sex.Both, assumed.TotalFertility);
        foreach (var sex in step.Population.Sexes)
            Add(series, "life-expectancy", sex, assumed.Mortality(sex).LifeExpectancy, AgeGroup.Single(0));
    }

    private void Add(string series, string indicator, Sex sex, double value, AgeGroup? ages = null) =>
        start.Context.AddIndicator(new Indicator(indicator, sex, value, ages) { Series = series, Method = CohortComponentStage.Name, Category = variant });
}
