namespace DemogPipeline.Demography.LifeTables;

/// <summary>The life tables of one population: males and females, one of them alone, or both with no split. Safe to share between threads.</summary>
internal sealed class LifeTableSet
{
    /// <summary>Boys born for each girl, which weights the sexes in the table of both together.</summary>
    public const double SexRatioAtBirth = 1.05;

    private readonly LifeTable? male;
    private readonly LifeTable? female;
    private LifeTable? both;

    public LifeTableSet(LifeTable male, LifeTable female)
    {
        if (male.Ages.FirstAge != female.Ages.FirstAge && !male.Ages.Range.Contains(female.Ages.Range) && !female.Ages.Range.Contains(male.Ages.Range))
            throw Refusal.BadInput($"The male life table has ages {male.Ages}, but the female has {female.Ages}. Give both the same ages.");
        this.male = male;
        this.female = female;
        Sexes = [Sex.Male, Sex.Female];
    }

    public LifeTableSet(Sex sex, LifeTable table)
    {
        male = sex == Sex.Male ? table : null;
        female = sex == Sex.Female ? table : null;
        both = sex == Sex.Both ? table : null;
        Sexes = [sex];
    }

    /// <summary>The parts held, which do not overlap: male and female, or one value alone.</summary>
    public IReadOnlyList<Sex> Sexes { get; }

    /// <summary>Every sex that the indexer can give.</summary>
    public IReadOnlyList<Sex> SexesAndBoth => IsSplitBySex ? [Sex.Male, Sex.Female, Sex.Both] : Sexes;

    /// <summary>Where one sex's table is the shorter, as a method may need less of it, the ages of that one.</summary>
    public AgeLayout Ages => IsSplitBySex && !female!.Ages.Range.Contains(male!.Ages.Range) ? female.Ages : this[Sexes[0]].Ages;

    public bool IsSplitBySex => Sexes.Count == 2;

    /// <summary>The table of that sex. From a split set, <see cref="Sex.Both"/> is (1.05 male + female) / 2.05, with radix 1.</summary>
    /// <exception cref="RefusalException">The set does not have that sex.</exception>
    public LifeTable this[Sex sex] => sex switch
    {
        _ when !Has(sex) => throw Refusal.NotApplicable(Sexes[0] == Sex.Both
            ? $"A life table of {sex.Plural()} is needed, but the one given has no split by sex. Give one for each sex, or add each-sex: true to a file."
            : $"A life table of {sex.Plural()} is needed, but the one given has only {Sexes[0].Plural()}."),
        Sex.Male => male!,
        Sex.Female => female!,
        _ => both ??= Blend(male!.OnAges(Ages), female!.OnAges(Ages)),
    };

    /// <summary>Whether the indexer can give that sex.</summary>
    public bool Has(Sex sex) => IsSplitBySex || sex == Sexes[0];

    /// <summary>Applies a method to each of <see cref="Sexes"/>.</summary>
    public LifeTableSet Map(Func<Sex, LifeTable, LifeTable> method) => Of(Sexes, sex => method(sex, this[sex]));

    /// <summary>Makes a table for each of <paramref name="sexes"/>: male and female, or one value alone.</summary>
    public static LifeTableSet Of(IReadOnlyList<Sex> sexes, Func<Sex, LifeTable> make) =>
        sexes is [var only] ? new(only, make(only)) : new(make(Sex.Male), make(Sex.Female));

    /// <summary>A figure for each child born, from that of boys and that of girls.</summary>
    public static double Blend(double male, double female) => ((SexRatioAtBirth * male) + female) / (1 + SexRatioAtBirth);

    private static LifeTable Blend(LifeTable male, LifeTable female)
    {
        var survivors = new double[male.Ages.ClosedCount + 1];
        var personYears = new double[male.Ages.Count];
        for (var i = 0; i < survivors.Length; i++)
            survivors[i] = Blend(male.Survivors(i) / male.Radix, female.Survivors(i) / female.Radix);
        for (var i = 0; i < personYears.Length; i++)
            personYears[i] = Blend(male.PersonYears(i) / male.Radix, female.PersonYears(i) / female.Radix);
        return new LifeTable(male.Ages, survivors, personYears);
    }
}
