using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Engine.Stages.Common;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>The life table that an option names: a model, the user's file, or one that an earlier stage made.</summary>
internal abstract class LifeTableChoice
{
    /// <summary>Completes "Mortality followed ...".</summary>
    public abstract string Description { get; }

    /// <summary>What a methods section should cite for it.</summary>
    public virtual IReadOnlyList<string> Sources => [];

    /// <summary>This census's tables, on any radix. What had to be assumed in reading them is noted.</summary>
    /// <exception cref="RefusalException">There is none for this census.</exception>
    public abstract LifeTableSet For(StageContext context);
}

/// <param name="model">The tables.</param>
/// <param name="chosenBy">How they were chosen, such as "at level 15".</param>
internal sealed class ModelChoice(ModelLifeTable model, string chosenBy) : LifeTableChoice
{
    public ModelLifeTable Model => model;

    /// <summary>Where the sexes were matched apart, the males' level; that of <see cref="Model"/> is then the females'.</summary>
    public double? MaleLevel { get; init; }

    public override string Description => $"the {model.Family.Title()} model life table {chosenBy}";

    public override IReadOnlyList<string> Sources => [LifeTableSources.Of(model.Family)];

    public override LifeTableSet For(StageContext context) => model.Tables;
}

internal sealed class EarlierChoice(string name) : LifeTableChoice
{
    public override string Description => $"the life table '{name}'";

    /// <summary>The census's life tables of that name; null where it has none.</summary>
    public static LifeTableSet? Find(Census census, string name)
    {
        LifeTable? Of(Sex sex) => census.LifeTables.Find(made => made.Series == name && made.Sex == sex)?.Table;
        return (Of(Sex.Male), Of(Sex.Female), Of(Sex.Both)) switch
        {
            ({ } male, { } female, _) => new LifeTableSet(male, female),
            (_, _, { } both) => new LifeTableSet(Sex.Both, both),
            ({ } male, _, _) => new LifeTableSet(Sex.Male, male),
            (_, { } female, _) => new LifeTableSet(Sex.Female, female),
            _ => null,
        };
    }

    public override LifeTableSet For(StageContext context) =>
        Find(context.Census, name) ?? throw context.Lacks($"life table '{name}'");
}

/// <summary>A file for each sex, in either order.</summary>
internal sealed class FilesBySex(LifeTableChoice one, LifeTableChoice other) : LifeTableChoice
{
    public override string Description => $"{one.Description} and {other.Description}";

    public override LifeTableSet For(StageContext context) => (one.For(context), other.For(context)) switch
    {
        ({ Sexes: [Sex.Male] } male, { Sexes: [Sex.Female] } female) => new LifeTableSet(male[Sex.Male], female[Sex.Female]),
        ({ Sexes: [Sex.Female] } female, { Sexes: [Sex.Male] } male) => new LifeTableSet(male[Sex.Male], female[Sex.Female]),
        _ => throw Refusal.BadInput("With 'second-file', one file must be of males and the other of females. Name the sex in a title, a header or a column."),
    };
}
