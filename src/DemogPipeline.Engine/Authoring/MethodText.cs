namespace DemogPipeline.Engine.Authoring;

/// <summary>A sentence or two in the past tense, fit for a paper, and the citations that go with it.</summary>
internal sealed record MethodText(string Text, params IReadOnlyList<string> Sources);
