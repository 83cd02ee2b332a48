using System.Globalization;
using DemogPipeline.Report.Html;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace DemogPipeline.Report.Charts;

/// <summary>Draws a chart with OxyPlot.</summary>
internal static class Plotter
{
    private const double WidestLabel = 380;

    // Shared by the words along the horizontal axis.
    private const double LabelRoom = 340;

    /// <summary>The elements of the picture; empty where the chart has no point that its axes can show.</summary>
    public static Markup Draw(Chart chart)
    {
        var marks = chart.Marks.Select(mark => Showable(mark, chart)).Where(mark => mark.Points.Count > 0).ToList();
        if (marks.Count == 0)
            return Markup.Empty;

        var points = marks.SelectMany(mark => mark.Points).ToList();
        var across = chart.X.Labels is { } labels
            ? chart.X with { Labels = [.. labels.Select(label => SvgCanvas.Fit(label, LabelRoom / labels.Count))] }
            : chart.X;
        var x = across.ToAxis(AxisPosition.Bottom, points.Select(point => point.X));
        var y = chart.Y.ToAxis(AxisPosition.Left, points.Select(point => point.Y));
        (x.Title, y.Title) = (SvgCanvas.Fit(x.Title, Chart.Width - 50), SvgCanvas.Fit(y.Title, chart.Height - 40));
        marks.AddRange(chart.X.Guides.Select(at => new Line(null, [new(at, y.Minimum), new(at, y.Maximum)], Pen.Guide)));
        marks.AddRange(chart.Y.Guides.Select(at => new Line(null, [new(x.Minimum, at), new(x.Maximum, at)], Pen.Guide)));
        var plot = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = SvgCanvas.FontSize,
            TextColor = OxyColor.Parse(SvgCanvas.Ink),
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(2, 6, 8, 4),
            Axes = { x, y },
            Legends = { Legend() },
        };
        marks.ForEach(mark => plot.Series.Add(Series(mark)));

        var canvas = new SvgCanvas();
        ((IPlotModel)plot).Update(updateData: true);
        ((IPlotModel)plot).Render(canvas, new OxyRect(0, 0, Chart.Width, chart.Height));

        // OxyPlot would draw the stack trace in place of the chart.
        return plot.GetLastPlotException() is { } fault
            ? throw new InvalidOperationException($"The chart '{chart.Title}' cannot be drawn.", fault)
            : canvas.Finish();
    }

    private static Mark Showable(Mark mark, Chart chart)
    {
        var kept = mark.Points.Chunk(mark is Bars ? 2 : 1).Where(shape => shape.All(point => chart.X.CanShow(point.X) && chart.Y.CanShow(point.Y)));
        return mark with { Points = [.. kept.SelectMany(shape => shape)] };
    }

    private static Legend Legend() => new()
    {
        LegendPlacement = LegendPlacement.Outside,
        LegendPosition = LegendPosition.TopLeft,
        LegendOrientation = LegendOrientation.Horizontal,
        LegendPadding = 0,
        LegendMargin = 6,
        LegendSymbolLength = 24,
        LegendItemSpacing = 14,
        LegendLineSpacing = 2,
    };

    private static XYAxisSeries Series(Mark mark)
    {
        XYAxisSeries series = mark switch
        {
            Line line => Lines(line, line.Pen.Width, line.HasMarkers || line.Points.Count == 1 ? 3 : 0),
            Dots => Lines(mark, width: 0, markerSize: 3.8),
            Area => new FilledOutline(mark),
            _ => Rectangles(mark),
        };
        series.Title = mark.Label is null ? null : SvgCanvas.Verbatim(SvgCanvas.Fit(mark.Label, WidestLabel));
        return series;
    }

    private static LineSeries Lines(Mark mark, double width, double markerSize) => new()
    {
        ItemsSource = mark.Points,
        Color = mark.Pen.Colour,
        StrokeThickness = width,
        Dashes = mark.Pen.Dashes,
        LineStyle = LineStyle.Solid,
        MinimumSegmentLength = 0.1,
        MarkerType = markerSize > 0 ? mark.Pen.Marker : MarkerType.None,
        MarkerSize = markerSize,
        MarkerFill = mark.Pen.Colour,
        MarkerStroke = mark.Pen.Colour,
    };

    private static RectangleBarSeries Rectangles(Mark mark)
    {
        var series = new RectangleBarSeries { FillColor = mark.Pen.Colour, StrokeThickness = 0 };
        foreach (var corners in mark.Points.Chunk(2))
            series.Items.Add(new RectangleBarItem(corners[0].X, corners[0].Y, corners[1].X, corners[1].Y));
        return series;
    }

    /// <summary>OxyPlot's own areas must run from left to right, which a pyramid does not.</summary>
    private sealed class FilledOutline(Mark mark) : XYAxisSeries
    {
        public override void Render(IRenderContext rc) =>
            rc.DrawPolygon([.. mark.Points.Select(Transform)], mark.Pen.Colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);

        public override void RenderLegend(IRenderContext rc, OxyRect legendBox) =>
            rc.DrawRectangle(legendBox.Deflate(new OxyThickness(0, 2, 0, 2)), mark.Pen.Colour, OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
    }
}
