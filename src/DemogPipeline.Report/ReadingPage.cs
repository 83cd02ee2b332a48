using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Report.Charts;
using DemogPipeline.Report.Details;
using DemogPipeline.Report.Html;
using DemogPipeline.Report.Wording;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Layouts;

namespace DemogPipeline.Report;

/// <summary>
/// The page of <c>demog inspect --html</c>: each sheet coloured by how it was read, and the censuses' pyramids.
/// </summary>
internal sealed class ReadingPage(CensusReader reader, LoadOptions options)
{
    private const int MostTables = 6;
    private const int MostRows = 300;
    private const int MostColumns = 60;
    private const int MostCensuses = 24;
    private const int MostProblems = 50;
    private const int LongestCell = 60;

    // Okabe and Ito's colours, made pale. The role is also each cell's title, for those who cannot tell them apart.
    private static readonly Dictionary<CellRole, (string Name, string Colour)> Looks = new()
    {
        [CellRole.Count] = ("count", "#b3e6d4"),
        [CellRole.Total] = ("total", "#f7f1a0"),
        [CellRole.Age] = ("age", "#bbdff5"),
        [CellRole.Sex] = ("sex", "#ebc9dc"),
        [CellRole.Identity] = ("identity", "#f5d199"),
        [CellRole.Header] = ("header", "#d6d6d6"),
        [CellRole.LeftOut] = ("left out", "#ffffff"),
    };

    private readonly List<LoadedTable> censuses = [];
    private readonly List<string> problems = [];
    private long count;

    public void Add(LoadedTable census)
    {
        if (++count <= MostCensuses)
            censuses.Add(census);
        problems.AddRange(
            census.Problems.Take(MostProblems - problems.Count).Select(problem => $"{census.Identity}: "
                + $"{InWords(problem)}"));
    }

    /// <summary>Ask once the reader has come to its end.</summary>
    public Markup ToMarkup(string version)
    {
        var gallery = new Gallery();
        var pyramids = censuses.Where(census => census.Table is { Ages.Count: > 2 } && options.AddsUp).Select(census =>
            PopulationCharts.Pyramid(new Series("as read", options.Measure, census.Table!), null, "pyramid",
                Title(census)));
        var legend = Markup.Of($"<table><tr>{Looks.Keys.Select(role => CellOf(role, Looks[role].Name))}</tr></table>");
        Section[] sections =
        [
            new(
                "problems",
                "Problems",
                Blocks.List(reader.Problems.Take(MostProblems).Select(InWords).Concat(problems))),
            new(
                "cells",
                "Cells",
                Markup.Join([legend, .. reader.Tables.Take(MostTables).Select(Sheet),
                    Rest(reader.Tables.Count, MostTables, "tables")])),
            new(
                "censuses",
                "Censuses",
                Markup.Join(gallery.Show(null, pyramids), Rest(count, MostCensuses, "censuses"))),
        ];
        return Page.Of(
            $"How {Prose.Shorten(reader.Files[0].Name, LongestCell)} is read",
            Prose.Censuses(count),
            $"DemogPipeline {version}",
            sections);
    }

    private static string InWords(Problem problem) =>
        $"{Prose.Capital($"{problem.Severity}")}{(problem.Line is { } line ? $", line {line}" : "")}: "
            + $"{problem.Message}";

    private static string Title(LoadedTable census) =>
        $"{Prose.Shorten(CensusNames.InFull(census.Identity), LongestCell)}: "
            + $"{Prose.Number(census.Table!.Everyone.Total)}";

    private static Markup Rest(long all, int shown, string what) =>
        Blocks.Note(all > shown ? $"Only the first {shown} {what} are shown." : null);

    private static Markup CellOf(CellRole role, string text)
    {
        var (name, colour) = Looks[role];
        var shown = Prose.Shorten(text, LongestCell);
        return text.Length == 0
            ? Markup.Of($"<td></td>")
            : Markup.Of($"<td title=\"{name}\" style=\"background:{colour};color:#000\">{shown}</td>");
    }

    private Markup Sheet(Table table)
    {
        var sample = Sample.Take(table.Source, MostRows);
        table.Source.Dispose();
        var roles = new CellRoles(table, options);
        var width = sample.Rows.Max(row => row.Cells.Length);
        var columns = Enumerable.Range(0, Math.Min(width, MostColumns)).ToList();
        var letters = columns.Select(column => Markup.Of($"<th scope=\"col\">{CellRange.LetterOf(column)}</th>"));
        IEnumerable<Markup> Cells(SampleRow row) =>
            columns.Select(column => CellOf(roles.Of(row, column), row[column]));
        var rows = sample.Rows.Select(row => Markup.Of($"<tr><th scope=\"row\">{row.Line}</th>{Cells(row)}</tr>\n"));
        var grid = Markup.Of($"<table><tr><td></td>{letters}</tr>\n{rows}</table>");
        return Blocks.Part(
            Prose.Shorten($"{table.Source.File.Name} {table.Source.Sheet}", LongestCell),
            Markup.Of($"<div class=\"table wide\"><div class=\"scroll\">{grid}</div></div>\n"),
            Rest(sample.IsWhole ? 0 : long.MaxValue, sample.Rows.Count, "rows"),
            Rest(width, MostColumns, "columns"));
    }
}
