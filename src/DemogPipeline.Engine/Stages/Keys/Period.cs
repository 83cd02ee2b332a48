using System.Text.Json.Nodes;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>A year, which stands for its middle, or the time from the middle of one year to that of a later one.</summary>
internal readonly record struct Period(int From, int To)
{
    public static Option<Period> Key { get; } = new("year", "A calendar year, or a period such as 2020-2025.", new PeriodType());

    public static Period? Parse(string text) => text.Split('-', '–').Select(CensusDate.Parse).ToArray() switch
    {
        [{ IsExact: false } year] => new Period(year.Year, year.Year),
        [{ IsExact: false } from, { IsExact: false } to] when to.Year > from.Year => new Period(from.Year, to.Year),
        _ => null,
    };

    public override string ToString() => From == To ? $"{From}" : $"{From}-{To}";

    private sealed class PeriodType : OptionType
    {
        public override string Description => "a year or a period";

        // Any number of four digits is taken as meant for a year, so that a wrong one is named.
        public override bool Fits(Node node) => node is Scalar { Text: { Length: >= 4 } text } && text[..4].All(char.IsAsciiDigit);

        public override Value? Read(Node node, OptionSite site) => node is Scalar scalar && Parse(scalar.Text) is { } period
            ? new FixedValue(node, period)
            : site.Checker.Reject(node, $"{node.Shown} is not a year or a period.", "Write 2020, or 2020-2025.");

        public override JsonObject Schema(bool perCensus) => Schemas.Text();
    }
}
