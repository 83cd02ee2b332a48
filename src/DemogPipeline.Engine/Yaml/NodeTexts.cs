namespace DemogPipeline.Engine.Yaml;

internal static class NodeTexts
{
    /// <summary>Every value under the node, without the keys.</summary>
    public static IEnumerable<string> Texts(this Node node) => node switch
    {
        Scalar scalar => [scalar.Text],
        Sequence list => list.Items.SelectMany(Texts),
        Mapping mapping => mapping.Entries.SelectMany(entry => entry.Value.Texts()),
        _ => [],
    };
}
