using System.Globalization;
using DemogPipeline.Report.Wording;
using OxyPlot;
using OxyPlot.Axes;

namespace DemogPipeline.Report.Charts;

internal enum ScaleKind
{
    Linear,

    /// <summary>Whole numbers that end with the data, such as ages.</summary>
    Whole,

    Years,

    Logarithmic,

    /// <summary>The same on both sides of 0, as under a pyramid.</summary>
    Mirrored,
}

/// <summary>An axis. Its title gives the unit; "thousands" or "millions" is added where the numbers are large.</summary>
internal sealed record Scale(string Title, ScaleKind Kind = ScaleKind.Linear)
{
    public static Scale Age { get; } = new("Age (years)", ScaleKind.Whole) { MostSteps = 11 };

    public int MostSteps { get; init; } = 7;

    /// <summary>Whether it stops with the data, and not at the next round number.</summary>
    public bool EndsWithData { get; init; }

    /// <summary>What lies to the left and to the right of a mirrored axis.</summary>
    public (string Left, string Right)? Sides { get; init; }

    /// <summary>Values that the axis must reach whatever the data, such as 0.</summary>
    public IReadOnlyList<double> Covers { get; init; } = [];

    /// <summary>Values marked by a line across the chart.</summary>
    public IReadOnlyList<double> Guides { get; init; } = [];

    /// <summary>Words for the positions 0, 1, 2 and so on, in place of numbers.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    public static Scale FromZero(string title) => new(title) { Covers = [0] };

    /// <summary>The first of 1, 2 and 5 times a power of ten that is at least <paramref name="rough"/>.</summary>
    public static double RoundStep(double rough)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    public bool CanShow(double value) => Math.Abs(value) < 1e100 && (Kind != ScaleKind.Logarithmic || value > 1e-100);

    public Axis ToAxis(AxisPosition position, IEnumerable<double> data)
    {
        List<double> values = [.. data, .. Covers, .. Guides];
        var (low, high) = (values.Min(), values.Max());
        Axis axis = Labels is not null ? Named(Labels) : Kind == ScaleKind.Logarithmic ? Logarithmic(low, high) : Linear(low, high);
        axis.Position = position;
        axis.Title = SvgCanvas.Verbatim(Sides is var (left, right) ? $"← {left}\u2003\u2003{axis.Title}\u2003\u2003{right} →" : axis.Title);
        axis.TitleColor = axis.TextColor = OxyColor.Parse("#46515e");
        axis.TicklineColor = axis.AxislineColor = OxyColor.Parse("#8a94a0");
        axis.AxislineStyle = position == AxisPosition.Bottom ? LineStyle.Solid : LineStyle.None;
        axis.MajorTickSize = position == AxisPosition.Bottom ? 4 : 0;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 12 : 6;
        axis.ClipTitle = false;
        axis.MajorGridlineStyle = position == AxisPosition.Left ? LineStyle.Solid : LineStyle.None;
        axis.MajorGridlineColor = OxyColor.Parse("#e8ebef");
        axis.MinorGridlineStyle = Kind == ScaleKind.Logarithmic ? LineStyle.Solid : LineStyle.None;
        axis.MinorGridlineColor = OxyColor.Parse("#f3f5f7");
        return axis;
    }

    private LinearAxis Named(IReadOnlyList<string> labels) => new()
    {
        Title = Title,
        Minimum = -0.6,
        Maximum = labels.Count - 0.4,
        MajorStep = 1,
        MinorStep = 1,
        LabelFormatter = position => SvgCanvas.Verbatim(labels.ElementAtOrDefault((int)Math.Round(position)) ?? ""),
    };

    private LogarithmicAxis Logarithmic(double low, double high) => new()
    {
        Title = Title + " (log scale)",
        Minimum = Math.Pow(10, Math.Floor(Math.Log10(low))),
        Maximum = Math.Max(RoundStep(high * 1.01), Math.Pow(10, Math.Floor(Math.Log10(low)) + 1)),
        LabelFormatter = value => Prose.Number(value, Decimals(value)),
    };

    private LinearAxis Linear(double low, double high)
    {
        if (Kind == ScaleKind.Mirrored)
            (low, high) = (-Math.Max(-low, high), Math.Max(-low, high));
        if (high - low <= 1e-9 * Math.Max(1, Math.Abs(high)))
            (low, high) = low == 0 ? (0, 1) : (low - (0.05 * Math.Abs(low)), high + (0.05 * Math.Abs(high)));

        var isWhole = Kind is ScaleKind.Whole or ScaleKind.Years;
        var step = Math.Max(isWhole ? 1 : 0, RoundStep((high - low) / MostSteps));
        var margin = (Kind == ScaleKind.Whole ? 0.01 : 0.04) * (high - low);
        if (Kind == ScaleKind.Whole && low < 0.1 * high)
            low = Math.Min(low, 0);
        var endsWithData = EndsWithData || isWhole || Kind == ScaleKind.Mirrored;
        var (unit, unitName) = Math.Max(-low, high) switch { >= 2e6 => (1e6, " (millions)"), >= 2e4 => (1e3, " (thousands)"), _ => (1, "") };
        return new LinearAxis
        {
            Title = Title + unitName,
            Minimum = endsWithData ? (low == 0 ? 0 : low - margin) : step * Math.Floor((low / step) + 1e-9),
            Maximum = endsWithData ? high + margin : step * Math.Ceiling((high / step) - 1e-9),
            MajorStep = step,
            MinorStep = step,
            LabelFormatter = value => Kind == ScaleKind.Years
                ? value.ToString("0", CultureInfo.InvariantCulture)
                : Prose.Number((Kind == ScaleKind.Mirrored ? Math.Abs(value) : value) / unit, Decimals(step / unit)),
        };
    }

    private static int Decimals(double step) => (int)Math.Clamp(-Math.Floor(Math.Log10(step) + 1e-9), 0, 12);
}
