using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Gathering;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Building;

/// <summary>Makes a census from its entries. The result does not depend on their order.</summary>
internal sealed class CensusBuilder
{
    private const int MostFaults = 5;

    private readonly Run run;
    private readonly Findings findings;
    private readonly TableBuilder tables;
    private readonly Categories categories;
    private readonly bool hasSeveralFiles;
    private RecordSums? records;

    public CensusBuilder(Run run, IReadOnlyList<TableRun> tableRuns)
    {
        this.run = run;
        hasSeveralFiles = tableRuns.DistinctBy(table => table.Table.Source.File.Name).Skip(1).Any();
        findings = new Findings(tableRuns);
        tables = new TableBuilder(run, findings);
        categories = new Categories(run, tables, findings);
    }

    public void ExpectRecords(RecordRange range) => records = new RecordSums(range, run.Options);

    /// <summary>Null for a census whose every cell is blank, as in the years that a wide table has no figures for.</summary>
    public LoadedTable? Build(ReadOnlySpan<byte> identity, Span<Entry> entries)
    {
        if (entries.IsEmpty)
            return null;
        var origin = Origin.Of(entries[0]);
        (AgeSexTable? Table, IReadOnlyList<Category> Parts) census = (null, []);
        try
        {
            if (!ReportFaults(entries))
            {
                census = Tables(records is null ? entries : records.Sum(entries), origin);
                if (census.Table is null)
                {
                    findings.TableOf(origin).EmptyCensuses++;
                    findings.Take();
                    return null;
                }
            }
        }
        catch (BadCensusException error)
        {
            findings.Add(Severity.Error, error.Message, error.Origin);
        }

        findings.TableOf(origin).Censuses++;
        if (hasSeveralFiles)
            NoteMergedFiles(entries, origin);
        return new LoadedTable(run.Identity.Parse(identity), census.Table, census.Parts, findings.Take())
        {
            Source = origin.Table,
            IsVouchedFor = tables.IsVouchedFor,
            Headed = run.Options.AddsUp ? null : findings.TableOf(origin).Headed,
        };
    }

    private void NoteMergedFiles(ReadOnlySpan<Entry> entries, Origin origin)
    {
        SortedSet<string>? files = null;
        foreach (ref readonly var entry in entries)
        {
            if (entry.Table != origin.Table)
                (files ??= new(StringComparer.Ordinal) { FileOf(origin) }).Add(FileOf(Origin.Of(entry)));
        }

        if (files is { Count: > 1 })
            findings.Add(Severity.Note, $"This census was put together from the files {CellText.QuoteSome([.. files])}.", origin);
    }

    private string FileOf(Origin origin) => findings.TableOf(origin).Table.Source.File.Name;

    private bool ReportFaults(ReadOnlySpan<Entry> entries)
    {
        var faults = 0;
        var last = (Line: 0L, Fault: 0);
        foreach (ref readonly var entry in entries)
        {
            if (entry.Kind != CellKind.Text || (entry.Line, entry.Fault) == last)
                continue;
            last = (entry.Line, entry.Fault);
            if (++faults <= MostFaults)
            {
                findings.Add(
                    Severity.Error,
                    run.Messages[entry.Fault] + (faults == MostFaults ? " Any further bad rows of this census are not listed." : ""),
                    Origin.Of(entry));
            }
        }

        return faults > 0;
    }

    private (AgeSexTable?, IReadOnlyList<Category>) Tables(Span<Entry> entries, Origin origin)
    {
        AgeConventions.Apply(entries, run.Options, findings.TableOf(origin));
        var (table, parts) = entries[0].Category > 0 ? categories.Build(entries) : (tables.Build(entries, isSparse: records is not null), []);
        if (table is null)
            return (null, []);
        return run.Options.OpenAge is { } age
            ? (WithOpenAge(table, age, origin), [.. parts.Select(part => part with { Table = WithOpenAge(part.Table, age, origin) })])
            : (table, parts);
    }

    private AgeSexTable WithOpenAge(AgeSexTable table, int age, Origin origin)
    {
        var ages = table.Ages;
        var open = ages.IndexOfBound(age);
        if (open < 0 && (ages.HasOpenGroup || age < ages.ClosedEnd || records is null))
            throw new BadCensusException($"`open-age` is {age}, but no group starts there in the ages {ages}. Give an age that starts a group.", origin);
        if (!run.Options.AddsUp && open < ages.Count - 1)
        {
            throw new BadCensusException(
                $"Rates and survivors cannot be summed into an open group, so `open-age` must be the last age, {ages[^1].From}.", origin);
        }

        // Nobody in the records may have reached the open age.
        int[] bounds = open >= 0 ? [.. ages.Bounds[..(open + 1)]] : [.. ages.Bounds, .. Enumerable.Range(ages.ClosedEnd + 1, age - ages.ClosedEnd)];
        var layout = AgeLayout.FromBounds(bounds, open: true);
        return table.Map(counts =>
        {
            var sums = new double[layout.Count];
            for (var i = 0; i < ages.Count; i++)
                sums[Math.Min(i, sums.Length - 1)] += counts.Counts[i];
            return counts.With(layout, sums);
        });
    }
}
