using DemogPipeline.Report.Charts;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Wording;
using OxyPlot;

namespace DemogPipeline.Report.Sections;

/// <summary>Figures over time, for the places that have several dated censuses.</summary>
internal sealed class TimeCharts(IReadOnlyList<Scorecard> cards)
{
    private static readonly Scale Years = new("Year of census", ScaleKind.Years);

    private readonly List<List<Scorecard>> places =
    [
        .. cards.Where(card => card.Identity.Date is not null).OrderBy(card => card.Identity.Date!.Value.Years)
            .GroupBy(card => card.Identity.Place).Select(place => place.ToList()).Where(place => place.Count > 1),
    ];

    public bool HasPlaces => places.Count > 0;

    /// <summary>The place, where there is only one.</summary>
    public string? Subject => places is [var only] ? only[0].Place : null;

    public Chart? Of(QualityIndex index)
    {
        var lines = Lines(card => card[index].Before?.Value);
        if (lines is [var reported] && places is [var only] && Points(only, card => card[index].After?.Value) is { Count: > 0 } adjusted)
            lines = [reported with { Label = "reported", Pen = Pen.Reported }, new Line("adjusted", adjusted, Pen.Adjusted, HasMarkers: true)];
        var title = $"{index.Label} over time{(places.Count > 1 ? ", as reported" : "")}";
        var scale = new Scale(index.AxisTitle) { Covers = [index.Ideal] };
        return lines.Count == 0 ? null : new Chart($"{index.Name}-over-time", title, Years, scale, lines, Course(lines, value => Prose.Number(value, 1)));
    }

    public Chart? Of(Headline headline)
    {
        var term = headline.Term;
        var lines = Lines(card => card[headline] * term.Factor);
        return lines.Count == 0 ? null : new Chart(
            $"{headline.First.Name}-over-time", $"{headline.Label} over time", Years, Scale.FromZero(term.AxisTitle), lines,
            $"{Course(lines, value => term.Format(value / term.Factor))} {headline.Credit}");
    }

    /// <summary>A line for each place, or their median by year where they are too many to tell apart.</summary>
    private List<Line> Lines(Func<Scorecard, double?> value)
    {
        var courses = places.Select(place => (Name: place[0].Place, Points: Points(place, value))).Where(course => course.Points.Count > 1).ToList();
        if (courses.Count <= Pen.Most)
            return [.. courses.Select((course, i) => new Line(places.Count == 1 ? null : course.Name, course.Points, Pen.Nth(i), HasMarkers: true))];

        // A median for each year would follow whichever places were counted in it.
        var years = courses.GroupBy(course => string.Join(' ', course.Points.Select(point => (int)point.X))).MaxBy(shared => shared.Count())!.ToList();
        if (2 * years.Count < courses.Count)
            return [.. courses.Take(Pen.Most).Select((course, i) => new Line(course.Name, course.Points, Pen.Nth(i), HasMarkers: true))];
        var medians = years[0].Points.Select((point, i) => new DataPoint(point.X, Median(years.Select(course => course.Points[i].Y))));
        return [new Line($"median of {Prose.Count(years.Count, "place")}", [.. medians], Pen.Adjusted, HasMarkers: true)];
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private static List<DataPoint> Points(List<Scorecard> place, Func<Scorecard, double?> value) =>
        [.. place.Where(card => value(card) is not null).Select(card => new DataPoint(card.Identity.Date!.Value.Year, value(card)!.Value))];

    private string Course(List<Line> lines, Func<double, string> format)
    {
        if (lines.Count > 1 && places.Count > 1)
        {
            var falls = lines.Count(line => line.Points[^1].Y < line.Points[0].Y);
            var rest = places.Count > lines.Count ? $" {Prose.Count(places.Count - lines.Count, "other place")} with several censuses could not be drawn." : "";
            return "From the first census to the last, "
                + $"it fell in {(falls == lines.Count ? "all" : falls == 0 ? "none" : falls)} of these {lines.Count} places.{rest}";
        }

        var (first, last) = (lines[0].Points[0], lines[0].Points[^1]);
        return $"{(lines[0].Label == "reported" ? "As reported, it" : "It")} went from {format(first.Y)} "
            + $"in {(int)first.X} to {format(last.Y)} in {(int)last.X}.";
    }
}
