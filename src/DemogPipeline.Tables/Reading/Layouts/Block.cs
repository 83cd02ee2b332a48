using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>A column of counts, with what its header says about them.</summary>
/// <param name="Index">From 0.</param>
/// <param name="Sex">Null where the row or the title says.</param>
/// <param name="Age">Null where the row says.</param>
/// <param name="Census">The index of its <see cref="ColumnCensus"/>.</param>
/// <param name="Category">Null where the header names none.</param>
/// <param name="Scale">What its numbers are multiplied by.</param>
internal sealed record CountColumn(int Index, SexLabel? Sex, AgeLabel? Age, int Census, string? Category, double Scale);

/// <summary>The part of an identity that the header gives.</summary>
internal sealed record ColumnCensus(string Year, string Group);

/// <summary>A column of ages and the counts beside it. A printed page may set several side by side.</summary>
internal sealed record Panel(int AgeColumn, CountColumn[] Counts);

/// <summary>Keeps the rows whose cell in that column passes.</summary>
internal sealed record RowFilter(int Column, Func<string, bool> Keeps);

/// <summary>The rows under one header, and how to read them. A column of -1 is one that the table does not have.</summary>
internal sealed record Block
{
    public required long FirstLine { get; init; }

    public required long LastLine { get; init; }

    public required Header Header { get; init; }

    public required Panel[] Panels { get; init; }

    public required SexCodes Sexes { get; init; }

    public int AgeEndColumn { get; init; } = -1;

    public int SexColumn { get; init; } = -1;

    public int CategoryColumn { get; init; } = -1;

    public int[] IdentityColumns { get; init; } = [];

    /// <summary>The columns where a blank means "as above".</summary>
    public int[] FilledDown { get; init; } = [];

    public ColumnCensus[] Censuses { get; init; } = [new("", "")];

    public RowFilter[] Filters { get; init; } = [];

    /// <summary>For counts whose sex is in neither their row nor their column.</summary>
    public SexLabel Sex { get; init; } = SexLabel.Both;

    /// <summary>What tells this table from the others that are stacked with it.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The youngest age. When it comes again, a new section has begun.</summary>
    public AgeLabel FirstAge { get; init; }

    /// <summary>The last stated age down its rows.</summary>
    public AgeLabel LastAge { get; init; }

    /// <summary>Whether its ages go on from where those of the block above end, as on a second page.</summary>
    public bool Continues { get; init; }

    /// <summary>The lines above its header, and any label in the header that has no column of its own, such as a sex in its first cell.</summary>
    public List<string> Titles => [.. Header.Titles.Select(row => row.Text), .. CornerLabels];

    public IReadOnlyList<string> CornerLabels { get; init; } = [];

    /// <summary>Whether headings between the rows name censuses.</summary>
    public bool HasSections { get; init; }

    /// <summary>Whether a census with one sex lacks the other.</summary>
    public bool HasBothSexes { get; init; }

    /// <summary>Whether it is our own <c>populations</c> table.</summary>
    public bool IsOwnOutput { get; init; }

    /// <summary>Cells from this column on have no header, and show that a line was cut in the wrong places.</summary>
    public int Width { get; init; } = int.MaxValue;

    public IReadOnlyList<(string Name, string Reason)> LeftOut { get; init; } = [];

    public int AgeColumn => Panels[0].AgeColumn;

    public IEnumerable<CountColumn> Counts => Panels.SelectMany(panel => panel.Counts);
}
