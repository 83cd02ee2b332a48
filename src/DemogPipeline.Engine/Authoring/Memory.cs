namespace DemogPipeline.Engine.Authoring;

internal static class Memory
{
    /// <summary>Whether that is the cause of an exception, however a parallel loop, a library or a type's initialiser has wrapped it.</summary>
    public static bool RanOut(Exception? error) => error switch
    {
        null => false,
        OutOfMemoryException => true,
        AggregateException several => several.InnerExceptions.Any(RanOut),
        _ => RanOut(error.InnerException),
    };
}
