namespace DemogPipeline.Engine.Tests;

/// <summary>
/// Holds each stage of the catalogue to a law, unless the law says why it does not apply to that stage.
/// </summary>
internal static class Law
{
    /// <summary>Each stage with its example's keys, and with each of its methods.</summary>
    public static TheoryData<string> Variants =>
        [.. StageVariant.All.Where(variant => variant.Option is null or "method").Select(variant => variant.Name)];

    public static TheoryData<string> Stages =>
        [.. StageVariant.All.Where(variant => variant.Option is null).Select(variant => variant.Name)];

    /// <summary>Fails where there is a breach that no reason covers.</summary>
    /// <param name="variant">The stage.</param>
    /// <param name="breaches">Each in words.</param>
    /// <param name="exempt">Reasons, each with the stages that it covers.</param>
    public static void Holds(StageVariant variant, IEnumerable<string> breaches, Dictionary<string, string[]> exempt)
    {
        if (exempt.Values.Any(variant.IsAmong))
            return;
        var found = breaches.Take(4).ToList();
        Assert.True(found.Count == 0, $"{variant.Name}: {string.Join(" | ", found)}");
    }
}
