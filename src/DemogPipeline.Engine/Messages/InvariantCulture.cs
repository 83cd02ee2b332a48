using System.Globalization;

namespace DemogPipeline.Engine.Messages;

/// <summary>Until disposed, numbers in messages and names do not depend on the host program's locale, here or in any task started from here.</summary>
internal sealed class InvariantCulture : IDisposable
{
    private readonly CultureInfo before = CultureInfo.CurrentCulture;

    public InvariantCulture() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = before;
}
