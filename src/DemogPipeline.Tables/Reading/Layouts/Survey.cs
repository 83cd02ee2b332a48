using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>What every step of finding a layout works from.</summary>
internal sealed class Survey(TableSource source, LoadOptions options, int sampleSize = Sample.Usual)
{
    /// <summary>A header is looked for within so many rows, and a footer within so many from the end.</summary>
    public const int HeaderSearch = 200;

    private readonly HashSet<string> reported = [];
    private AgeAxis? axis;
    private double? footerScale;

    public TableSource Source { get; } = source;

    public LoadOptions Options { get; } = options;

    public Sample Sample { get; } = Sample.Take(source, sampleSize);

    public AgeCodes Ages { get; } = new(options);

    public List<SampleRow> Rows => Sample.Rows;

    public AgeAxis Axis => axis ??= AgeAxis.Find(this);

    /// <summary>The unit that the notes under the table give; 1 where they give none.</summary>
    public double FooterScale => footerScale ??= Enumerable.Reverse(Rows).Take(Sample.IsWhole ? HeaderSearch : 0)
        .TakeWhile(row => row.Filled < 3 && (row.Filled < 2 || row.KindOf(row.Cells.Length - 1) != CellKind.Number))
        .Select(row => Units.ScaleInNote(row.Text))
        .FirstOrDefault(scale => scale is not null) ?? 1;

    /// <summary>What the user should be told about the table as a whole.</summary>
    public List<Problem> Problems { get; } = [];

    /// <summary>What holds for many blocks is said for the first.</summary>
    public void Report(Severity severity, string message, long? line)
    {
        if (reported.Add(message))
            Problems.Add(new Problem(severity, Load.Stage, message, Source.File.Name, line));
    }
}
