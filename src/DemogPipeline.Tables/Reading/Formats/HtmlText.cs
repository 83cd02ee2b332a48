using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>The text of a web page as a browser shows it. Only attributes and inline styles are heeded.</summary>
internal static partial class HtmlText
{
    private static readonly HashSet<string> Unseen = ["script", "style", "template", "noscript", "select", "nav"];

    private static readonly HashSet<string> Blocks =
    [
        "div", "p", "br", "h1", "h2", "h3", "h4", "h5", "h6", "li", "dt", "dd", "table", "tr", "td", "th", "caption",
        "center",
        "section", "header", "footer", "figcaption", "pre", "hr",
    ];

    /// <summary>That of a cell, with its blocks parted by spaces.</summary>
    public static string Of(IElement element)
    {
        var text = new StringBuilder();
        Walk(element, text, () => text.Append(' '), _ => false);
        return Tidy(text.ToString());
    }

    public static string Tidy(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public static bool IsHidden(IElement element) =>
        Unseen.Contains(element.LocalName) || element.HasAttribute("hidden")
            || HiddenStyle().IsMatch(element.GetAttribute("style") ?? "");

    /// <param name="root">Whose content is read.</param>
    /// <param name="text">Takes what is shown.</param>
    /// <param name="endLine">Is called where a block starts or ends.</param>
    /// <param name="take">Is offered each element, and says whether it has dealt with it.</param>
    public static void Walk(IElement root, StringBuilder text, Action endLine, Func<IElement, bool> take)
    {
        // A null marks the end of a block. A page may be nested too deeply for recursion.
        for (var waiting = new Stack<INode?>(root.ChildNodes.Reverse()); waiting.TryPop(out var node);)
        {
            if (node is null)
                endLine();
            if (node is IText words)
                text.Append(words.Data);
            if (node is not IElement element || IsHidden(element) || IsFootnote(element))
                continue;
            if (Blocks.Contains(element.LocalName))
            {
                endLine();
                waiting.Push(null);
            }

            foreach (var child in take(element) ? [] : element.ChildNodes.Reverse())
                waiting.Push(child);
        }
    }

    /// <summary>
    /// A raised number would otherwise become the last digit of a count. A raised plus belongs to an age.
    /// </summary>
    private static bool IsFootnote(IElement element) =>
        (element.LocalName == "sup" || RaisedStyle().IsMatch(element.GetAttribute("style") ?? ""))
            && element.TextContent.Trim() != "+";

    [GeneratedRegex(@"display\s*:\s*none|visibility\s*:\s*(hidden|collapse)", RegexOptions.IgnoreCase)]
    private static partial Regex HiddenStyle();

    [GeneratedRegex(@"vertical-align\s*:\s*super", RegexOptions.IgnoreCase)]
    private static partial Regex RaisedStyle();
}
