using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Writing;

namespace DemogPipeline.Engine.Output.Tables;

/// <summary>The <c>problems</c> table.</summary>
internal sealed class ProblemsTable(IReadOnlyList<string> identityColumns)
    : ResultTable("problems", identityColumns, Text("severity"), Text("stage"), Text("message"), Text("file"), new OutputColumn("line", ColumnType.Integer))
{
    protected override bool HasFailedCensuses => true;

    /// <summary>Adds the problems of no one census, with the identity left empty.</summary>
    public void AddForRun(IEnumerable<Problem> problems)
    {
        var nobody = new Census(new CensusIdentity(Shape.IdentityColumns, [.. Shape.IdentityColumns.Select(_ => "")]));
        nobody.Problems.AddRange(problems);
        Add(nobody);
    }

    protected override void AddRows(Census census)
    {
        foreach (var problem in census.Problems)
            Block.AddRow(Block.AddLabel(problem.Severity.ToString().ToLowerInvariant(), problem.Stage, problem.Message, problem.File, problem.Line));
    }
}
