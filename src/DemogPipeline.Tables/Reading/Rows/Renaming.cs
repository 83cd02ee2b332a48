using System.Collections.Concurrent;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Gives places the names that the user asked for, before their rows are gathered. Safe to share between threads.</summary>
internal sealed class Renaming(LoadOptions options)
{
    private readonly ConcurrentDictionary<string, bool> used = new(StringComparer.Ordinal);

    public bool IsAsked { get; } = options.Rename.Count > 0;

    public IEnumerable<string> Unused => options.Rename.Keys.Where(name => !used.ContainsKey(name));

    /// <summary>A name is a whole identity value, or whole parts of a path such as Kenya 2009/Bomet.</summary>
    public string Of(string value)
    {
        foreach (var (name, instead) in options.Rename)
        {
            var start = $"/{value}/".IndexOf($"/{name}/", StringComparison.OrdinalIgnoreCase);
            if (start < 0)
                continue;
            used[name] = true;
            return value[..start] + instead + value[(start + name.Length)..];
        }

        return value;
    }
}
