using System.Text;

namespace DemogPipeline.Cli.Commands;

/// <summary>Memory can also run out where nothing catches it: on a thread of the runtime's own, or while an error is being reported.</summary>
internal static class OutOfMemory
{
    public const string Message = "There is not enough memory, so nothing was written. Split the input, or run it with fewer --jobs.";

    /// <summary>Makes ready all that is needed to say so then, when nothing more can be allocated.</summary>
    public static void Prepare()
    {
        var errors = Console.OpenStandardError();
        var message = Encoding.UTF8.GetBytes($"error: {Message}\n");
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
        {
            if (!Engine.Authoring.Memory.RanOut(unhandled.ExceptionObject as Exception))
                return;
            errors.Write(message);
            Environment.Exit(ExitCode.NothingWritten);
        };
    }
}
