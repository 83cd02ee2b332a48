namespace DemogPipeline.Tables.Reading.Input;

/// <summary>Bounds on input, well above real use. docs/reading.md states them.</summary>
internal static class Limits
{
    public const int LineBytes = 1 << 20;

    public const int Columns = 10_000;

    /// <summary>For a workbook, and for anything that must be unpacked whole.</summary>
    public const long UnpackedBytes = 2_000_000_000;

    /// <summary>Real sheets pack about tenfold. Past <see cref="AnyRatioBytes"/>, one that packs more than this is refused.</summary>
    public const int PackingRatio = 200;

    public const long AnyRatioBytes = 50_000_000;

    public const int SideTableRows = 2_000_000;

    /// <summary>Files and sheets in one <c>load</c> entry.</summary>
    public const int Tables = ushort.MaxValue;

    /// <summary>For PC-Axis, JSON-stat and HTML, which are parsed whole.</summary>
    public const int WholeTextBytes = 500 << 20;

    public const int CubeCells = 100_000_000;

    /// <summary>
    /// A file that repeats, spans or leaves out cells may stand for this many for each of its bytes, beyond
    /// <see cref="AnyFileCells"/>. Real tables have under ten.
    /// </summary>
    public const int CellsPerByte = 50;

    public const int AnyFileCells = 2_000_000;

    public const int Categories = 100_000;

    /// <summary>Above this, sums of whole numbers would no longer be exact.</summary>
    public const double Count = 1e13;

    /// <summary>Further problems of the same census, or of the whole input, are counted and not listed.</summary>
    public const int ProblemsListed = 20;
}
