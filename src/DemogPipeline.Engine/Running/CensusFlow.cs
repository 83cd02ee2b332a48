using System.Runtime.ExceptionServices;
using System.Threading.Tasks.Dataflow;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Output.Tables;

namespace DemogPipeline.Engine.Running;

/// <summary>
/// The Dataflow graph of a run: reader, a block for each step, a block for each sink. Every block is bounded, so a slow one
/// holds the reader back, and ordered, so the output does not depend on the number of jobs.
/// </summary>
internal sealed class CensusFlow : IDisposable
{
    // Large enough to make a block's cost per message vanish, and small enough for a batch to stay in a core's cache.
    private const int LargestBatch = 32;

    private readonly int jobs;
    private readonly TaskScheduler scheduler;
    private readonly CancellationTokenSource stop;
    private Exception? fault;

    private CensusFlow(int jobs, CancellationToken cancellation)
    {
        this.jobs = jobs;
        scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, jobs).ConcurrentScheduler;
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    }

    /// <summary>The first exception from the reader or a sink stops every block, and is thrown once all have stopped.</summary>
    public static async Task RunAsync(
        Func<CancellationToken, IEnumerable<Census>> read,
        IReadOnlyList<VariedStep> steps,
        IReadOnlyList<ICensusSink> sinks,
        int jobs,
        CancellationToken cancellation)
    {
        using var flow = new CensusFlow(jobs, cancellation);
        List<IPropagatorBlock<Batch, Batch>> blocks = [.. steps.Select(flow.Computing), .. sinks.Select(flow.Writing)];
        foreach (var (block, next) in blocks.Zip(blocks.Skip(1)))
            block.LinkTo(next, new DataflowLinkOptions { PropagateCompletion = true });
        blocks[^1].LinkTo(DataflowBlock.NullTarget<Batch>());

        var reading = Task.Factory.StartNew(
            () => flow.Guard(() => flow.Feed(read, blocks[0])),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        await Task.WhenAll([reading, .. blocks.Select(block => block.Completion)]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (flow.fault is not null)
            ExceptionDispatchInfo.Throw(flow.fault);
    }

    public void Dispose() => stop.Dispose();

    // Batches start at one census and grow, so that a handful of censuses still run in parallel.
    private void Feed(Func<CancellationToken, IEnumerable<Census>> read, ITargetBlock<Batch> first)
    {
        void Send(Batch batch) => first.SendAsync(batch, stop.Token).GetAwaiter().GetResult();
        var waiting = new List<Census>();
        var sent = 0L;
        foreach (var census in read(stop.Token))
        {
            stop.Token.ThrowIfCancellationRequested();
            waiting.Add(census);
            if (waiting.Count < Math.Clamp(sent / 8, 1, LargestBatch))
                continue;
            Send(new Batch([.. waiting], IsLast: false));
            sent += waiting.Count;
            waiting.Clear();
        }

        Send(new Batch([.. waiting], IsLast: true));
        first.Complete();
    }

    private IPropagatorBlock<Batch, Batch> Computing(VariedStep step) =>
        step.WaitsForAll ? Gathering(step) : Passing(batch => step.Run(batch.Censuses, stop.Token), jobs);

    private TransformBlock<Batch, Batch> Writing(ICensusSink sink) => Passing(batch => Array.ForEach(batch.Censuses, sink.Add), 1);

    private TransformBlock<Batch, Batch> Passing(Action<Batch> work, int parallelism) => new(
        batch =>
        {
            Guard(() => work(batch));
            return batch;
        },
        BlockOptions(parallelism));

    /// <summary>Holds every census until the last has come, runs the step on each group, and lets them go on in their order.</summary>
    private TransformManyBlock<Batch, Batch> Gathering(VariedStep step)
    {
        var held = new List<Batch>();
        return new TransformManyBlock<Batch, Batch>(
            batch =>
            {
                held.Add(batch);
                if (!batch.IsLast)
                    return [];
                var options = new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = stop.Token, TaskScheduler = TaskScheduler.Default };
                Guard(() => Parallel.ForEach(step.Groups(held.SelectMany(each => each.Censuses)).ToList(), options, group => step.Run(group, stop.Token)));
                var released = held.ConvertAll(each => each with { Censuses = step.WithAdded(each.Censuses) });
                held.Clear();
                return released;
            },
            BlockOptions(1));
    }

    private ExecutionDataflowBlockOptions BlockOptions(int parallelism) => new()
    {
        MaxDegreeOfParallelism = parallelism,
        BoundedCapacity = Math.Max(2, parallelism),
        TaskScheduler = scheduler,
        CancellationToken = stop.Token,
    };

    // Dataflow passes a fault downstream only, and drops a message whose work was cancelled. Stopping all blocks here leaves
    // none waiting on a dead neighbour, and no census lost in silence.
    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref fault, error, null);
            stop.Cancel();
        }
    }

    private sealed record Batch(Census[] Censuses, bool IsLast);
}
