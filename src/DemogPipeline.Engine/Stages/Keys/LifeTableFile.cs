using System.Runtime.CompilerServices;
using DemogPipeline.Demography;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>The user's own life tables. Censuses that share rows share one reading of them.</summary>
internal sealed class LifeTableFile : LifeTableChoice
{
    private readonly ConditionalWeakTable<IReadOnlyList<TextRow>, ReadTables> readings = [];
    private readonly SideTable file;
    private readonly LifeTableColumns columns;
    private readonly string? series;
    private readonly Sex? sex;
    private readonly bool eachSex;
    private readonly ReadTables? forAll;

    /// <exception cref="RefusalException">The file serves all censuses alike, and is no life table.</exception>
    public LifeTableFile(SideTable file, LifeTableColumns columns, IReadOnlyList<(string Column, string Value)> where, string? series, Sex? sex, bool eachSex)
    {
        this.file = file;
        this.columns = columns;
        this.series = series;
        this.sex = sex;
        this.eachSex = eachSex;
        if (series is not null && columns.Series is null)
            throw Refusal.BadInput($"{file.Name} has no column 'series'. Remove that key.");
        if (where.Count > 0 || !columns.MayHaveIdentity)
            forAll = Read(where.Aggregate(file.Rows, (rows, wanted) => Having(rows, wanted.Column, wanted.Value)));
    }

    public override string Description => $"the life table in {file.Name}";

    public override LifeTableSet For(StageContext context)
    {
        var reading = forAll ?? readings.GetValue(file.RowsFor(context.Identity), Read);
        foreach (var remark in reading.Remarks)
            context.Remark(remark);
        return reading.Tables;
    }

    private ReadTables Read(IReadOnlyList<TextRow> rows)
    {
        if (rows.Count == 0)
            throw Refusal.BadInput($"{file.Name} has no rows for this census. Add its life table, or pick another's with 'where'.");
        rows = OfSeries(rows);
        var bySex = columns.SexesInHeadings.Count > 0
            ? columns.SexesInHeadings.ToDictionary(each => each, _ => rows)
            : rows.GroupBy(SexOf(rows)).ToDictionary(group => group.Key, IReadOnlyList<TextRow> (group) => [.. group]);
        if (sex is { } wanted && !bySex.ContainsKey(wanted))
            throw Refusal.BadInput($"{file.Name} has no life table of {wanted.Plural()}. Remove the key 'sex'.");
        IReadOnlyList<Sex> sexes = sex is { } only ? [only]
            : bySex.ContainsKey(Sex.Male) && bySex.ContainsKey(Sex.Female) ? [Sex.Male, Sex.Female]
            : [bySex.Keys.Max()];

        var remarks = new List<Remark>();
        var tables = LifeTableSet.Of(sexes, each =>
        {
            var built = new LifeTableRows(file, columns, each, bySex[each]).Build();
            remarks.AddRange(built.Remarks.Select(remark => remark with { Message = $"{file.Name}: {remark.Message}" }));
            return built.Table;
        });
        if (eachSex && !tables.IsSplitBySex)
            tables = new LifeTableSet(tables[sexes[0]], tables[sexes[0]]);
        return new ReadTables(tables, [.. remarks.Distinct()]);
    }

    private IReadOnlyList<TextRow> OfSeries(IReadOnlyList<TextRow> rows)
    {
        if (columns.Series is not { } column)
            return rows;
        if (series is not null)
            return Having(rows, file.Header[column], series);
        var names = rows.Select(row => row.Cells[column]).Distinct(Names.Comparer).ToList();
        return names.Count == 1 ? rows : throw Refusal.BadInput($"{file.Name} has the life tables {Names.List(names, "and")}. Choose one with 'series'.");
    }

    private List<TextRow> Having(IReadOnlyList<TextRow> rows, string heading, string value)
    {
        var column = file.FindColumn(heading) ?? throw Refusal.BadInput($"{file.Name} has no column '{heading}'. {Names.Suggest(heading, file.Header)}");
        return rows.Where(row => Names.Same(row.Cells[column], value.Trim())).ToList() is [_, ..] found
            ? found
            : throw Refusal.BadInput(
                $"{file.Name} has no rows with {heading} '{value}'. {Names.Suggest(value, rows.Select(row => row.Cells[column]).Distinct().Take(20))}");
    }

    private Func<TextRow, Sex> SexOf(IReadOnlyList<TextRow> rows)
    {
        if (columns.Sex is not { } column)
            return _ => sex ?? SexInTitle();
        var codes = new SexCodes(new LoadOptions(), rows.Select(row => Words.Fold(row.Cells[column])).ToHashSet(), file.Header[column]);
        return row => SideLabels.SexIn(file, row, column, codes);
    }

    private Sex SexInTitle()
    {
        var named = Words.Of(file.Title)
            .Where(word => word.Text.Length > 2)
            .Select(word => SexCodes.FromWords(word.Text))
            .Where(label => label is SexLabel.Male or SexLabel.Female);
        return named.Distinct().ToList() is [{ } only] ? (Sex)only : Sex.Both;
    }

    private sealed record ReadTables(LifeTableSet Tables, IReadOnlyList<Remark> Remarks);
}
