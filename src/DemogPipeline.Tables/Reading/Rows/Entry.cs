using System.Runtime.InteropServices;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>One cell of counts with its place in a census. It has no references, so that it can be set aside on disk as it is.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Entry
{
    public double Value;

    public long Line;

    /// <summary>In the <see cref="NameList"/> of categories; 0 for none.</summary>
    public int Category;

    /// <summary>In the <see cref="NameList"/> of messages: what is wrong, or would be if no total explains it; 0 for nothing.</summary>
    public int Fault;

    /// <summary>Which of the tables being read it is from.</summary>
    public ushort Table;

    public AgeLabel Age;

    public SexLabel Sex;

    /// <summary><see cref="CellKind.Text"/> marks a row that fails its census.</summary>
    public CellKind Kind;

    /// <summary>Whether <see cref="Value"/> is the fraction of a tally, in the units of its exact sum.</summary>
    public bool IsFraction;
}

/// <summary>Numbers the texts that entries refer to. Number 0 is the empty text.</summary>
internal sealed class NameList(int most)
{
    private readonly Lock gate = new();
    private readonly List<string> names = [""];
    private readonly Dictionary<string, int> numbers = new() { [""] = 0 };

    public string this[int number] => names[number];

    /// <summary>Null once the list is full.</summary>
    public int? NumberOf(string name)
    {
        lock (gate)
        {
            if (numbers.TryGetValue(name, out var number))
                return number;
            if (names.Count > most)
                return null;
            names.Add(name);
            return numbers[name] = names.Count - 1;
        }
    }
}
