using DemogPipeline.Engine;

namespace DemogPipeline.Cli.Terminal;

/// <summary>Shows how far a long run has come: a bar on a terminal, and otherwise a plain line now and then. A short run shows nothing.</summary>
internal sealed class ProgressDisplay(Log log, TimeProvider time) : IProgress<RunProgress>, IDisposable
{
    private const int BarWidth = 24;

    private static readonly TimeSpan FirstShown = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan BetweenFrames = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan FirstLine = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    private readonly long start = time.GetTimestamp();
    private TimeSpan next = log.IsTerminal ? FirstShown : FirstLine;

    public static string Bar(RunProgress progress, TimeSpan elapsed)
    {
        var filled = (int)(BarWidth * Math.Clamp(progress.Fraction, 0, 1));
        var left = progress.Fraction is > 0.02 and < 1 ? $", about {Duration(elapsed * (1 - progress.Fraction) / progress.Fraction)} left" : "";
        return $"[{new string('#', filled)}{new string('-', BarWidth - filled)}] {100 * progress.Fraction,3:0}%  "
            + $"{Wording.Count(progress.Censuses, "census")}{left}";
    }

    public void Report(RunProgress value)
    {
        var elapsed = time.GetElapsedTime(start);
        if (elapsed < next || log.IsQuiet)
            return;
        next = elapsed + (log.IsTerminal ? BetweenFrames : BetweenLines);
        if (log.IsTerminal)
        {
            log.Status(Bar(value, elapsed));
        }
        else if (value.Fraction is >= 0.01 and < 1)
        {
            log.Info(
                "progress",
                $"{Wording.Count(value.Censuses, "census")} done, {100 * value.Fraction:0}% of the input read",
                ("censuses", value.Censuses),
                ("fraction", value.Fraction));
        }
    }

    public void Dispose() => log.Status("");

    private static string Duration(TimeSpan span) => span.TotalSeconds < 90 ? $"{Math.Ceiling(span.TotalSeconds)} s" : $"{span.TotalMinutes:0} min";
}
