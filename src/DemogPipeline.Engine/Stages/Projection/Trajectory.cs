using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Projection;
using DemogPipeline.Engine.Authoring;

namespace DemogPipeline.Engine.Stages.Projection;

/// <summary>One variant of one census's projection, as far as it has come.</summary>
internal sealed class Trajectory(ProjectionBase start, string? variant, OptionValues? keys)
{
    private readonly Scenario scenario = new(start, keys);
    private readonly List<(StepAssumptions Assumed, ProjectedStep Own, ProjectedStep Result)> steps = [];

    public string? Variant => variant;

    public ProjectedStep this[int step] => steps[step].Result;

    public ProjectedStep Advance()
    {
        var previous = steps.LastOrDefault().Result;
        var population = previous?.Population ?? start.Population;
        var assumed = scenario.At(start.Date.Years + ((steps.Count + 0.5) * start.Years), population);
        var result = CohortComponent.Step(population, assumed, previous);
        steps.Add((assumed, result, result));
        return result;
    }

    /// <summary>Replaces the last step. The rates written for it are then those of the corrected events.</summary>
    public void Correct(ProjectedStep corrected) => steps[^1] = steps[^1] with { Result = corrected };

    /// <summary>How the corrections moved its events from those of its own assumptions, where that is far.</summary>
    public string? LargeCorrections() =>
        AddingUp.LargeChanges([.. steps.Select(step => (step.Own, step.Result))], start.Years);

    public void Write()
    {
        AddPopulation(start.Date, start.Population);
        foreach (var (index, (assumed, own, result)) in steps.Index())
        {
            var date = start.Date with { Years = start.Date.Years + ((index + 1) * start.Years) };
            AddRates(AddPopulation(date, result.Population), assumed, own, result);
            var period = new EventPeriod(start.Years, result.MeanPopulation);
            start.Context.AddEvents(Measure.Births, PartOf(date), date, period, result.Births);
            start.Context.AddEvents(Measure.Deaths, PartOf(date), date, period, result.Deaths);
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

    private void AddRates(string series, StepAssumptions assumed, ProjectedStep own, ProjectedStep step)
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
        Add(series, "total-fertility-rate", Sex.Both, AddingUp.TotalFertility(assumed, own, step));
        foreach (var sex in step.Population.Sexes)
            Add(series, "life-expectancy", sex, AddingUp.LifeExpectancy(assumed, own, step, sex), AgeGroup.Single(0));
    }

    private void Add(string series, string indicator, Sex sex, double value, AgeGroup? ages = null) =>
        start.Context.AddIndicator(new Indicator(indicator, sex, value, ages) { Series = series, Method = CohortComponentStage.Name, Category = variant });
}
