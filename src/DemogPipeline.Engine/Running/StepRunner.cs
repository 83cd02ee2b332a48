using System.Collections.Concurrent;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Authoring;

namespace DemogPipeline.Engine.Running;

/// <summary>Runs one step over the censuses of one run, keeping each fault to the census that met it.</summary>
internal sealed class StepRunner(Step step)
{
    private readonly ConcurrentDictionary<Census, List<Census>> madeBefore = new();
    private Peers peers = Peers.None;
    private long applied;

    public Step Step { get; } = step;

    /// <summary>Whether the step must see every census before it can run.</summary>
    public bool WaitsForAll => Grouping != Grouping.Alone;

    /// <summary>The number of censuses to which the step added a result.</summary>
    public long Applied => Interlocked.Read(ref applied);

    public LeftOut LeftOut { get; } = new(step);

    private Grouping Grouping { get; } = (step.Stage as GroupStage)?.GroupBy(step.Settings) ?? Grouping.Alone;

    /// <summary>Splits all the censuses of a run into those that the step sees together.</summary>
    public IEnumerable<Census[]> Groups(IEnumerable<Census> censuses)
    {
        var all = censuses.ToList();
        peers = WaitsForAll ? new Peers(all) : Peers.None;
        static double DateOf(Census census) => census.Identity.Date?.Years ?? double.MaxValue;
        return Grouping switch
        {
            Grouping.Place =>
                all.GroupBy(census => census.Identity.Place).Select(place => place.OrderBy(DateOf).ToArray()),
            Grouping.Date => all.GroupBy(census => census.Identity.Date).Select(date => date.ToArray()),
            Grouping.All => [[.. all]],
            _ => all.Select(census => new[] { census }),
        };
    }

    /// <summary>Runs on one group, or on any censuses at all where the step does not wait.</summary>
    public void Run(Census[] censuses, CancellationToken token)
    {
        var count = 0;
        if (WaitsForAll)
        {
            count = RunTogether(censuses);
        }
        else
        {
            foreach (var census in censuses)
            {
                token.ThrowIfCancellationRequested();
                count += Step.Stage is CensusStage stage ? RunAlone(stage, census) : RunTogether([census]);
            }
        }

        Interlocked.Add(ref applied, count);
    }

    /// <summary>That census, after any that the step added to the run just before it.</summary>
    public IEnumerable<Census> WithAdded(Census census) => (madeBefore.GetValueOrDefault(census) ?? []).Append(census);

    private int RunAlone(CensusStage stage, Census census)
    {
        var added = false;
        var isLeftOut = false;
        foreach (var call in Step.CallsOn([census]))
        {
            if (Begin(census, call) is not { } context)
                continue;
            try
            {
                stage.Run(context);
            }
            catch (Exception error) when (StageContext.ConcernsOneCensus(error))
            {
                context.Refuse(error);
            }

            added |= context.Finish();
            isLeftOut |= context.IsLeftOut;
        }

        if (isLeftOut)
            LeftOut.Add(census.Identity.ToString());
        return added ? 1 : 0;
    }

    private int RunTogether(Census[] group)
    {
        var added = new HashSet<Census>();
        var skipped = new HashSet<Census>();
        foreach (var call in Step.CallsOn(group))
        {
            var contexts = group.Select(census => Begin(census, call)).OfType<StageContext>().ToList();
            try
            {
                if (contexts.Count > 0)
                    ((GroupStage)Step.Stage).Run(contexts, Absent(group, contexts, call));
            }
            catch (Exception error) when (StageContext.ConcernsOneCensus(error))
            {
                contexts.ForEach(context => context.Refuse(error));
            }

            skipped.UnionWith(contexts.Where(context => context.IsLeftOut).Select(context => context.Census));
            added.UnionWith(contexts.FindAll(context => context.Finish()).Select(context => context.Census));
            foreach (var context in contexts.Where(context => !context.IsRefused && context.NewCensuses is not null))
            {
                context.NewCensuses!.ForEach(made => made.Combination = context.Census.Combination);
                madeBefore[context.Census] = context.NewCensuses!;
                added.Add(context.Census);
            }
        }

        RecordLeftOut(group, skipped, anyResult: added.Count > 0);
        return added.Count;
    }

    private List<StageContext> Absent(Census[] group, List<StageContext> present, StageCall call) => present.Count == group.Length
        ? []
        : [.. group.Except(present.Select(context => context.Census)).Select(census => new StageContext(census, Step, null, call))];

    /// <summary>A place's result is filed under one of its censuses, so the others miss nothing.</summary>
    private void RecordLeftOut(Census[] group, HashSet<Census> skipped, bool anyResult)
    {
        if (Grouping == Grouping.Place && anyResult)
            return;
        foreach (var census in skipped)
            LeftOut.Add(census.Identity.ToString());
        if (Grouping == Grouping.Place && group is [var lone] && skipped.Count > 0)
            LeftOut.AddLone(lone.Identity);
    }

    /// <summary>Null where the census has failed, or lacks the series.</summary>
    private StageContext? Begin(Census census, StageCall call)
    {
        if (census.Failed && Step.Stage is not GroupStage { SeesFailed: true })
            return null;
        var reads = Step.Stage.Spec.Reads;
        var input = reads switch
        {
            Reads.EachSeries => census.Find(call.From!),
            Reads.SeriesTogether => Step.InputsIn(census).FirstOrDefault(),
            _ => null,
        };
        var context = new StageContext(census, Step, input, call) { Peers = peers };
        if (input is not null || reads == Reads.Nothing)
            return context;
        context.Skip($"This census has no series '{call.From}'.");
        return null;
    }
}
