using System.Diagnostics;
using System.Globalization;
using DemogPipeline.Engine.Output;

/// <summary>The runtime calls this before the command's own code where DOTNET_STARTUP_HOOKS names this assembly. It must have no namespace.</summary>
internal static class StartupHook
{
    /// <summary>Shell lines that make the command kill itself after that step of putting its files in place.</summary>
    public static string KillAfter(int step) => $"export DOTNET_STARTUP_HOOKS='{typeof(StartupHook).Assembly.Location}' KILL_AFTER_STEP={step}";

    public static void Initialize()
    {
        var stepsLeft = int.Parse(Environment.GetEnvironmentVariable("KILL_AFTER_STEP"), CultureInfo.InvariantCulture);
        Publication.AfterEachStep = () =>
        {
            if (--stepsLeft > 0)
                return;
            Process.GetCurrentProcess().Kill();
            Thread.Sleep(Timeout.Infinite);
        };
    }
}
