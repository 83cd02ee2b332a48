namespace DemogPipeline.Demography.LifeTables;

/// <summary>A force of mortality that rises with age by a formula. It carries a life table past its last closed group.</summary>
internal abstract record MortalityLaw
{
    /// <summary>The yearly rise in old-age mortality that is assumed where the data cannot give one.</summary>
    public const double UsualSlope = 0.1;

    // Survival below this adds nothing to a sum of years lived.
    private const double Extinct = 1e-9;
    private const double LongestLife = 400;

    // Three-point Gauss-Legendre on an interval of width 1.
    private static readonly double NodeOffset = Math.Sqrt(0.15);

    /// <summary>The force of mortality summed between two exact ages.</summary>
    public abstract double Hazard(double from, double to);

    /// <summary>The same law at another level.</summary>
    public abstract MortalityLaw Times(double factor);

    public double Survival(double from, double to) => Math.Exp(-Hazard(from, to));

    /// <summary>The years that one person alive at <paramref name="from"/> lives before <paramref name="to"/>.</summary>
    public double YearsLived(double from, double to = LongestLife)
    {
        // Steps shorten where nearly everyone dies within a year or two.
        var longestStep = Math.Clamp(0.5 / Hazard(from, from + 1), 1e-3, 2.5);
        var years = 0.0;
        for (var start = from; start < to; start += longestStep)
        {
            var step = Math.Min(longestStep, to - start);
            var middle = start + (step / 2);
            var last = Survival(from, middle + (step * NodeOffset));
            years += step * ((5 * Survival(from, middle - (step * NodeOffset))) + (8 * Survival(from, middle)) + (5 * last)) / 18;
            if (last < Extinct)
                break;
        }

        return years;
    }

    /// <summary>
    /// Completes a life table on <paramref name="ages"/>, whose lx is known up to the start of group <paramref name="firstGroup"/>
    /// and whose nLx is known below it.
    /// </summary>
    public LifeTable Complete(AgeLayout ages, int firstGroup, Span<double> survivors, Span<double> personYears)
    {
        for (var i = firstGroup; i < ages.ClosedCount; i++)
        {
            var (from, to) = (ages.Bounds[i], ages.Bounds[i + 1]);
            survivors[i + 1] = survivors[i] * Survival(from, to);
            personYears[i] = survivors[i] * YearsLived(from, to);
        }

        if (ages.HasOpenGroup)
            personYears[^1] = survivors[^1] * YearsLived(ages.ClosedEnd);
        return new LifeTable(ages, survivors, personYears);
    }
}

/// <summary>mu(x) = Constant + Level exp(Slope (x - Age)). With no constant it is Gompertz's law.</summary>
internal sealed record MakehamLaw(double Age, double Level, double Slope, double Constant = 0) : MortalityLaw
{
    public override double Hazard(double from, double to) =>
        (Constant * (to - from)) + (Level / Slope * (Math.Exp(Slope * (to - Age)) - Math.Exp(Slope * (from - Age))));

    public override MortalityLaw Times(double factor) => this with { Level = Level * factor, Constant = Constant * factor };
}

/// <summary>mu(x) = g / (1 + g), with g = Level exp(Slope (x - Age)): Gompertz's law levelling off towards 1.</summary>
internal sealed record KannistoLaw(double Age, double Level, double Slope) : MortalityLaw
{
    public override double Hazard(double from, double to) => Math.Log((1 + Odds(to)) / (1 + Odds(from))) / Slope;

    public override MortalityLaw Times(double factor) => this with { Level = Level * factor };

    private double Odds(double age) => Level * Math.Exp(Slope * (age - Age));
}
