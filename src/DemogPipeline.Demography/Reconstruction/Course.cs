namespace DemogPipeline.Demography.Reconstruction;

/// <summary>The rates of one step. Arrays by sex hold the males' values and then the females'.</summary>
/// <param name="Dying">By sex: the log odds of dying on the way into each group, and last of dying within the open one.</param>
/// <param name="Fertility">Births a year for a woman of each group.</param>
/// <param name="Migration">By sex: net migrants a year for each person of a group.</param>
/// <param name="Boys">The log odds that a birth is a boy's.</param>
internal sealed record StepRates(double[] Dying, double[] Fertility, double[] Migration, double Boys);

/// <summary>A population at a first date, and the rates of each step after it. A step is as long as an age group is wide.</summary>
/// <param name="Start">In decimal years.</param>
/// <param name="Width">Of a step, in years.</param>
/// <param name="Base">By sex, with an open group last.</param>
/// <param name="Steps">In order.</param>
internal sealed record Course(double Start, int Width, double[] Base, IReadOnlyList<StepRates> Steps)
{
    public int Groups => Base.Length / 2;

    /// <summary>The course with each departure taken so far.</summary>
    public Course With(IReadOnlyList<Departure> departures, double[] amounts)
    {
        var people = Base.ToArray();
        var steps = Steps
            .Select(rates => (Dying: rates.Dying.ToArray(), Fertility: new double[Groups], Migration: rates.Migration.ToArray(), Boys: new[] { rates.Boys }))
            .ToList();
        foreach (var (departure, amount) in departures.Zip(amounts).Where(each => each.Second != 0))
        {
            for (var i = 0; departure.Of == Quantity.Base && i < people.Length; i++)
                people[i] *= Math.Exp(amount * departure.ByAge[i]);
            foreach (var (step, weight) in departure.ByStep)
            {
                var (dying, fertility, migration, boys) = steps[step];
                var target = departure.Of switch { Quantity.Mortality => dying, Quantity.Fertility => fertility, Quantity.Migration => migration, _ => boys };
                Numerics.Vectors.AddTo(target, departure.ByAge, amount * weight);
            }
        }

        StepRates Changed(StepRates rates, int step) => new(
            steps[step].Dying,
            [.. rates.Fertility.Zip(steps[step].Fertility, (rate, log) => rate * Math.Exp(log))],
            steps[step].Migration,
            steps[step].Boys[0]);
        return this with { Base = people, Steps = [.. Steps.Select(Changed)] };
    }
}

internal enum Quantity
{
    /// <summary>Moved in its logarithm.</summary>
    Base,

    /// <summary>Moved in its logarithm.</summary>
    Fertility,

    /// <summary>Moved in the log odds of dying.</summary>
    Mortality,

    Migration,

    /// <summary>Moved in the log odds of a boy.</summary>
    SexRatio,
}

/// <summary>One way in which the truth may differ from a course: a shape over age, times a shape over time, times an unknown amount.</summary>
/// <param name="Of">What it changes.</param>
/// <param name="Family">Those of one family have amounts of the same variance.</param>
/// <param name="ByAge">Laid out as the quantity is in <see cref="StepRates"/>.</param>
/// <param name="ByStep">The steps that it acts in, in order; none for the base.</param>
internal sealed record Departure(Quantity Of, int Family, double[] ByAge, (int Step, double Weight)[] ByStep);
