using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>A row with a label that is no age, and the numbers beside it if it has any.</summary>
internal sealed class HeadingRow(string text, long line, Entry[]? totals)
{
    public string Text { get; } = text;

    public long Line { get; } = line;

    public Entry[]? Totals { get; } = totals;

    public SectionLabel? Label { get; } = SectionLabel.Parse(text);

    /// <summary>Whether it has numbers that stand outside the columns of counts.</summary>
    public bool HasStrayNumbers { get; init; }

    public double Size => Totals?.Max(entry => entry.Value) ?? 0;

    public bool IsOfOneSex => Totals is not null && Label is { Kind: SectionKind.Sex, Sex: not SexLabel.Both };
}

/// <summary>The headings that the current row stands under, from the outermost in.</summary>
internal sealed class Sections
{
    private readonly List<SectionLabel> open = [];

    public SexLabel? Sex { get; private set; }

    public bool IsPercent { get; private set; }

    public string Name(Block block) =>
        string.Join(", ", open.Where(_ => block.HasSections).Select(label => label.Name).Prepend(block.Caption).Where(name => name.Length > 0));

    public void Clear()
    {
        open.Clear();
        (Sex, IsPercent) = (null, false);
    }

    /// <summary>Takes the headings of a new section from a run of rows, and gives those taken.</summary>
    public List<HeadingRow> Enter(List<HeadingRow> rows)
    {
        // Rows for males and females together are the parts of the row above them.
        var areParts = rows.Count(row => row.IsOfOneSex) > 1;
        var usable = rows.FindAll(row => row.Label is not null && !(areParts && row.IsOfOneSex));

        // A parent's total is at least its child's. A smaller number belongs to the table above.
        var taken = usable.FindAll(row => row.Totals is null || row == usable[^1] || (usable[^1].Totals is not null && row.Size >= usable[^1].Size));
        var labels = taken.ConvertAll(row => BesideSexes(row.Label!));
        for (var i = 0; i < labels.Count; i++)
        {
            var kind = labels[i].Kind;
            if (!labels.Take(i).Any(earlier => earlier.Kind == kind))
                Close(kind, labels.Count(label => label.Kind == kind), keepLast: i);
            if (kind != SectionKind.Whole)
                open.Add(labels[i]);
        }

        Sex = open.FindLast(label => label.Sex is not null)?.Sex;
        IsPercent = open.Exists(label => label.IsPercent);
        return taken;
    }

    /// <summary>After "Total females", the heading "Total Malays" is of the same form and names no sex: it is of both, and no part of the females.</summary>
    private SectionLabel BesideSexes(SectionLabel label) =>
        label is { Sex: null, TotalOf.Length: > 0 } && open.Exists(outer => outer is { Sex: not null, TotalOf: not null })
        ? label with { Name = label.TotalOf, Sex = SexLabel.Both }
        : label;

    /// <summary>Two names of places in a row take the place of the last two; the headings just opened stay.</summary>
    private void Close(SectionKind kind, int levels, int keepLast)
    {
        var end = Math.Max(0, open.Count - keepLast);
        var start = end;
        for (var i = end - 1; i >= 0 && levels > 0; i--)
        {
            if (open[i].Kind == kind || (kind == SectionKind.Whole && open[i].Kind is SectionKind.Sex or SectionKind.Residence))
                (start, levels) = (i, levels - 1);
        }

        open.RemoveRange(start, end - start);
    }
}
