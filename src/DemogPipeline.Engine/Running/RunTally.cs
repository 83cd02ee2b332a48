using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Output;
using DemogPipeline.Engine.Output.Tables;
using DemogPipeline.Report.Gathering;

namespace DemogPipeline.Engine.Running;

/// <summary>Counts censuses and problems, and keeps the first few of the problems.</summary>
internal sealed class RunTally(Action<long> progress) : ICensusSink
{
    private const int KeptOfEachSeverity = 100;
    private const int CensusesBetweenReports = 16;

    private readonly long[] bySeverity = new long[3];
    private readonly List<CensusProblem> problems = [];
    private readonly CensusNames names = new();
    private long censuses;
    private long failed;

    public RunCounts Counts => new(censuses, failed, bySeverity[(int)Severity.Warning], bySeverity[(int)Severity.Note]);

    public IReadOnlyList<CensusProblem> Problems => problems;

    public ProblemLog WarningKinds => field ??= new ProblemLog(names) { KeepsNotes = false };

    public void Add(Census census)
    {
        names.Add(census.Identity);
        WarningKinds.Add(censuses, census);
        failed += census.Failed ? 1 : 0;
        foreach (var problem in census.Problems)
            Add(census.Identity, problem);
        if (++censuses % CensusesBetweenReports == 0 || censuses < CensusesBetweenReports)
            progress(censuses);
    }

    public void Add(CensusIdentity? identity, Problem problem)
    {
        if ((++bySeverity[(int)problem.Severity] <= KeptOfEachSeverity || identity is null) && problem.Severity != Severity.Note)
            problems.Add(new CensusProblem(identity?.ToString() ?? "", problem));
    }
}
