using System.Xml.Linq;

namespace DemogPipeline.Tables.Writing;

/// <summary>How a sheet prints: one page wide, with page numbers. SpreadCheetah has no such settings, so they are added to what it wrote (ECMA-376).</summary>
/// <param name="HeaderRows">Repeated on every page.</param>
/// <param name="IsLandscape">Whether the page lies on its side.</param>
/// <param name="Breaks">The rows after which a page ends.</param>
internal sealed record PrintSetup(int HeaderRows, bool IsLandscape, IReadOnlyList<int> Breaks)
{
    // Excel's limit.
    private const int MostBreaks = 1023;

    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>Copies a part of a workbook, adding the settings that belong in it.</summary>
    public static void Copy(string part, Stream source, Stream target, IReadOnlyList<PrintSetup?> sheets)
    {
        var own = sheets.Where((_, i) => part == $"xl/worksheets/sheet{i + 1}.xml").FirstOrDefault();
        if (own is null && !(part == "xl/workbook.xml" && sheets.Any(sheet => sheet?.HeaderRows > 0)))
        {
            source.CopyTo(target);
            return;
        }

        // A sheet may be large, so only its two ends are changed, as text.
        var xml = new StreamReader(source).ReadToEnd();
        using var writer = new StreamWriter(target, leaveOpen: true);
        writer.Write(own?.AddToSheet(xml) ?? AddTitles(XDocument.Parse(xml), sheets));
    }

    private static string AddTitles(XDocument workbook, IReadOnlyList<PrintSetup?> setups)
    {
        var sheets = workbook.Root!.Element(Main + "sheets")!;
        if (workbook.Root.Element(Main + "definedNames") is not { } names)
            sheets.AddAfterSelf(names = new XElement(Main + "definedNames"));

        foreach (var (index, sheet) in sheets.Elements().Index().Where(sheet => setups[sheet.Index]?.HeaderRows > 0))
        {
            var rows = $"'{sheet.Attribute("name")!.Value}'!$1:${setups[index]!.HeaderRows}";
            names.Add(new XElement(Main + "definedName", new XAttribute("name", "_xlnm.Print_Titles"), new XAttribute("localSheetId", index), rows));
        }

        return workbook.Declaration + workbook.ToString(SaveOptions.DisableFormatting);
    }

    private string AddToSheet(string xml)
    {
        var start = xml.IndexOf('>', xml.IndexOf("<worksheet", StringComparison.Ordinal)) + 1;
        var end = xml.LastIndexOf("</worksheet>", StringComparison.Ordinal);
        var breaks = Breaks.Take(MostBreaks).Select(row => $"""<brk id="{row}" max="16383" man="1"/>""").ToList();
        return string.Concat(
            xml[..start],
            """<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>""",
            xml[start..end],
            """<pageMargins left="0.6" right="0.6" top="0.6" bottom="0.75" header="0.3" footer="0.3"/>""",
            $"""<pageSetup paperSize="9" orientation="{(IsLandscape ? "landscape" : "portrait")}" fitToWidth="1" fitToHeight="0"/>""",
            "<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>",
            breaks.Count == 0 ? "" : $"""<rowBreaks count="{breaks.Count}" manualBreakCount="{breaks.Count}">{string.Concat(breaks)}</rowBreaks>""",
            xml[end..]);
    }
}
