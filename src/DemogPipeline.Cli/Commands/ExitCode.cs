namespace DemogPipeline.Cli.Commands;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>
    /// Some censuses or files failed and the rest were written, a strict run had warnings, or results differ.
    /// </summary>
    public const int Flawed = 1;

    public const int NothingWritten = 2;

    /// <summary>128 plus the signal's number, which is how a shell learns that it should stop too.</summary>
    public const int Interrupted = 130, Terminated = 143;
}
