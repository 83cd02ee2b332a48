using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>One column of a block: its header, and its cells in the rows that hold counts.</summary>
internal sealed class Column
{
    /// <summary>So many cells show what kind of column it is.</summary>
    private const int CellsJudged = 2_000;

    public Column(int index, Header header, List<SampleRow> body, SexCodes? letters, AgeCodes? ages)
    {
        Index = index;
        Name = header.Names[index];
        IsNamed = header.IsNamed(index);
        NameWords = IsNamed ? Words.Of(Name) : [];
        Parts = [.. header.CellsOf(index)];
        Heading = Parts.Select(cell => Heading.Parse(cell, letters, ages)).DefaultIfEmpty(new Heading()).Aggregate((upper, lower) => upper.Above(lower));
        Cells = [.. body.Select(row => row[index])];
        var texts = 0;
        foreach (var cell in Cells.Where(cell => cell.Length > 0).Take(CellsJudged))
        {
            var kind = NumberText.KindOf(cell, out var value);
            texts += kind == CellKind.Text ? 1 : 0;
            Filled++;
            if (kind == CellKind.Number)
                Numbers.Add(value);
        }

        IsNumeric = Filled > 0 && texts <= Numbers.Count;
    }

    public int Index { get; }

    public string Name { get; }

    public bool IsNamed { get; }

    public List<Word> NameWords { get; }

    /// <summary>Its header cells from the top down.</summary>
    public List<string> Parts { get; }

    public Heading Heading { get; }

    public string[] Cells { get; }

    /// <summary>Rough values of its first numbers.</summary>
    public List<double> Numbers { get; } = [];

    public bool IsNumeric { get; }

    public bool IsEmpty => Filled == 0;

    /// <summary>Whether it keeps its value over runs of rows, as a code or a year does and a count does not.</summary>
    public bool IsSteady =>
        Cells.Length >= 4 && Numbers.Exists(number => number != 0) && Cells.Zip(Cells.Skip(1)).Count(pair => pair.First != pair.Second) * 3 < Cells.Length;

    private int Filled { get; }

    /// <summary>Whether blanks mean "as above": it starts with a label, has many blanks, and never repeats a label on the next row.</summary>
    public bool LooksFilledDown()
    {
        var blanks = Cells.Count(cell => cell.Length == 0);
        return blanks * 3 >= Cells.Length
            && Cells is [{ Length: > 0 }, ..]
            && !Cells.Zip(Cells.Skip(1)).Any(pair => pair.First.Length > 0 && pair.First == pair.Second);
    }

    public void FillDown()
    {
        for (var i = 1; i < Cells.Length; i++)
            Cells[i] = Cells[i].Length > 0 ? Cells[i] : Cells[i - 1];
    }
}
