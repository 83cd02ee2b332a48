namespace DemogPipeline.Demography.Evaluation;

/// <summary>Collects the indicators of one table, and remembers which indices were tried and which came out undefined.</summary>
internal sealed class ScoreSheet(List<Indicator> rows, string? series, bool testsChance)
{
    /// <summary>Whether the population is small enough to get p-values.</summary>
    public bool TestsChance => testsChance;

    public QualityIndices Tried { get; private set; }

    public QualityIndices Undefined { get; private set; }

    /// <summary>Adds a row, named as its index unless told otherwise. A null value adds none.</summary>
    public void Add(
        QualityIndices index,
        Sex sex,
        double? value,
        AgeGroup ages,
        string? name = null,
        string? method = null,
        int? digit = null,
        Func<double, string>? rate = null)
    {
        Tried |= index;
        if (value is not { } figure || !double.IsFinite(figure))
        {
            Undefined |= index;
            return;
        }

        rows.Add(new Indicator(name ?? IndexNames.Of(index), sex, figure, ages)
        {
            Series = series,
            Method = method,
            Category = digit is { } last ? IndexNames.OfDigit(last) : null,
            Rating = rate?.Invoke(figure),
        });
    }
}
