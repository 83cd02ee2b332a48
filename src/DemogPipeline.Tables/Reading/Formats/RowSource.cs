using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>The rows of a table in any format, one at a time, as UTF-8 text that is valid until the next row.</summary>
internal abstract class RowSource : IDisposable
{
    private const int LongestNumber = 32;

    private byte[] bytes = new byte[1024];
    private CellBounds[] cells = new CellBounds[16];
    private int used;

    /// <summary>The line or sheet row, from 1.</summary>
    public long Line { get; private set; }

    /// <summary>The number of cells in this row.</summary>
    public int Count { get; private set; }

    /// <summary>The share of the table that has been read.</summary>
    public abstract double Progress { get; }

    /// <summary>A cell without the blanks around it. It is empty past the end of the row.</summary>
    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)column < (uint)Count ? new(bytes, cells[column].Start, cells[column].Length) : default;
    }

    /// <exception cref="InputException">The file is damaged, or is past a limit.</exception>
    public abstract bool Next();

    /// <summary>Whether the format stores that cell as a number, so that its decimal mark is a point whatever the text cells have.</summary>
    public bool IsStoredAsNumber(int column) => column < Count && cells[column].IsNumber;

    /// <summary>The unit that a spreadsheet shows that cell in: 1000 where it stores 1,234,567 and shows 1,235.</summary>
    public virtual double ShownIn(int column) => 1;

    /// <summary>The double with the same digits, so that 0.1 does not become 0.10000000149.</summary>
    public static double Widened(float number) => double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public string Text(int column) => CellText.Decode(this[column]);

    /// <summary>The cells up to the last that is not blank.</summary>
    public string[] Texts()
    {
        var count = Count;
        while (count > 0 && this[count - 1].IsEmpty)
            count--;
        var texts = new string[count];
        for (var i = 0; i < count; i++)
            texts[i] = Text(i);
        return texts;
    }

    public abstract void Dispose();

    protected void StartRow(long line) => (Line, Count, used) = (line, 0, 0);

    /// <summary>From now on, cells are marked in that buffer, or written over it.</summary>
    protected void UseBuffer(byte[] buffer) => bytes = buffer;

    /// <summary>Adds a cell that is already in the buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Mark(int start, int length, bool isNumber = false)
    {
        if (Count == cells.Length)
            Array.Resize(ref cells, 2 * Count);
        cells[Count++] = new CellBounds(start, length, isNumber);
    }

    /// <summary>Takes the blanks off the cells that were marked.</summary>
    protected void TrimCells()
    {
        for (var i = 0; i < Count; i++)
        {
            var trimmed = CellText.Trim(this[i]);
            if (trimmed.Length < cells[i].Length)
                cells[i] = bytes.AsSpan().Overlaps(trimmed, out var start) ? new CellBounds(start, trimmed.Length, IsNumber: false) : default;
        }
    }

    protected void Add(ReadOnlySpan<char> text)
    {
        var room = Room(Encoding.UTF8.GetMaxByteCount(text.Length));
        Add(room[..Encoding.UTF8.GetBytes(text, room)]);
    }

    protected void Add(ReadOnlySpan<byte> text, bool isNumber = false)
    {
        text = CellText.Trim(text);
        text.CopyTo(Room(text.Length));
        Mark(used, text.Length, isNumber);
        used += text.Length;
    }

    protected void Add(double number)
    {
        var room = Room(LongestNumber);
        number.TryFormat(room, out var length, default, CultureInfo.InvariantCulture);
        Add(room[..length], isNumber: true);
    }

    protected void Add(DateTime date) =>
        Add(date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture));

    protected void AddValue(object? value)
    {
        if (value is double number)
            Add(number);
        else if (value is DateTime date)
            Add(date);
        else
            Add(Convert.ToString(value, CultureInfo.InvariantCulture));
    }

    private Span<byte> Room(int length)
    {
        if (used + length > bytes.Length)
            Array.Resize(ref bytes, 2 * (used + length));
        return bytes.AsSpan(used);
    }

    private readonly record struct CellBounds(int Start, int Length, bool IsNumber);
}
