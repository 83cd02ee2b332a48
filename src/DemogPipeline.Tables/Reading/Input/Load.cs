namespace DemogPipeline.Tables.Reading.Input;

internal static class Load
{
    /// <summary>The stage that the reader's problems are filed under.</summary>
    public const string Stage = "load";
}
