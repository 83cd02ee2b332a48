using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Building;

/// <summary>Chooses from overlapping age groups the set that leaves the fewest ages uncovered, and of those the one with the most groups.</summary>
internal static class Tiling
{
    /// <summary>More than any number of groups is worth.</summary>
    private const int CostOfHole = 1_000_000;

    /// <summary>Between sets with as many groups, the one with more bounds at multiples of five wins, by one for each.</summary>
    private const int WorthOfGroup = 200;

    /// <param name="pieces">In order of age, with none twice.</param>
    public static List<Piece> Finest(List<Piece> pieces)
    {
        var chosen = Cheapest(pieces);

        // Finer groups with an age missing are still complete where they sum to the group that holds them.
        for (var i = chosen.Count - 1; i >= 0; i--)
        {
            var whole = chosen[i];
            if (pieces.FindAll(piece => piece != whole && whole.Contains(piece)) is not { Count: > 0 } within)
                continue;
            var parts = Finest(within);
            if (parts.Count > 1 && Math.Abs(parts.Sum(part => part.Value) - whole.Value) <= 1e-9 * whole.Value)
            {
                chosen.RemoveAt(i);
                chosen.InsertRange(i, WithZeros(parts, whole));
            }
        }

        return chosen;
    }

    /// <summary>Groups of zero for a gap: as wide as the group before it where that fits, and otherwise one.</summary>
    public static IEnumerable<Piece> Zeros(int from, int end, int width, Origin origin)
    {
        var step = end != AgeLabel.NoEnd && (end - from) % width == 0 ? width : end - from;
        for (var age = from; age < end; age += step)
            yield return new Piece(age, age + step, 0, origin);
    }

    private static List<Piece> Cheapest(List<Piece> pieces)
    {
        var first = pieces[0].From;
        var last = pieces.Max(piece => piece.End);
        var cost = new int[last + 1];
        var step = new Piece?[last + 1];
        for (int age = last - 1, next = pieces.Count - 1; age >= first; age--)
        {
            cost[age] = cost[age + 1] + CostOfHole;
            for (; next >= 0 && pieces[next].From == age; next--)
            {
                var withPiece = cost[pieces[next].End] - WorthOfGroup - (age % 5 == 0 ? 1 : 0);
                if (withPiece <= cost[age])
                    (cost[age], step[age]) = (withPiece, pieces[next]);
            }
        }

        var chosen = new List<Piece>();
        for (var age = first; age < last; age = step[age]?.End ?? age + 1)
        {
            if (step[age] is { } piece)
                chosen.Add(piece);
        }

        return chosen;
    }

    private static List<Piece> WithZeros(List<Piece> parts, Piece whole)
    {
        var filled = new List<Piece>();
        var age = whole.From;
        var width = parts[0].End - parts[0].From;
        foreach (var part in parts)
        {
            filled.AddRange(Zeros(age, part.From, width, whole.Origin));
            filled.Add(part);
            (age, width) = (part.End, part.End - part.From);
        }

        if (age <= Demography.AgeGroup.MaxAge)
            filled.AddRange(Zeros(age, whole.End, width, whole.Origin));
        return filled;
    }
}
