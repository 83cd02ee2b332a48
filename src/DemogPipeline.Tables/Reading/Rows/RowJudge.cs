using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>What a row, or one panel of it, is.</summary>
internal enum RowKind
{
    /// <summary>Blank, or the header again.</summary>
    Nothing,

    /// <summary>Counts, though they may be bad or missing.</summary>
    Counts,

    /// <summary>A label that may head the rows below, with or without their total beside it.</summary>
    Heading,

    /// <summary>A median, a ratio or a footnote.</summary>
    Aside,

    /// <summary>Numbers with neither an age nor a sex, in a table that has columns for both. They should be the sum of other rows.</summary>
    CheckSum,
}

/// <summary>Judges the current row of a block from its cells alone. It keeps no state.</summary>
internal sealed class RowJudge(Block block, RowSource rows, LabelCache<AgeLabel> ages)
{
    private readonly bool hasRowLabels = block is not { IdentityColumns: [], SexColumn: < 0, CategoryColumn: < 0 };

    public string Text => string.Join(' ', rows.Texts().Where(cell => cell.Length > 0));

    public AgeLabel AgeOf(Panel panel)
    {
        if (panel.AgeColumn < 0)
            return AgeLabel.AllAges;
        var age = ages.Of(rows[panel.AgeColumn]);
        return block.AgeEndColumn < 0 ? age : WithLastAge(age, panel);
    }

    /// <summary>Whether the panel has counts under that age.</summary>
    public bool HoldsCounts(Panel panel, AgeLabel age)
    {
        if (age.IsStated && StartsAndEndsWithDigit(rows[panel.Counts[0].Index]))
            return true;
        var hasNumber = Cells(panel, CellKind.Number) > 0;
        return age.Kind switch
        {
            AgeKind.LeftOut => false,
            AgeKind.Unrecognised => hasNumber && !MayBeHeading(panel),
            AgeKind.Blank => hasNumber && !Heading.IsYear(Text) && !IsCheckSum(),
            AgeKind.Total => hasNumber,
            _ => hasNumber || HasBadOrMissingCounts(panel, age),
        };
    }

    /// <summary>The kind of a row in which no panel holds counts.</summary>
    public RowKind KindOfOther()
    {
        var panel = block.Panels[0];
        var text = Text;
        if (text.Length == 0 || block.Header.IsRepeatedBy(rows.Texts()))
            return RowKind.Nothing;
        var age = AgeOf(panel);
        if (age.Kind == AgeKind.Blank && IsCheckSum() && Cells(panel, CellKind.Number) > 0)
            return RowKind.CheckSum;
        var isStatistic = age.Kind == AgeKind.LeftOut && !Units.IsPercent(text);
        var isFootnote = age.IsStated && panel.AgeColumn >= 0;
        return isStatistic || isFootnote ? RowKind.Aside : RowKind.Heading;
    }

    /// <summary>
    /// Whether a labelled row has several numbers to the right of its empty counts, as a row does that has slipped. One
    /// alone may be that of a page or a footnote.
    /// </summary>
    public bool HasStrayNumbers()
    {
        var panel = block.Panels[0];
        if (AgeOf(panel).Kind != AgeKind.Unrecognised || Cells(panel, CellKind.Text) > 0)
            return false;
        var beyond = Enumerable.Range(0, rows.Count).Where(column => column > panel.Counts[^1].Index);
        return beyond.Count(IsFigure) > 1;

        bool IsFigure(int column) =>
            NumberText.KindOf(rows[column]) == CellKind.Number && !Heading.IsYear(rows.Text(column));
    }

    public int Cells(Panel panel, CellKind kind)
    {
        var found = 0;
        foreach (var count in panel.Counts)
            found += NumberText.KindOf(rows[count.Index]) == kind ? 1 : 0;
        return found;
    }

    private static bool StartsAndEndsWithDigit(ReadOnlySpan<byte> cell) =>
        !cell.IsEmpty && char.IsAsciiDigit((char)cell[0]) && char.IsAsciiDigit((char)cell[^1]);

    private AgeLabel WithLastAge(AgeLabel first, Panel panel)
    {
        var last = ages.Of(rows[block.AgeEndColumn]);
        var hasCount = rows.Count > block.AgeEndColumn && !rows[panel.Counts[0].Index].IsEmpty;
        return (first.Kind, last.Kind) switch
        {
            (AgeKind.Number, AgeKind.Number) => AgeLabel.Of(AgeKind.Closed, first.From, last.To),
            (AgeKind.Number, AgeKind.Blank or AgeKind.NotStated) => first with { Kind = AgeKind.Open },
            (AgeKind.Number, _) => rows.Text(block.AgeEndColumn) is "999" or "-1" or "Inf" or "inf" ? first with { Kind = AgeKind.Open } : default,
            (AgeKind.Blank, AgeKind.Blank) when hasCount => new AgeLabel(AgeKind.NotStated),
            _ => first,
        };
    }

    /// <summary>Whether a row with no number is still a row of the table, and not a note or a heading.</summary>
    private bool HasBadOrMissingCounts(Panel panel, AgeLabel age)
    {
        var cells = rows.Texts();
        if (SectionLabel.IsFootnote(cells))
            return false;

        // A number alone on a line may be that of a page. A label such as 80+ can only have lost its counts.
        if (panel.AgeColumn >= 0)
            return rows.Count > 1 || age.IsExplicit;
        var filled = panel.Counts.Count(count => !rows[count.Index].IsEmpty);
        var texts = Cells(panel, CellKind.Text);
        var isHeader = (texts >= 2 && texts == filled) || block.Header.IsRepeatedBy(cells);
        return filled > 0 && cells.Count(cell => cell.Length > 0) > 1 && !isHeader;
    }

    private bool IsCheckSum()
    {
        if (!rows[block.SexColumn].IsEmpty)
            return false;
        return block.SexColumn >= 0 || block.IdentityColumns.Any(column => ages.Of(rows[column]).Kind == AgeKind.Total);
    }

    private bool MayBeHeading(Panel panel) =>
        ReferenceEquals(panel, block.Panels[0]) && !hasRowLabels && SectionLabel.MayHaveTotals(rows.Text(panel.AgeColumn));
}
