namespace DemogPipeline.Cli.Terminal;

/// <summary>Lays out plain text for a terminal.</summary>
internal static class TextGrid
{
    private const int LineWidth = 100;

    /// <summary>Writes aligned columns under a header, leaving out any column that has nothing in it.</summary>
    public static void Write(TextWriter output, IReadOnlyList<string> header, IReadOnlyList<string[]> rows, Func<int, bool> isNumeric)
    {
        var shown = Enumerable.Range(0, header.Count).Where(column => rows.Any(row => row[column].Length > 0)).ToList();
        var widths = shown.ConvertAll(column => Math.Max(header[column].Length, rows.Max(row => row[column].Length)));
        foreach (var row in rows.Prepend<IReadOnlyList<string>>(header))
        {
            var cells = shown.Select((column, i) => isNumeric(column) ? row[column].PadLeft(widths[i]) : row[column].PadRight(widths[i]));
            output.WriteLine(Log.Printable(string.Join("  ", cells).TrimEnd()));
        }
    }

    /// <summary>Writes a paragraph broken at spaces, each line after the first indented as far as the prefix.</summary>
    public static void Wrap(TextWriter output, string prefix, string text)
    {
        var line = prefix;
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > prefix.Length && line.Length + word.Length >= LineWidth)
            {
                output.WriteLine(line.TrimEnd());
                line = new string(' ', prefix.Length);
            }

            line += word + " ";
        }

        output.WriteLine(line.TrimEnd());
    }
}
