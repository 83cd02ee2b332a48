using System.Globalization;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Reads rows that are one person each.</summary>
internal sealed class RecordReader : RowReader
{
    private readonly Block block;
    private readonly CountColumn weight;
    private readonly RowLabels labels;
    private readonly LabelCache<(AgeLabel Label, bool IsImpossible)> ages;
    private readonly long firstLine;
    private readonly int ageColumn;
    private readonly bool isPlain;
    private readonly int censusColumn;
    private readonly LabelCache<int>? censusOfCell;

    public RecordReader(TableRun run, RowSource rows, EntrySink sink, bool startsAtTop)
        : base(run, rows, sink)
    {
        block = run.Table.Blocks[0];
        ageColumn = block.AgeColumn;
        weight = block.Panels[0].Counts[0];
        labels = new RowLabels(run, block, rows, sink);
        ages = new LabelCache<(AgeLabel, bool)>(AgeOf);
        firstLine = startsAtTop ? block.FirstLine : 0;
        isPlain = block is { SexColumn: >= 0, CategoryColumn: < 0 } && weight.Scale == 1;

        // Where one cell or none decides the census, it is looked up like any label: a tally's numbers for censuses never change.
        var deciding = block.IdentityColumns.Union(block.Filters.Select(filter => filter.Column)).ToList();
        censusColumn = deciding.FirstOrDefault(-1);
        censusOfCell = deciding.Count <= 1 ? new LabelCache<int>(_ => CensusOfRow()) : null;
    }

    protected override bool SkipToOddRow(ref int rowsLeft)
    {
        var rows = Rows;
        var taken = 0;
        var entry = new Entry { Table = Run.Index, Kind = CellKind.Number, Value = 1 };
        bool isThere;
        while ((isThere = rows.Next()) && --rowsLeft > 0 && isPlain && rows.Line >= firstLine && rows.Count <= block.Width)
        {
            (entry.Age, entry.Sex) = (ages.Of(rows[ageColumn]).Label, labels.SexInCell);
            if (!entry.Age.IsStated || entry.Sex == SexLabel.Unrecognised || (weight.Index >= 0 && !Cells.TryReadPlain(weight.Index, out entry.Value)))
                break;
            var census = censusOfCell?.Of(rows[censusColumn]) ?? CensusOfRow();
            if (census == RowLabels.Unwanted)
                break;
            Sink.Add(census, entry);
            taken++;
        }

        Counts.Read += taken;
        return isThere;
    }

    protected override void ReadRow()
    {
        if (Rows.Line < firstLine)
            return;
        var (age, isImpossible) = ages.Of(Rows[ageColumn]);
        if (!age.IsStated && IsNoRecord(age))
            return;
        var census = CensusOfRow();
        if (census == RowLabels.Unwanted)
        {
            Counts.Filtered++;
            return;
        }

        var entry = new Entry
        {
            Line = Rows.Line,
            Table = Run.Index,
            Age = age,
            Sex = labels.Sex ?? block.Sex,
            Category = labels.Category,
            Value = weight.Scale,
            Kind = CellKind.Number,
        };
        if (weight.Index >= 0)
            Cells.Read(weight, block, ref entry);
        if (entry.Kind != CellKind.Number || !age.IsStated || entry.Sex == SexLabel.Unrecognised || Rows.Count > block.Width)
            CheckOddRecord(ref entry);
        Counts.Read++;
        Counts.ImpossibleAges += isImpossible ? 1 : 0;
        Sink.Add(census, entry);
    }

    private int CensusOfRow() => labels.Read() ? labels.Census(0) : RowLabels.Unwanted;

    private (AgeLabel, bool) AgeOf(string text)
    {
        var label = Run.Run.Ages.Parse(text);
        if (label.Kind == AgeKind.PartOfYear && Words.Of(text).TrueForAll(word => !word.IsNumber || int.Parse(word.Text, CultureInfo.InvariantCulture) < 12))
            return (new AgeLabel(AgeKind.Number), false);
        if (label.Kind != AgeKind.Unrecognised)
            return (label, false);
        if (NumberText.KindOf(text) is CellKind.Missing or CellKind.Nil)
            return (new AgeLabel(AgeKind.NotStated), false);
        if (!double.TryParse(
            text.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out var exact) || !double.IsFinite(exact))
        {
            return (label, false);
        }

        // An exact age counts in completed years. Surveys code an unknown one as 998, 999 or a small negative number.
        return exact is >= 0 and < AgeGroup.MaxAge + 1 ? (AgeLabel.Of(AgeKind.Number, (int)exact, (int)exact), false)
            : exact is 888 or 998 or 999 or 9998 or 9999 or -1 or -8 or -9 or -99 ? (new AgeLabel(AgeKind.NotStated), true)
            : (label, false);
    }

    private bool IsNoRecord(AgeLabel age)
    {
        if (age.Kind == AgeKind.NotStated)
            return false;
        var cells = Rows.Texts();
        if (cells.Length == 0)
            return true;
        var isNote = cells.Length == 1
            && cells[0].Contains(' ')
            && cells[0].Any(char.IsLetter)
            && (block.Header.Names.Length > 1 || SectionLabel.IsNote(cells[0]));
        if (!isNote && age.Kind != AgeKind.LeftOut && !(age.Kind == AgeKind.Unrecognised && block.Header.IsRepeatedBy(cells)))
            return false;
        Counts.Skip(string.Join(' ', cells.Where(cell => cell.Length > 0)));
        return true;
    }

    private void CheckOddRecord(ref Entry entry)
    {
        if (entry.Kind is CellKind.Missing or CellKind.Nil)
            Cells.Fail(ref entry, "The weight is blank. Give one, or 0 to leave the record out.");
        if (entry.Sex == SexLabel.Unrecognised && NumberText.KindOf(Rows[block.SexColumn]) == CellKind.Missing)
            entry.Sex = SexLabel.NotStated;
        if (entry.Sex == SexLabel.Unrecognised)
            Cells.FailOnSex(block, ref entry);
        if (entry.Age.Kind == AgeKind.Blank)
            entry.Age = new AgeLabel(AgeKind.NotStated);
        if (!entry.Age.IsStated && entry.Age.Kind != AgeKind.NotStated)
            Cells.Fail(ref entry, $"{CellText.Quote(Rows.Text(ageColumn))} is not an age up to {AgeGroup.MaxAge}. Correct it, or list it in `unknown-ages`.");
        Cells.FailIfTooWide(block, ref entry);
    }
}
