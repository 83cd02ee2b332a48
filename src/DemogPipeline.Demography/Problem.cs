namespace DemogPipeline.Demography;

/// <summary>How much a problem matters.</summary>
public enum Severity
{
    /// <summary>Something was skipped, repaired or assumed in the ordinary way.</summary>
    Note,

    /// <summary>The result stands, but should be looked at.</summary>
    Warning,

    /// <summary>The census failed, and has no results.</summary>
    Error,
}

/// <summary>A row of the <c>problems</c> table.</summary>
/// <param name="Severity">How much it matters.</param>
/// <param name="Stage">The stage that met it, or <c>load</c>.</param>
/// <param name="Message">The cause, and the fix where there is one.</param>
/// <param name="File">The input at fault, as the pipeline names it.</param>
/// <param name="Line">The line or sheet row of that input, from 1.</param>
public sealed record Problem(Severity Severity, string Stage, string Message, string? File = null, long? Line = null);
