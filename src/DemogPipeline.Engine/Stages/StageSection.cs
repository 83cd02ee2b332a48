namespace DemogPipeline.Engine.Stages;

internal sealed record StageSection(string Title, IReadOnlyList<StageEntry> Entries)
{
    public IEnumerable<Stage> Stages => Entries.Select(entry => entry.Stage);
}

internal sealed class StageEntry(string name, Func<Stage> create)
{
    private readonly Lazy<Stage> stage = new(create);

    public string Name { get; } = name;

    public Stage Stage => stage.Value;
}
