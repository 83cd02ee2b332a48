namespace DemogPipeline.Demography.Deheaping.Model;

/// <summary>The log odds of an explanation against a clean census, before either is fitted: a line in the marks of the table.</summary>
internal sealed record PriorOdds(double Base, double PerRegularity, double PerLogStrength, double PerYouth);

/// <summary>One account of why a table is as uneven as it is.</summary>
/// <param name="Name">The first word of its constants' names.</param>
/// <param name="Sources">The sources of variation that it allows.</param>
/// <param name="Odds">Its standing before it is fitted.</param>
/// <param name="Borrowed">The weight of the neighbouring cohorts, against its own, in the size of a heap.</param>
/// <param name="Widening">The factor on its posterior deviations that makes 90% intervals cover 90%.</param>
internal sealed record Explanation(string Name, Source[] Sources, PriorOdds Odds, double Borrowed, double Widening)
{
    public const string Clean = "clean";
    public const string Rote = "rote";

    public bool IsClean => Name.StartsWith(Clean, StringComparison.Ordinal);

    /// <summary>It has each source for which the constants give a size.</summary>
    public static Explanation AtSingleAges(string name, Constants constants, LearntPattern pattern)
    {
        var sources = new List<Source>();
        foreach (var kind in Enum.GetValues<SourceKind>())
        {
            var sourceName = $"{name}.{kind.ToString().ToLowerInvariant()}";
            if (constants.OrZero($"{sourceName}.size") > 0)
                sources.Add(Source.AtSingleAges(kind, sourceName, constants, pattern));
        }

        double Get(string key) => constants.OrZero($"{name}.{key}");
        var odds = new PriorOdds(Get("odds"), Get("regularity"), Get("strength"), Get("youth"));
        return new Explanation(name, [.. sources], odds, Get("borrowed"), Get("widening"));
    }

    public Explanation In(AgeWindow window) => this with { Sources = Array.ConvertAll(Sources, source => source.In(window)) };
}
