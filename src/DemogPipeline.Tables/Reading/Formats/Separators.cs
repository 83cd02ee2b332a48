using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>Finds the separator as the one that cuts most lines into the same number of cells, so that titles and notes do not count.</summary>
internal static class Separators
{
    /// <summary>Stands for columns aligned with blanks.</summary>
    public const char Blanks = ' ';

    // The comma is trusted least, since it is also a decimal mark, a thousands mark and punctuation.
    private const string InRisingTrust = ",|;\t";
    private const double NearlyAsRegular = 0.6;

    public static char Choose(List<string> lines)
    {
        if (lines.Count > 0 && lines[0].Trim().Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', > ' ' and <= '~' and not '"' and var hinted])
            return hinted;
        var best = ',';
        var most = 0;
        foreach (var separator in InRisingTrust)
        {
            var regular = RegularLines(lines, separator);
            most = Math.Max(most, regular);
            best = regular > 0 && regular >= NearlyAsRegular * most ? separator : best;
        }

        return IsAligned(lines, best, most) ? Blanks : best;
    }

    public static string Name(char separator) => separator switch
    {
        ',' => "comma",
        ';' => "semicolon",
        '\t' => "tab",
        Blanks => "blanks",
        _ => $"'{separator}'",
    };

    private static int RegularLines(List<string> lines, char separator)
    {
        var linesByCount = new Dictionary<int, int>();
        var most = 0;
        foreach (var line in lines)
        {
            var count = 0;
            var isQuoted = false;
            foreach (var c in line)
            {
                isQuoted ^= c == '"';
                count += c == separator && !isQuoted ? 1 : 0;
            }

            // A mark within names cuts regular cells too, but leaves the numbers joined to them.
            if (line.AsSpan().ContainsAnyInRange('0', '9') && count > 0 && !HasNumberCell(line, separator))
                continue;
            linesByCount.TryGetValue(count, out var alike);
            linesByCount[count] = ++alike;
            most = count > 0 ? Math.Max(most, alike) : most;
        }

        return most;
    }

    private static bool HasNumberCell(string line, char separator)
    {
        foreach (var cell in line.AsSpan().Split(separator))
        {
            if (line.AsSpan(cell).Trim(" \"") is [>= '0' and <= '9', ..])
                return true;
        }

        return false;
    }

    /// <summary>Whether blanks part the last number from the rest of the line, where a separator would.</summary>
    private static bool IsAligned(List<string> lines, char separator, int regularLines)
    {
        var parted = 0;
        foreach (var line in lines)
        {
            var text = line.AsSpan().TrimEnd();
            var blank = text.LastIndexOf(' ');
            if (blank < 1 || !char.IsAsciiDigit(text[^1]) || NumberText.KindOf(text[(blank + 1)..].ToString()) != CellKind.Number)
                continue;
            var before = text[..blank].TrimEnd(' ');
            var isWideGap = blank > before.Length;
            var isAtSeparator = before.IsEmpty || before[^1] == separator || text[blank + 1] == separator;
            parted += !isAtSeparator && (isWideGap || !before.Contains(separator)) && (isWideGap || regularLines < lines.Count) ? 1 : 0;
        }

        return parted > 0 && parted >= NearlyAsRegular * regularLines && parted >= lines.Count / 4;
    }
}
