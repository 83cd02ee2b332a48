using DemogPipeline.Engine.Messages;

namespace DemogPipeline.Engine.Authoring;

/// <summary>A check across several keys. It gives the mistake and its fix in words, or null.</summary>
internal delegate string? Rule(Settings settings);

/// <summary>The usual rules.</summary>
internal static class Rules
{
    public static Rule ExactlyOne(params Option[] options) => settings => AtLeastOne(options)(settings) ?? AtMostOne(options)(settings);

    public static Rule AtLeastOne(params Option[] options) =>
        settings => options.Any(settings.Has) ? null : $"Give {Quoted(options, "or")}.";

    public static Rule AtMostOne(params Option[] options) =>
        settings => options.Count(settings.IsGiven) <= 1 ? null : $"Give only one of {Quoted(options.Where(settings.IsGiven), "and")}.";

    public static Rule Together(params Option[] options) =>
        settings => options.All(settings.Has) || !options.Any(settings.IsGiven) ? null : $"Give {Quoted(options, "and")} together.";

    private static string Quoted(IEnumerable<Option> options, string conjunction) => Names.List(options.Select(option => $"'{option.Name}'"), conjunction);
}
