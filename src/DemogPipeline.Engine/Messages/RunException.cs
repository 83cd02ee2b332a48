namespace DemogPipeline.Engine;

/// <summary>A run could not read its input or write its output, so nothing was written. The message names the place and the fix.</summary>
public sealed class RunException(string message, Exception? cause = null) : Exception(message, cause);
