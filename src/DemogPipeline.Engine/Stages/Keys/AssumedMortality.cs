using DemogPipeline.Demography;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>Matches a life table that the user chose to the sexes of a population.</summary>
internal sealed class AssumedMortality
{
    private readonly LifeTableSet tables;

    /// <summary>Notes any sex that has no table, or takes the table of both together.</summary>
    public AssumedMortality(StageContext context, LifeTableSet tables, IReadOnlyList<Sex> wanted)
    {
        this.tables = tables;
        Sexes = [.. wanted.Where(sex => tables.Has(sex) || tables.Has(Sex.Both))];
        var held = tables.Sexes[0].Plural();
        if (Sexes.Count == 0)
            throw Refusal.NotApplicable($"The life table is of {held}, but the population is of {wanted[0].Plural()}.");
        if (Sexes.Count < wanted.Count)
            context.Note($"The life table is of {held} only, so there is no result for the others.");
        else if (!Sexes.All(tables.Has))
            context.Note("The life table has no split by sex, so it was used for each sex.");
    }

    /// <summary>Those of the sexes wanted that have a table.</summary>
    public IReadOnlyList<Sex> Sexes { get; }

    public LifeTable this[Sex sex] => For(tables, sex);

    /// <summary>The table of that sex, or of both together where there is no other.</summary>
    public static LifeTable For(LifeTableSet tables, Sex sex) => tables.Sexes is [Sex.Both] ? tables[Sex.Both] : tables[sex];
}
