using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace DemogPipeline.Tables.Reading.Input;

internal static class CellText
{
    private const int LongestQuoted = 60;

    private static ReadOnlySpan<byte> NoBreakSpace => "\u00a0"u8;

    /// <summary>Without spaces, no-break spaces and control characters at either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || ((sbyte)cell[0] > ' ' && (sbyte)cell[^1] > ' ') ? cell : TrimBlanks(cell);

    /// <summary>A file of UTF-8 may have stray bytes from elsewhere, which are most often Windows-1252.</summary>
    public static string Decode(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty ? "" : (Utf8.IsValid(cell) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(cell);

    /// <summary>For a message: in quotes, on one line, and cut short if it is long.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuoted).Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > LongestQuoted ? "..." : "")}'";

    /// <summary>For a message: the first few, in quotes.</summary>
    public static string QuoteSome(IEnumerable<string> texts, int most = 8)
    {
        var all = texts.ToList();
        return string.Join(", ", all.Take(most).Select(Quote)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    private static ReadOnlySpan<byte> TrimBlanks(ReadOnlySpan<byte> cell)
    {
        while (!cell.IsEmpty && (cell[0] <= ' ' || cell.StartsWith(NoBreakSpace)))
            cell = cell[(cell[0] <= ' ' ? 1 : 2)..];
        while (!cell.IsEmpty && (cell[^1] <= ' ' || cell.EndsWith(NoBreakSpace)))
            cell = cell[..^(cell[^1] <= ' ' ? 1 : 2)];
        return cell;
    }
}
