using System.Text;
using DemogPipeline.Report.Html;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Charts;

/// <summary>Sets pictures into the page, and keeps each as a file of its own.</summary>
internal sealed class Gallery
{
    private const double LineHeight = 18;
    private const double TextWidth = Chart.Width - 8;
    private const int LongestNamePart = 48;

    private readonly HashSet<string> names = [];
    private readonly List<(string Name, Markup Svg)> files = [];

    /// <summary>Each name is lower-case ASCII letters, digits and hyphens, with no extension.</summary>
    public IReadOnlyList<(string Name, Markup Svg)> Files => files;

    /// <summary>Charts side by side. <paramref name="subject"/> is the census or place that they show, if they show only one.</summary>
    public Markup Show(string? subject, params IEnumerable<Chart?> charts)
    {
        var figures =
            Markup.Join(charts.OfType<Chart>().Select(chart => Figure(subject, chart.Name, chart.Title, chart.Reading, chart.Height, Plotter.Draw(chart))));
        return figures.IsEmpty ? Markup.Empty : Markup.Of($"<div class=\"figures\">{figures}</div>\n");
    }

    public Markup Figure(string? subject, string name, string title, string reading, double height, Markup picture)
    {
        if (picture.IsEmpty)
            return Markup.Empty;

        // The heading lies above the picture and the caption below. The page has its own, and shows these only in a saved copy.
        List<(string Text, bool IsTitle)> heading =
            [.. SvgCanvas.Wrap(title, TextWidth, 15).Select(line => (line, true)), .. SvgCanvas.Wrap(subject ?? "", TextWidth).Select(line => (line, false))];
        var caption = SvgCanvas.Wrap(reading, TextWidth);
        var top = -10 - (LineHeight * heading.Count);
        var wholeHeight = height - top + (LineHeight * caption.Count) + 8;
        var whole = Markup.Of($"0 {top} {Chart.Width} {wholeHeight}");
        var around = Markup.Join([
            Markup.Of($"<rect y=\"{top}\" width=\"{Chart.Width}\" height=\"{wholeHeight}\" fill=\"#fff\"/>"),
            .. heading.Select((line, i) => LineOfText(line.Text, top + (LineHeight * (i + 1)), line.IsTitle)),
            .. caption.Select((line, i) => LineOfText(line, height + (LineHeight * (i + 1)), isTitle: false)),
        ]);

        var label = subject is null ? title : $"{subject}: {title}";
        var font = Markup.Of($"font-family=\"Arial, Helvetica, sans-serif\" font-size=\"{SvgCanvas.FontSize}\"");
        var content = Markup.Of($"""
            xmlns="http://www.w3.org/2000/svg" width="{Chart.Width}" role="img" {font} stroke-linejoin="round">
            <title>{label}</title><desc>{reading}</desc><g class="heading">{around}</g>{picture}
            """);
        var fileName = UniqueName(subject, name);
        files.Add((fileName, Markup.Of($"<svg viewBox=\"{whole}\" height=\"{wholeHeight}\" {content}</svg>\n")));
        return Markup.Of($"""
            <figure data-name="{fileName}"><figcaption>{title}</figcaption>
            <svg viewBox="0 0 {Chart.Width} {height}" height="{height}" data-whole="{whole}" {content}</svg>
            {Blocks.Note(reading)}</figure>

            """);
    }

    private static Markup LineOfText(string text, double baseline, bool isTitle) => isTitle
        ? Markup.Of($"<text x=\"4\" y=\"{baseline}\" font-size=\"14\" font-weight=\"bold\" fill=\"{SvgCanvas.Ink}\"{SvgCanvas.Held(text, 15)}>{text}</text>")
        : Markup.Of($"<text x=\"4\" y=\"{baseline}\" fill=\"#55606d\"{SvgCanvas.Held(text)}>{text}</text>");

    // Every name has a hyphen, so none is a device name on Windows.
    private string UniqueName(string? subject, string name)
    {
        var stem = $"{(subject is null ? "all" : Slug(subject, "census"))}-{Slug(name, "chart")}";
        var unique = stem;
        for (var copy = 2; !names.Add(unique); copy++)
            unique = $"{stem}-{copy}";
        return unique;
    }

    private static string Slug(string text, string fallback)
    {
        const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿ";
        const string Plain = "aaaaaaceeeeiiiinoooooouuuuyy";
        var slug = new StringBuilder();
        foreach (var original in Prose.Shorten(text, LongestNamePart).ToLowerInvariant())
        {
            var letter = Accented.IndexOf(original) is >= 0 and var index ? Plain[index] : original;
            if (char.IsAsciiLetterOrDigit(letter))
                slug.Append(letter);
            else if (slug.Length > 0 && slug[^1] != '-')
                slug.Append('-');
        }

        return slug.Length == 0 ? fallback : slug.ToString().TrimEnd('-');
    }
}
