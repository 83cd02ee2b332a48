namespace DemogPipeline.Report.Html;

/// <summary>The page's kinds of text. Each is empty where it has nothing to hold.</summary>
internal static class Blocks
{
    public static Markup Paragraph(string? text) => string.IsNullOrEmpty(text) ? Markup.Empty : Markup.Of($"<p>{text}</p>\n");

    public static Markup Note(string? text) => string.IsNullOrEmpty(text) ? Markup.Empty : Markup.Of($"<p class=\"note\">{text}</p>\n");

    public static Markup List(IEnumerable<string> items) => List(items.Select(item => Markup.Of($"{item}")));

    public static Markup List(IEnumerable<Markup> items) =>
        Markup.Join(items.Select(item => Markup.Of($"<li>{item}</li>\n"))) is { IsEmpty: false } all ? Markup.Of($"<ul>{all}</ul>\n") : Markup.Empty;

    public static Markup Link(string anchor, string text) => Markup.Of($"<a href=\"#{anchor}\">{text}</a>");

    /// <summary>A heading inside a section, with what stands under it.</summary>
    public static Markup Part(string heading, params IEnumerable<Markup> content) => Headed(3, heading, Markup.Join(content));

    /// <summary>A heading inside a part.</summary>
    public static Markup Topic(string heading, params IEnumerable<Markup> content) => Headed(4, heading, Markup.Join(content));

    public static Markup Alert(Tone tone, string heading, Markup content) =>
        Markup.Of($"<div class=\"alert\"{Shade(tone)}><strong>{heading}</strong>{content}</div>\n");

    public static Markup Badge(Tone tone, string? text) => text is null ? Markup.Empty : Markup.Of($" <span class=\"badge\"{Shade(tone)}>{text}</span>");

    public static Markup SmallPrint(string? text, Tone tone = Tone.Plain) =>
        string.IsNullOrEmpty(text) ? Markup.Empty : Markup.Of($" <small{Shade(tone)}>{text}</small>");

    private static Markup Shade(Tone tone) => tone == Tone.Plain ? Markup.Empty : Markup.Of($" data-tone=\"{tone.ToString().ToLowerInvariant()}\"");

    private static Markup Headed(int level, string heading, Markup content) =>
        content.IsEmpty ? Markup.Empty : Markup.Of($"<h{level}>{heading}</h{level}>\n{content}");
}
