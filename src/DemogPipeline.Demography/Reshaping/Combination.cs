namespace DemogPipeline.Demography.Reshaping;

/// <summary>Assembles one table from ranges of ages of several.</summary>
internal static class Combination
{
    /// <summary>Joins ranges that follow one another, youngest first. Not-stated ages come from the last.</summary>
    public static AgeSexTable Join(IReadOnlyList<(AgeGroup Ages, string Name, AgeSexTable Table)> parts)
    {
        var (_, lastName, last) = parts[^1];
        var groups = new List<AgeGroup>();
        var spans = new List<(AgeSexTable Table, int Start, int Count)>();
        foreach (var (asked, name, table) in parts)
        {
            if (!table.Sexes.SequenceEqual(last.Sexes))
                throw Refusal.BadInput($"'{name}' and '{lastName}' do not have the same sexes, so they cannot be joined.");
            var ages = asked.IsOpen && asked.From < table.Ages.ClosedEnd ? new AgeGroup(asked.From, table.Ages.Range.To) : asked;
            if (!table.Ages.TryFind(ages, out var start, out var count))
                throw Refusal.BadInput($"Ages {asked} are not whole groups of '{name}', which has ages {table.Ages}. Choose a range that is.");
            groups.AddRange(table.Ages.Skip(start).Take(count));
            spans.Add((table, start, count));
        }

        var layout = AgeLayout.Of(groups);
        return last.Map((sex, oldest) => oldest.With(layout, [.. spans.SelectMany(span => span.Table[sex].Counts.Slice(span.Start, span.Count).ToArray())]));
    }
}
