using System.Globalization;
using System.Text.RegularExpressions;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Running;

/// <summary>Compares two copies of an output by what they say. Processors round, and compress, a little differently.</summary>
internal static partial class ValueComparison
{
    /// <summary>A share of the larger number, or of 1 where that is larger.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>Where they first differ, in words; null where they agree.</summary>
    /// <param name="stored">The path of the one.</param>
    /// <param name="repeated">The path of the other.</param>
    /// <param name="isIgnored">Tells by its series whether a table's row is left out.</param>
    /// <param name="token">Stops the work.</param>
    public static string? FirstDifference(string stored, string repeated, Func<string, bool> isIgnored, CancellationToken token)
    {
        var isTable = Path.GetExtension(stored) is ".csv" or ".parquet" or ".xlsx";
        IEnumerable<string[]> Rows(string path) => isTable ? RowsOf(path, isIgnored, token) : File.ReadLines(path).Select(line => (string[])[line]);
        using var before = Rows(stored).GetEnumerator();
        using var after = Rows(repeated).GetEnumerator();
        for (var row = 1L; before.MoveNext(); row++)
        {
            token.ThrowIfCancellationRequested();
            if (!after.MoveNext())
                return $"it has only {row - 1:N0} rows";
            if (!before.Current.SequenceEqual(after.Current, EqualityComparer<string>.Create((one, other) => Agree(one!, other!))))
                return isTable ? $"{string.Join(',', before.Current)} becomes {string.Join(',', after.Current)}" : $"from line {row:N0}";
        }

        return after.MoveNext() ? "it has more rows" : null;
    }

    private static IEnumerable<string[]> RowsOf(string path, Func<string, bool> isIgnored, CancellationToken token)
    {
        foreach (var sheet in FileFormats.TablesOf(new InputFile(Path.GetFileName(path), path), new LoadOptions { Separator = ',', Encoding = "utf-8" }, token))
        {
            using var source = sheet;
            using var rows = source.Open();
            int? series = null;
            while (rows.Next())
            {
                var cells = rows.Texts();
                series ??= Array.LastIndexOf(cells, "series");
                if (series < 0 || series >= cells.Length || !isIgnored(cells[series.Value]))
                    yield return cells;
            }
        }
    }

    private static bool Agree(string one, string other)
    {
        if (one == other)
            return true;
        if (double.TryParse(one, NumberStyles.Float, CultureInfo.InvariantCulture, out var first)
            && double.TryParse(other, NumberStyles.Float, CultureInfo.InvariantCulture, out var second))
        {
            return AreNear(first, second, 0);
        }

        return Number().Replace(one, "#") == Number().Replace(other, "#")
            && Number().Matches(one).Zip(Number().Matches(other)).All(pair => AgreeAsPrinted(pair.First, pair.Second));
    }

    /// <summary>A figure in a sentence or a chart is rounded, so the least difference can change its last decimal.</summary>
    private static bool AgreeAsPrinted(Match one, Match other)
    {
        static double ValueOf(Match number) => double.Parse(number.ValueSpan, NumberStyles.Number, CultureInfo.InvariantCulture);
        var decimals = Math.Max(one.Groups["decimals"].Length, other.Groups["decimals"].Length);
        return one.Value == other.Value || AreNear(ValueOf(one), ValueOf(other), decimals > 0 ? Math.Pow(10, -decimals) : 0);
    }

    private static bool AreNear(double one, double other, double slack) =>
        Math.Abs(one - other) <= slack + (Tolerance * Math.Max(1, Math.Max(Math.Abs(one), Math.Abs(other))));

    [GeneratedRegex(@"-?[0-9]+(\.(?<decimals>[0-9]+))?")]
    private static partial Regex Number();
}
