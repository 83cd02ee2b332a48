namespace DemogPipeline.Cli.Terminal;

internal static class Wording
{
    /// <summary>"1 census", "3 censuses".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith('s') ? "es" : "s")}";

    /// <summary>A path under the working folder as a short one, and any other in full.</summary>
    public static string ShortPath(string fullPath) =>
        Path.GetRelativePath(Environment.CurrentDirectory, fullPath) is var relative && relative.StartsWith("..", StringComparison.Ordinal)
            ? fullPath
            : relative;

    /// <summary>
    /// A sentence of the report, with the plain quotes and dashes that the terminal's other lines have.
    /// </summary>
    public static string Plain(string text) =>
        text.Replace('‘', '\'').Replace('’', '\'').Replace('–', '-').Replace('−', '-');
}
