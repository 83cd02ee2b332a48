using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Authoring;

/// <summary>One checked use of a stage in a pipeline.</summary>
/// <param name="Number">Its place in the list, from 1.</param>
/// <param name="Stage">What runs.</param>
/// <param name="Settings">Its options.</param>
/// <param name="Sources">The series and families read.</param>
/// <param name="Outputs">The name of what it makes: one for each of <paramref name="Sources"/>, or one in all.</param>
/// <param name="FilledIn">The step with every default written out.</param>
/// <param name="RereadsSeries">Whether an earlier step may have filed indicators under the same series.</param>
internal sealed record Step(
    int Number, Stage Stage, Settings Settings, IReadOnlyList<DeclaredSeries> Sources, IReadOnlyList<string> Outputs, Mapping FilledIn, bool RereadsSeries)
{
    public string Name => Stage.Spec.Name;

    public Position At => FilledIn.At;

    public IReadOnlyList<string> From { get; } = [.. Sources.Select(source => source.Name)];

    private StageCall[]? FixedCalls { get; } = Stage.Spec.Reads == Reads.EachSeries && Sources.Any(source => source.Family is not null)
        ? null
        : [.. Outputs.Select((output, i) => new StageCall(Sources.ElementAtOrDefault(i)?.Name, output))];

    /// <summary>The calls of the stage on those censuses: one for each output, and for each member of a family that any of them has.</summary>
    public IReadOnlyList<StageCall> CallsOn(IReadOnlyList<Census> censuses) =>
        FixedCalls ?? [.. Sources.Zip(Outputs).SelectMany(each => Calls(each.First, each.Second, censuses))];

    /// <summary>All that the census has of what the step reads.</summary>
    public IEnumerable<Series> InputsIn(Census census) =>
        Sources.SelectMany(source => census.Series.Where(series => series.Name == source.Name || source.Covers(series)));

    private static IEnumerable<StageCall> Calls(DeclaredSeries source, string output, IReadOnlyList<Census> censuses) => censuses
        .SelectMany(census => census.Series.Where(source.Covers))
        .Select(member => member.Name)
        .Distinct()
        .Select(member => new StageCall(member, output) { Part = member[(source.Name.Length + 1)..] })
        .DefaultIfEmpty(new StageCall(source.Name, output));
}

/// <summary>One call of a stage.</summary>
/// <param name="From">The series read; null where the stage reads none.</param>
/// <param name="As">What the pipeline calls the result.</param>
internal sealed record StageCall(string? From, string As)
{
    /// <summary>Where a family is read: the end of this member's name, such as <c>high-2030</c>.</summary>
    public string? Part { get; init; }

    public string Output => Part is null ? As : $"{As}-{Part}";
}
