using System.Globalization;
using System.Text.RegularExpressions;
using DemogPipeline.Demography;

namespace DemogPipeline.Tables.Reading.Input;

/// <summary>A rectangle of a sheet or text file. Lines count from 1 and columns from 0, and both ends are in.</summary>
internal sealed partial record CellRange(long FirstLine, long LastLine, int FirstColumn, int LastColumn)
{
    /// <summary>Reads B2:D19, whole columns as B:D, whole rows as 2:19, or B2:D for all rows from the second.</summary>
    /// <exception cref="RefusalException">It is none of these.</exception>
    public static CellRange Parse(string text)
    {
        var match = Pattern().Match(text.Replace("$", "", StringComparison.Ordinal).ToUpperInvariant());
        int Column(int group, int otherwise) => match.Groups[group].Length == 0
            ? otherwise
            : match.Groups[group].Value.Aggregate(0, (number, letter) => (26 * number) + letter - 'A' + 1) - 1;
        long Line(int group, long otherwise) =>
            match.Groups[group].Length == 0
                ? otherwise
                : long.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

        var range = new CellRange(Line(2, 1), Line(4, long.MaxValue), Column(1, 0), Column(3, int.MaxValue));
        return match.Success && range.FirstLine >= 1 && range.FirstLine <= range.LastLine
            && range.FirstColumn <= range.LastColumn
            ? range
            : throw Refusal.BadInput(
                "Give the first and last cell, as in B2:D19; whole columns, as in B:D; or whole rows, as in 2:19.");
    }

    /// <summary>As a spreadsheet heads it: A, B ... Z, AA.</summary>
    public static string LetterOf(int column) =>
        (column >= 26 ? LetterOf((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public bool Contains(long line, int column) =>
        line >= FirstLine && line <= LastLine && column >= FirstColumn && column <= LastColumn;

    public override string ToString()
    {
        var lastLine = LastLine == long.MaxValue ? "" : $"{LastLine}";
        var lastColumn = LastColumn == int.MaxValue ? "" : LetterOf(LastColumn);
        var firstColumn = FirstColumn == 0 && lastColumn.Length == 0 ? "" : LetterOf(FirstColumn);
        return $"{firstColumn}{FirstLine}:{lastColumn}{lastLine}";
    }

    [GeneratedRegex("^(?=[A-Z0-9])([A-Z]{0,3})([0-9]{0,12}):([A-Z]{0,3})([0-9]{0,12})$")]
    private static partial Regex Pattern();
}

/// <summary>A table whose place the user states.</summary>
/// <param name="Cells">One rectangle, or several side by side, as where the ages stand apart from the counts.</param>
internal sealed record StatedRange(IReadOnlyList<CellRange> Cells)
{
    public Sex? Sex { get; init; }

    public int? HeaderRows { get; init; }

    /// <summary>Identity columns, each with its value.</summary>
    public IReadOnlyList<(string Column, string Value)> Identity { get; init; } = [];

    /// <exception cref="RefusalException">A part is no range.</exception>
    public static StatedRange Parse(string text) =>
        new([.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").Select(CellRange.Parse)]);
}
