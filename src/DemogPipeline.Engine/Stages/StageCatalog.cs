using System.Collections;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Stages;

namespace DemogPipeline.Engine;

/// <summary>The stages that a pipeline may use. It is immutable; nothing is registered globally.</summary>
public sealed class StageCatalog : IEnumerable<Stage>
{
    private StageCatalog(IReadOnlyList<StageSection> sections) => Sections = sections;

    /// <summary>The product's own stages.</summary>
    public static StageCatalog BuiltIn { get; } = new(BuiltInStages.Sections);

    internal IReadOnlyList<StageSection> Sections { get; }

    /// <summary>These stages and one more. It takes the place of one with the same name, so a later built-in stage cannot break a program.</summary>
    public StageCatalog With(Stage stage) => new(
    [
        .. Sections.Select(section => section with { Entries = [.. section.Entries.Where(other => !Names.Same(other.Name, stage.Spec.Name))] }),
        new("Added", [new(stage.Spec.Name, () => stage)]),
    ]);

    /// <inheritdoc/>
    public IEnumerator<Stage> GetEnumerator() => Sections.SelectMany(section => section.Stages).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal Stage? Find(string name) => Sections.SelectMany(section => section.Entries).FirstOrDefault(entry => Names.Same(entry.Name, name))?.Stage;
}
