using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Html;

/// <summary>
/// A piece of HTML or SVG. It can only be made from a template, whose holes are escaped unless they hold markup
/// themselves, so text from an input cannot become markup.
/// </summary>
/// <remarks>
/// Razor's HtmlRenderer 10.0 escapes as well, but a one-line component took 115 ms of processor time to render in a fresh
/// process, brought 18 assemblies, and had to be a public type, as would everything passed to it.
/// </remarks>
internal readonly struct Markup
{
    private readonly string? source;

    private Markup(string source) => this.source = source;

    public static Markup Empty => default;

    public bool IsEmpty => string.IsNullOrEmpty(source);

    public static Markup Of(Template template) => new(template.ToString());

    public static Markup Join(params IEnumerable<Markup> pieces) => new(string.Concat(pieces));

    /// <summary>A file embedded in this assembly.</summary>
    public static Markup Resource(string name)
    {
        using var reader = new StreamReader(typeof(Markup).Assembly.GetManifestResourceStream(name)!);
        return new(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    public override string ToString() => source ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string literal) => text.Append(literal.ReplaceLineEndings("\n"));

        public void AppendFormatted(Markup markup) => text.Append(markup.source);

        public void AppendFormatted(IEnumerable<Markup> pieces) => text.AppendJoin("", pieces);

        /// <summary>A coordinate or a count. Figures for reading go through <see cref="Prose"/>.</summary>
        public void AppendFormatted(double number) => text.Append(CultureInfo.InvariantCulture, $"{Math.Round(number, 1) + 0.0}");

        public void AppendFormatted(string? words)
        {
            if (!words.AsSpan().ContainsAnyExceptInRange(' ', '~') && !words.AsSpan().ContainsAny("&<>\""))
            {
                text.Append(words);
                return;
            }

            foreach (var rune in words.AsSpan().EnumerateRunes())
            {
                text.Append(rune.Value switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    '\t' or '\n' or '\r' => " ",
                    // XML forbids these, and a change of direction would reverse the figures that follow a name.
                    < 0x20 or 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) => "\uFFFD",
                    _ => rune.ToString(),
                });
            }
        }

        public override string ToString() => text.ToString();
    }
}
