using DemogPipeline.Demography.Assumptions;

namespace DemogPipeline.Tables.Rates;

/// <summary>A column of summary figures.</summary>
/// <param name="Figure">What it holds.</param>
/// <param name="Factor">What turns it into the figure's unit.</param>
/// <param name="Least">The range that it must then lie in is wide: it catches a wrong unit.</param>
/// <param name="Most">The other end of that range.</param>
internal sealed record FigureColumn(VitalFigure Figure, double Factor, double Least, double Most)
{
    /// <summary>
    /// Up to its revision of 2019, the UN gave the sex ratio at birth per girl. Nothing else is so low.
    /// </summary>
    public double InUnit(double value) =>
        Figure == VitalFigure.SexRatioAtBirth && value <= Most ? value : value * Factor;
}

/// <summary>
/// The header of a file of rates. Names are matched whatever their letter case, spaces and punctuation.
/// </summary>
internal sealed class RatesColumns(string[] header)
{
    public static readonly FigureColumn[] Figures =
    [
        new(VitalFigure.TotalFertility, 1, 0.1, 15),
        new(VitalFigure.MeanAgeOfMothers, 1, 15, 45),
        new(VitalFigure.SexRatioAtBirth, 0.01, 0.8, 1.5),
        new(VitalFigure.DyingByOne, 0.001, 0.00025, 1),
        new(VitalFigure.DyingByFive, 0.001, 0.00035, 1),
        new(VitalFigure.AdultMortality, 0.001, 0.001, 1.5),
        new(VitalFigure.MaleAdultMortality, 0.001, 0.001, 1.5),
        new(VitalFigure.FemaleAdultMortality, 0.001, 0.001, 1.5),
        new(VitalFigure.LifeExpectancy, 1, 1, 110),
        new(VitalFigure.MaleLifeExpectancy, 1, 1, 110),
        new(VitalFigure.FemaleLifeExpectancy, 1, 1, 110),
        new(VitalFigure.NetMigrants, 1000, -1e8, 1e8),
        new(VitalFigure.Population, 1000, 1, 2e10),
    ];

    // Columns of the UN's files that repeat what others say.
    private static readonly string[] Redundant =
    [
        "SortOrder", "Notes", "SDMX_code", "LocTypeID", "LocTypeName", "ParentID", "VarID", "MidPeriod", "SexID",
        "AgeGrp",
        "AgeGrpSpan",
    ];

    private readonly string[] plain = Array.ConvertAll(header, Plain);
    private readonly HashSet<int> read = [];

    public string this[int column] => header[column];

    /// <summary>A file as the UN publishes it has dozens of columns, and nobody expects all to be read.</summary>
    public bool IsDownloaded => Has("LocID") && Has("VarID");

    /// <summary>The named columns that nothing has taken.</summary>
    public IEnumerable<string> Unread => header
        .Where((_, column) => plain[column].Length > 0 && !read.Contains(column))
        .ExceptBy(Redundant.Select(Plain), Plain);

    /// <summary>A name that two columns have, if one of them is read.</summary>
    public string? Repeated =>
        read.Where(column => plain.Count(name => name == plain[column]) > 1).Select(column => header[column])
            .FirstOrDefault();

    public bool Has(params string[] names) => names.Any(name => plain.Contains(Plain(name)));

    /// <summary>The column of the first of those names that is there, which then counts as read; -1 for none.</summary>
    public int Take(params string[] names)
    {
        var column = names.Select(name => Array.IndexOf(plain, Plain(name))).FirstOrDefault(index => index >= 0, -1);
        if (column >= 0)
            read.Add(column);
        return column;
    }

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
