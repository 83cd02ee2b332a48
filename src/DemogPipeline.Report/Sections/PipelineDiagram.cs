using DemogPipeline.Report.Charts;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Html;

namespace DemogPipeline.Report.Sections;

/// <summary>The steps from top to bottom. Each series runs down a lane on the left to the steps that read it.</summary>
internal sealed class PipelineDiagram(RunSummary run, RunOutcome outcome)
{
    private const double BoxHeight = 40;
    private const double Pitch = 48;
    private const double LaneWidth = 13;
    private const double WidestLanes = 160;

    // Text is measured in Arial. Where that is missing, DejaVu Sans stands in and is up to this much wider.
    private const double WidestFont = 1.2;

    public Markup ToFigure(Gallery gallery)
    {
        var boxes = Boxes();
        var lanes = Lanes(boxes);
        var laneCount = lanes.Select(lane => lane.Column + 1).DefaultIfEmpty(0).Max();
        var spacing = Math.Min(LaneWidth, WidestLanes / Math.Max(1, laneCount));
        var left = 10 + (laneCount * spacing);
        var picture = Markup.Join([.. lanes.Select(lane => Draw(lane, left - 18 - (lane.Column * spacing), left)), .. boxes.Select((box, row) => Draw(box, row, left))]);
        const string Reading = "Steps run from top to bottom. A line leaves the step that makes a series, and an arrow enters each step that reads it.";
        return gallery.Figure(null, "pipeline", "The pipeline", Reading, (boxes.Count * Pitch) + 2, picture);
    }

    private List<Box> Boxes()
    {
        var loaded = run.Pipeline.Loaded;
        int RowOf(string series) => run.Lineage.MakerOf(series) is >= 0 and var step ? loaded.Count + step : loaded.Select(load => load.Name).ToList().IndexOf(series);
        var loads = loaded.Select(load => new Box(
            $"load → {load.Name}", Words.List(outcome.Inputs.Where(input => input.Series.Split(", ").Contains(load.Name)).Select(input => input.Name), 2), "", [], "#e9edf1", IsIdle: false));
        var steps = run.Pipeline.Steps.Select((step, i) => new Box(
            $"{i + 1}. {step.Stage}{(step.Makes.Count == 0 ? "" : $" → {string.Join(", ", step.Makes)}")}",
            string.Join("; ", step.Options.Where(option => option.Key == "method").Select(option => option.Value).Concat(Reads(i))),
            outcome.Applied[i] == 0 ? "no result" : outcome.Applied[i] < run.Shortlist.Count ? $"{Words.Number(outcome.Applied[i])} of {Words.Censuses(run.Shortlist.Count)}" : "",
            [.. run.Lineage.Reads(i).Select(RowOf).Where(row => row >= 0 && row < loaded.Count + i)],
            step.Makes.Count == 0 ? "#ffffff" : "#e3eefa",
            outcome.Applied[i] == 0));
        return [.. loads, .. steps];

        IEnumerable<string> Reads(int step) => run.Lineage.Reads(step) is { Count: > 0 } names ? [$"reads {string.Join(", ", names)}"] : [];
    }

    // The shortest lanes lie nearest the boxes, so that few lines cross.
    private static List<Lane> Lanes(List<Box> boxes)
    {
        List<Lane> lanes = [];
        var readers = boxes.SelectMany((box, row) => box.Sources.Distinct().Select(source => (Source: source, Row: row))).GroupBy(edge => edge.Source, edge => edge.Row);
        foreach (var rows in readers.OrderBy(rows => rows.Max() - rows.Key))
        {
            var taken = lanes.Where(lane => lane.Source < rows.Max() && rows.Key < lane.Readers[^1]).Select(lane => lane.Column).ToHashSet();
            lanes.Add(new Lane(rows.Key, [.. rows], Enumerable.Range(0, taken.Count + 1).First(column => !taken.Contains(column))));
        }

        return lanes;
    }

    private static Markup Draw(Lane lane, double x, double left)
    {
        static double Entry(int row) => (row * Pitch) + 17;
        var branches = lane.Readers.Select(row => Markup.Of($"M{x} {Entry(row)}H{left - 2}"));
        var ends = lane.Readers.Select(row => Markup.Of($"""<circle cx="{x}" cy="{Entry(row)}" r="2.6"/><path d="M{left} {Entry(row)}l-7 -3.5v7z"/>"""));
        return Markup.Of($"""
            <path fill="none" stroke="#55606d" stroke-width="1.2" d="M{left} {(lane.Source * Pitch) + 35}H{x}V{Entry(lane.Readers[^1])}{branches}"/><g fill="#55606d">{ends}</g>
            """);
    }

    private static Markup Draw(Box box, int row, double left)
    {
        var (top, width) = ((row * Pitch) + 4, Chart.Width - 2 - left);
        return Markup.Of($"""
            <rect x="{left}" y="{top}" width="{width}" height="{BoxHeight}" rx="5" fill="{box.Fill}" stroke="#8a94a0" stroke-dasharray="{(box.IsIdle ? "4 3" : "none")}"/>
            <text x="{left + 10}" y="{top + 17}" font-weight="bold" fill="{SvgCanvas.Ink}">{SvgCanvas.Fit(box.Title, ((width - 28) / WidestFont) - SvgCanvas.WidthOf(box.Count, 12), 14)}</text>
            <text x="{left + width - 8}" y="{top + 17}" font-size="12" text-anchor="end" fill="#55606d">{box.Count}</text>
            <text x="{left + 10}" y="{top + 33}" font-size="12" fill="#55606d">{SvgCanvas.Fit(box.Detail, (width - 18) / WidestFont, 12)}</text>
            """);
    }

    private sealed record Box(string Title, string Detail, string Count, IReadOnlyList<int> Sources, string Fill, bool IsIdle);

    private sealed record Lane(int Source, IReadOnlyList<int> Readers, int Column);
}
