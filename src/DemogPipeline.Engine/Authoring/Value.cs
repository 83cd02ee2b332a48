using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Authoring;

/// <summary>The checked value of an option: one for all censuses, or one found for each.</summary>
internal abstract class Value(Node filledIn)
{
    /// <summary>As the manifest shows it: names in their proper case, and defaults written out.</summary>
    public Node FilledIn { get; } = filledIn;

    public abstract object For(StageContext context);

    /// <summary>False where it is given by census and this one is not listed.</summary>
    public virtual bool Lists(StageContext context) => true;

    /// <summary>A value made of others. It is built once where none of them differs by census.</summary>
    public static Value Combine(Node filledIn, IReadOnlyList<Value> parts, Func<IReadOnlyList<object>, object> build) =>
        parts.All(part => part is FixedValue)
            ? new FixedValue(filledIn, build([.. parts.Select(part => ((FixedValue)part).Content)]))
            : new VaryingValue(filledIn, context => build([.. parts.Select(part => part.For(context))]));
}

internal sealed class FixedValue(Node filledIn, object content) : Value(filledIn)
{
    public object Content { get; } = content;

    public override object For(StageContext context) => Content;
}

internal sealed class VaryingValue(Node filledIn, Func<StageContext, object> find, Func<StageContext, bool>? lists = null) : Value(filledIn)
{
    public override bool Lists(StageContext context) => lists?.Invoke(context) ?? true;

    public override object For(StageContext context) => find(context);
}
