using System.Security.Cryptography;
using System.Text;

namespace DemogPipeline.Report.Html;

internal sealed record Section(string Anchor, string Title, Markup Content);

/// <summary>The frame of the one self-contained page.</summary>
internal static class Page
{
    public static Markup Of(string title, string subtitle, string product, IEnumerable<Section> sections)
    {
        var shown = sections.Where(section => !section.Content.IsEmpty).ToList();
        var script = Markup.Resource("report.js");
        var scriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script.ToString())));

        // The policy lets the page fetch nothing and run no script but its own.
        var policy = Markup.Of($"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{scriptHash}'");
        return Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <meta http-equiv="Content-Security-Policy" content="{policy}"/>
            <meta name="generator" content="{product}"/>
            <link rel="icon" href="data:,"/>
            <title>{title}</title>
            <style>{Markup.Resource("report.css")}</style>
            </head>
            <body>
            <header><p class="kicker">Demographic report</p><h1>{title}</h1><p>{subtitle}</p></header>
            <nav aria-label="Contents">{shown.Select(section => Blocks.Link(section.Anchor, section.Title))}</nav>
            <main>
            {shown.Select(section => Markup.Of($"<section id=\"{section.Anchor}\"><h2>{section.Title}</h2>\n{section.Content}</section>\n"))}</main>
            <footer>Written by {product}. Figures here are rounded; the tables written with this report hold them in full.</footer>
            <script>{script}</script>
            </body>
            </html>

            """);
    }
}
