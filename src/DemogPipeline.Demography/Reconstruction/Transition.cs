using DemogPipeline.Demography.Numerics;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>One step of a projection, and its derivatives. Arrays hold the males' groups and then the females'.</summary>
internal sealed class Transition
{
    private readonly int groups;
    private readonly double halfStep;
    private readonly double[] start;
    private readonly double[] survival;
    private readonly double[] shareOfBirths;

    // Half of the step's migrants for each person, and half of its births for each woman.
    private readonly double[] moving;
    private readonly double[] bearing;

    private readonly double[] afterMoving;
    private readonly double[] survivors;
    private readonly double births;
    private readonly double[] change;
    private readonly double[] effect;

    public Transition(StepRates rates, double[] start, int years)
    {
        this.start = start;
        groups = start.Length / 2;
        halfStep = years / 2.0;
        survival = Array.ConvertAll(rates.Dying, odds => SpecialFunctions.Logistic(-odds));
        shareOfBirths = [SpecialFunctions.Logistic(rates.Boys), SpecialFunctions.Logistic(-rates.Boys)];
        moving = Array.ConvertAll(rates.Migration, rate => halfStep * rate);
        bearing = Array.ConvertAll(rates.Fertility, rate => halfStep * rate);
        afterMoving = Vectors.Of(start.Length, cell => start[cell] * (1 + moving[cell]));
        survivors = new double[start.Length];
        change = new double[start.Length];
        effect = new double[start.Length];
        Age(afterMoving, survival, survivors);
        births = BirthsTo(afterMoving) + BirthsTo(survivors);
        AddNewborn(births, survivors);
        End = Vectors.Of(start.Length, cell => survivors[cell] + (start[cell] * moving[cell]));
    }

    public double[] End { get; }

    /// <summary>Takes changes in the people at the start, a column each, to the end.</summary>
    public void Carry(double[][] before, double[][] after)
    {
        var born = new double[before[0].Length];
        for (var cell = 0; cell < before.Length; cell++)
        {
            before[cell].CopyTo(after[cell], 0);
            Vectors.Scale(after[cell], moving[cell]);
        }

        for (var cell = 0; cell < before.Length; cell++)
        {
            var (sex, group) = Math.DivRem(cell, groups);
            var next = Math.Min(group + 1, groups - 1);
            var surviving = survival[cell + sex + 1];
            Vectors.AddTo(after[(sex * groups) + next], before[cell], (1 + moving[cell]) * surviving);
            if (sex == (int)Sex.Female && bearing[group] + bearing[next] > 0)
                Vectors.AddTo(born, before[cell], (1 + moving[cell]) * (bearing[group] + (surviving * bearing[next])));
        }

        for (var sex = 0; sex < 2; sex++)
            Vectors.AddTo(after[sex * groups], born, shareOfBirths[sex] * survival[sex * (groups + 1)]);
    }

    /// <summary>The change at the end for one unit of a departure in this step's rates. The next call overwrites it.</summary>
    public double[] EffectOf(Departure departure)
    {
        Array.Clear(effect);
        var shape = departure.ByAge;
        switch (departure.Of)
        {
            case Quantity.Fertility:
                AddNewborn(Enumerable.Range(0, groups).Sum(i => shape[i] * bearing[i] * (afterMoving[groups + i] + survivors[groups + i])), effect);
                break;
            case Quantity.SexRatio:
                effect[0] = shape[0] * survivors[0] * shareOfBirths[1];
                effect[groups] = -shape[0] * survivors[groups] * shareOfBirths[0];
                break;
            case Quantity.Mortality:
                var changes = Vectors.Of(survival.Length, i => -survival[i] * (1 - survival[i]) * shape[i]);
                Age(afterMoving, changes, effect);
                AddNewborn(BirthsTo(effect), effect);
                for (var sex = 0; sex < 2; sex++)
                    effect[sex * groups] += births * shareOfBirths[sex] * changes[sex * (groups + 1)];
                break;
            default:
                for (var cell = 0; cell < change.Length; cell++)
                    change[cell] = start[cell] * shape[cell] * halfStep;
                Age(change, survival, effect);
                AddNewborn(BirthsTo(change) + BirthsTo(effect), effect);
                Vectors.AddTo(effect, change);
                break;
        }

        return effect;
    }

    private void Age(double[] people, double[] shares, double[] older)
    {
        for (var sex = 0; sex < 2; sex++)
        {
            for (var group = 0; group < groups; group++)
                older[(sex * groups) + Math.Min(group + 1, groups - 1)] += people[(sex * groups) + group] * shares[(sex * (groups + 1)) + group + 1];
        }
    }

    private double BirthsTo(double[] people) => Vectors.Dot(bearing, people.AsSpan(groups));

    private void AddNewborn(double born, double[] people)
    {
        for (var sex = 0; sex < 2; sex++)
            people[sex * groups] += born * shareOfBirths[sex] * survival[sex * (groups + 1)];
    }
}
