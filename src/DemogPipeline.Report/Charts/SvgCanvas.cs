using DemogPipeline.Report.Html;
using DemogPipeline.Report.Wording;
using OxyPlot;

namespace DemogPipeline.Report.Charts;

/// <summary>Turns OxyPlot's drawing into SVG that can stand inside a page.</summary>
/// <remarks>
/// OxyPlot 2.2's own exporter gives every chart the same clip ids, throws on a control character in a name, and took
/// 9,897 bytes for a line of 17 marked points where this takes 2,721. This needs no ids, as the axes always cover the data.
/// </remarks>
internal sealed class SvgCanvas : RenderContextBase
{
    public const string Ink = "#1c2530";
    public const double FontSize = 13;

    // OxyPlot reads ^{ and _{ as the start of raised or lowered text. This invisible character stands between them until drawn.
    private const string Guard = "\u2063";

    private readonly List<Markup> elements = [];
    private readonly List<Markup> path = [];
    private Markup pathStyle;
    private int clips;

    public override int ClipCount => clips;

    /// <summary>Text that OxyPlot will draw letter for letter.</summary>
    public static string Verbatim(string text) => text.Replace("{", Guard + "{", StringComparison.Ordinal);

    /// <summary>About the width in Arial, with no font on hand.</summary>
    public static double WidthOf(string text, double fontSize = FontSize) => fontSize * text.Sum(letter => letter switch
    {
        'i' or 'j' or 'l' or '\'' or '‘' or '’' => 0.22,
        ' ' or 'I' or 'f' or 't' or '.' or ',' or ':' or ';' or '/' => 0.28,
        'r' or '-' or '(' or ')' => 0.33,
        'c' or 'k' or 's' or 'v' or 'x' or 'y' or 'z' or 'J' => 0.5,
        'F' or 'L' or 'T' or 'Z' => 0.6,
        'w' => 0.72,
        'm' or 'M' or 'W' or '%' or '@' => 0.87,
        '…' or '←' or '→' or '\u2003' or >= '\u2e80' => 1,
        _ => char.IsUpper(letter) || letter == '&' ? 0.7 : 0.56,
    });

    /// <summary>An attribute that holds the text to that width in any font, so that what was laid out apart stays apart.</summary>
    public static Markup Held(string text, double fontSize = FontSize) =>
        text.Length < 4 ? Markup.Empty : Markup.Of($" textLength=\"{WidthOf(text, fontSize)}\" lengthAdjust=\"spacingAndGlyphs\"");

    /// <summary>The text in lines no wider than that.</summary>
    public static List<string> Wrap(string text, double width, double fontSize = FontSize)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count > 0 && WidthOf($"{lines[^1]} {word}", fontSize) <= width)
                lines[^1] += " " + word;
            else
                lines.Add(Fit(word, width, fontSize));
        }

        return lines;
    }

    /// <summary>The text, shortened until it is no wider than that.</summary>
    public static string Fit(string text, double width, double fontSize = FontSize)
    {
        var fitted = text;
        for (var letters = Math.Min(text.Length, 200); letters > 4 && WidthOf(fitted, fontSize) > width; letters--)
            fitted = Prose.Shorten(text, letters);
        return fitted;
    }

    public Markup Finish()
    {
        EndPath();
        return Markup.Join(elements);
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        if (points.Count > 1 && stroke.IsVisible() && thickness > 0)
            AddPath(Style(OxyColors.Undefined, stroke, thickness, dashArray), Through(points));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        if (points.Count > 2 && (fill.IsVisible() || (stroke.IsVisible() && thickness > 0)))
            AddPath(Style(fill, stroke, thickness, dashArray), Markup.Of($"{Through(points)}z"));
    }

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var arc = Markup.Of($"a{rect.Width / 2} {rect.Height / 2} 0 1 0 ");
        AddPath(Style(fill, stroke, thickness, null), Markup.Of($"M{rect.Left} {rect.Center.Y}{arc}{rect.Width} 0{arc}{-rect.Width} 0z"));
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
            return;
        EndPath();

        // The baseline is placed here, as word processors ignore dominant-baseline.
        var baseline = p.Y + (fontSize * valign switch { VerticalAlignment.Top => 0.85, VerticalAlignment.Middle => 0.35, _ => -0.22 });
        var anchor = halign == HorizontalAlignment.Left
            ? Markup.Empty
            : Markup.Of($" text-anchor=\"{(halign == HorizontalAlignment.Right ? "end" : "middle")}\"");
        var turn = rotate == 0 ? Markup.Empty : Markup.Of($" transform=\"rotate({rotate} {p.X} {p.Y})\"");
        var plain = text.Replace(Guard, "", StringComparison.Ordinal);
        elements.Add(Markup.Of($"<text x=\"{p.X}\" y=\"{baseline}\" fill=\"{Hex(fill)}\"{anchor}{turn}{Held(plain, fontSize)}>{plain}</text>"));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(WidthOf(text, fontSize), 1.15 * fontSize);

    public override void PushClip(OxyRect clippingRectangle) => clips++;

    public override void PopClip() => clips--;

    private static Markup Through(IList<ScreenPoint> points) =>
        Markup.Join(points.Select((point, i) => Markup.Of($"{(i == 0 ? "M" : " ")}{point.X} {point.Y}")));

    private static string Hex(OxyColor colour) => colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";

    private static Markup Style(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        var outline = stroke.IsVisible() && thickness > 0 ? Markup.Of($" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness}\"") : Markup.Empty;
        var pattern = dashes is { Length: > 0 }
            ? Markup.Of($" stroke-dasharray=\"{dashes.Select((dash, i) => Markup.Of($"{(i == 0 ? "" : " ")}{dash * thickness}"))}\"")
            : Markup.Empty;
        return Markup.Of($"fill=\"{Hex(fill)}\"{outline}{pattern}");
    }

    // Successive marks of one style share a path.
    private void AddPath(Markup style, Markup outline)
    {
        if (style.ToString() != pathStyle.ToString())
            EndPath();
        pathStyle = style;
        path.Add(outline);
    }

    private void EndPath()
    {
        if (path.Count > 0)
            elements.Add(Markup.Of($"<path {pathStyle} d=\"{path}\"/>"));
        path.Clear();
    }
}
