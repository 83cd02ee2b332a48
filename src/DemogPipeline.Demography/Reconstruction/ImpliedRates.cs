using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Rates;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>A figure that the fit implies, half of its 90% interval, and the figure that the rates gave, if they gave one.</summary>
internal readonly record struct ImpliedFigure(double Value, double Margin, double? Given);

/// <summary>The mean fertility, life expectancy and migration of the years before a census.</summary>
internal sealed class ImpliedRates
{
    /// <summary>The first census tells of births for about as long as its children have lived.</summary>
    public const int YearsBeforeFirst = 10;

    private const int Groups = PriorCourse.Groups;

    private readonly PlaceFit fit;
    private readonly bool isFirst;

    // The share of the period that lies in each step.
    private readonly double[] shares;

    public ImpliedRates(PlaceFit fit, int census)
    {
        this.fit = fit;
        isFirst = census == 0;
        var to = fit.Counts.Censuses[census].Date - fit.Prior.Start;
        var from = isFirst ? to - YearsBeforeFirst : fit.Counts.Censuses[census - 1].Date - fit.Prior.Start;
        shares = Vectors.Of(fit.Prior.Steps.Count, step => Math.Max(0, Math.Min(to, step + 1) - Math.Max(from, step)) / (to - from));
    }

    /// <summary>A figure of one step, and its slope in each of that step's rates.</summary>
    private delegate (double Value, double[] Slopes) Figure(StepRates rates, double[] people);

    public ImpliedFigure TotalFertility => Mean(Quantity.Fertility, Family.FertilityLevel, (rates, _) => (rates.Fertility.Sum(), rates.Fertility));

    /// <summary>A year.</summary>
    public ImpliedFigure NetMigrants => Mean(Quantity.Migration, Family.MigrationLevel, (rates, people) => (Vectors.Dot(rates.Migration, people), people));

    public double MeanPopulation => shares.Index().Sum(step => step.Item * fit.MeanPath[step.Index].Sum());

    public ImpliedFigure LifeExpectancy(Sex sex) => Mean(Quantity.Mortality, Family.AdultMortality, (rates, _) => Expectation(rates.Dying, sex));

    /// <summary>Deaths and migrants show only between two censuses, so the first has fertility alone.</summary>
    public void AddTo(Estimates estimates)
    {
        void Add(string name, Sex sex, ImpliedFigure figure, AgeGroup? ages = null)
        {
            var indicator = new Indicator(name, sex, figure.Value, ages) { Method = "reconstruct" };
            estimates.Add(indicator, new ConfidenceLimits(figure.Value - figure.Margin, figure.Value + figure.Margin));
            if (figure.Given is { } given)
                estimates.Add(indicator with { Value = given, Category = "given" });
        }

        Add("total-fertility-rate", Sex.Both, TotalFertility);
        if (isFirst)
            return;
        foreach (var sex in (Sex[])[Sex.Male, Sex.Female])
            Add("life-expectancy", sex, LifeExpectancy(sex), AgeGroup.Single(0));
        Add("net-migrants-a-year", Sex.Both, NetMigrants);
    }

    /// <summary>The sum of the years lived at each age. Higher odds of dying into an age take from that age and all above it.</summary>
    private static (double Value, double[] Slopes) Expectation(double[] dying, Sex sex)
    {
        var first = (int)sex * (Groups + 1);
        var surviving = Vectors.Of(Groups + 1, group => SpecialFunctions.Logistic(-dying[first + group]));
        var lived = new double[Groups];
        for (var age = 0; age < Groups; age++)
            lived[age] = surviving[age] * (age == 0 ? 1 : lived[age - 1]);
        lived[^1] /= 1 - surviving[Groups];

        var slopes = new double[dying.Length];
        slopes[first + Groups] = -surviving[Groups] * lived[^1];
        var ahead = 0.0;
        for (var age = Groups - 1; age >= 0; age--)
        {
            ahead += lived[age];
            slopes[first + age] = -(1 - surviving[age]) * ahead;
        }

        return (ahead, slopes);
    }

    private ImpliedFigure Mean(Quantity quantity, Family family, Figure figure)
    {
        var steps = Enumerable.Range(0, shares.Length).Where(step => shares[step] > 0).ToList();
        var byStep = steps.ToDictionary(step => step, step => figure(fit.MeanPath.Course.Steps[step], fit.MeanPath[step]));
        double SlopeIn(Departure departure) => departure.Of != quantity
            ? 0
            : departure.ByStep.Where(at => shares[at.Step] > 0).Sum(at => at.Weight * shares[at.Step] * Vectors.Dot(byStep[at.Step].Slopes, departure.ByAge));
        var variance = fit.Likely[0].Posterior.VarianceOf([.. fit.Departures.Select(SlopeIn)]);
        return new ImpliedFigure(
            steps.Sum(step => shares[step] * byStep[step].Value),
            PlaceEstimate.Reach * Math.Sqrt(variance),
            fit.IsKnown(family) ? steps.Sum(step => shares[step] * figure(fit.Prior.Steps[step], fit.MeanPath[step]).Value) : null);
    }
}
