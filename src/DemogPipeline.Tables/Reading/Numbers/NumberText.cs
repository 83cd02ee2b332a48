using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Numbers;

internal enum CellKind : byte
{
    Text,
    Number,

    /// <summary>Blank, or a sign for "not available".</summary>
    Missing,

    /// <summary>A dash, which offices print for "none".</summary>
    Nil,
}

/// <summary>Reads numbers as offices print them: grouped in thousands or lakhs, with either decimal mark, and with flags behind.</summary>
internal static class NumberText
{
    /// <summary>Whole numbers of up to so many digits are exact in a double.</summary>
    private const int ExactDigits = 15;
    private const int LongestNumber = 64;

    private static ReadOnlySpan<byte> FlagLetters => "bcdefinprsuzBCDEFINPRSUZ"u8;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The quick way for digits with at most one <paramref name="mark"/>, which is 0 while the mark is undecided.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> cell, byte mark, out double value)
    {
        value = 0;
        if (cell.Length is 0 or > ExactDigits)
            return false;
        var (digits, decimals) = (0L, 0);
        for (var i = 0; i < cell.Length; i++)
        {
            var digit = (uint)(cell[i] - '0');
            if (digit <= 9)
                digits = (digits * 10) + digit;
            else if (cell[i] == mark && mark != 0 && decimals == 0 && i < cell.Length - 1)
                decimals = cell.Length - 1 - i;
            else
                return false;
        }

        // Both are exact, so the quotient is the nearest double, as a full parser would give.
        value = decimals == 0 ? digits : digits / PowersOfTen[decimals];
        return true;
    }

    /// <summary>What a cell is with either decimal mark.</summary>
    public static CellKind KindOf(ReadOnlySpan<byte> cell) =>
        Parse(cell, '.', out _) is not CellKind.Text and var kind ? kind : Parse(cell, ',', out _);

    public static CellKind KindOf(string cell) => KindOf(cell, out _);

    /// <summary>The value is good for judging a column, but not as a count: it takes a point for the decimal mark where it can.</summary>
    public static CellKind KindOf(string cell, out double roughValue)
    {
        roughValue = 0;
        if (cell.Length > LongestNumber / 3)
            return cell.Length <= LongestNumber && Ascii.IsValid(cell) ? Either(Encoding.UTF8.GetBytes(cell), out roughValue) : CellKind.Text;
        Span<byte> bytes = stackalloc byte[LongestNumber];
        return Either(bytes[..Encoding.UTF8.GetBytes(cell, bytes)], out roughValue);
    }

    public static CellKind Parse(ReadOnlySpan<byte> cell, char mark, out double value)
    {
        if (TryParsePlain(cell, (byte)mark, out value))
            return CellKind.Number;
        if (cell.Length > LongestNumber)
            return CellKind.Text;

        // A margin of error is no count, and no label either.
        if (cell.StartsWith("±"u8) || cell.StartsWith("+/-"u8))
            return CellKind.Missing;
        if (WithAsciiDigits(cell) is { } ascii)
            cell = ascii;
        cell = WithoutFlags(cell);
        if (cell.IndexOfAnyInRange((byte)'0', (byte)'9') < 0)
            return KindWithoutDigits(cell);
        Span<byte> plain = stackalloc byte[LongestNumber];
        var length = WithoutGrouping(cell, mark, plain);
        return length > 0 && Utf8Parser.TryParse(plain[..length], out value, out var used) && used == length && double.IsFinite(value)
            ? CellKind.Number
            : CellKind.Text;
    }

    /// <summary>Without <c>*</c>, <c>(p)</c> or the letters that follow a blank in <c>83118501 bep</c>.</summary>
    public static ReadOnlySpan<byte> WithoutFlags(ReadOnlySpan<byte> cell)
    {
        cell = CellText.Trim(cell.TrimEnd((byte)'*'));
        if (cell is [.., _, (byte)'(' or (byte)'[', var flag, (byte)')' or (byte)']'] && char.IsAsciiLetter((char)flag))
            return CellText.Trim(cell[..^3]);
        var blank = cell.LastIndexOf((byte)' ');
        var flags = cell[(blank + 1)..];
        var areFlags = blank > 0 && flags.Length <= 4 && (cell[0] == ':' || (char.IsAsciiDigit((char)cell[blank - 1]) && flags.Trim(FlagLetters).IsEmpty));
        return areFlags ? CellText.Trim(cell[..blank]) : cell;
    }

    /// <summary>The length of the blank or apostrophe that starts the text, or 0.</summary>
    public static int BlankGroupMark(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)' ' or (byte)'\'', ..] => 1,
        [0xC2, 0xA0, ..] => 2,
        [0xE2, 0x80, 0x89 or 0xAF or 0x99 or 0x87, ..] => 3,
        _ => 0,
    };

    /// <summary>Null unless the cell starts with an Arabic or a full-width digit. Arabic's own marks for thousands and decimals cannot be confused.</summary>
    private static byte[]? WithAsciiDigits(ReadOnlySpan<byte> cell)
    {
        if (cell is not ([0xD9, >= 0xA0 and <= 0xA9, ..] or [0xDB, >= 0xB0 and <= 0xB9, ..] or [0xEF, 0xBC, >= 0x90 and <= 0x99, ..]))
            return null;
        var ascii = Encoding.UTF8.GetString(cell).Select(c => c switch
        {
            '\u066c' => ' ',
            '\u066b' => '.',
            _ => char.IsDigit(c) ? (char)('0' + (int)char.GetNumericValue(c)) : c,
        });
        return Encoding.UTF8.GetBytes([.. ascii]);
    }

    private static CellKind Either(ReadOnlySpan<byte> cell, out double value) =>
        Parse(cell, '.', out value) is not CellKind.Text and var kind ? kind : Parse(cell, ',', out value);

    private static CellKind KindWithoutDigits(ReadOnlySpan<byte> cell)
    {
        if (cell is [(byte)'-'] or [(byte)'-', (byte)'-'] or [0xE2, 0x80, >= 0x90 and <= 0x95] or [0xE2, 0x88, 0x92])
            return CellKind.Nil;
        var isMissing = !cell.ContainsAnyExcept(".:"u8)
            || cell.SequenceEqual("…"u8)
            || cell is [(byte)'x' or (byte)'X'] or [(byte)'(', (byte)'x' or (byte)'X', (byte)')']
            || Ascii.EqualsIgnoreCase(cell, "na"u8) || Ascii.EqualsIgnoreCase(cell, "n/a"u8) || Ascii.EqualsIgnoreCase(cell, "n.a."u8)
            || Ascii.EqualsIgnoreCase(cell, "nd"u8) || Ascii.EqualsIgnoreCase(cell, "n.d."u8) || Ascii.EqualsIgnoreCase(cell, "null"u8);
        return isMissing ? CellKind.Missing : CellKind.Text;
    }

    /// <summary>Copies the number with a point and no grouping. Gives 0 where the groups are not those of thousands or lakhs.</summary>
    private static int WithoutGrouping(ReadOnlySpan<byte> cell, char mark, Span<byte> plain)
    {
        var (length, groups, digitsInGroup, i) = (0, 0, 0, 0);
        if (cell[0] is (byte)'-' or (byte)'+' || cell.StartsWith("\u2212"u8))
        {
            plain[length++] = cell[0] == '+' ? (byte)'+' : (byte)'-';
            i = cell[0] < 0x80 ? 1 : 3;
        }

        var startsWithZero = cell[i] == '0';
        while (i < cell.Length && cell[i] != mark && cell[i] is not ((byte)'e' or (byte)'E'))
        {
            if (char.IsAsciiDigit((char)cell[i]))
            {
                plain[length++] = cell[i++];
                digitsInGroup++;
                continue;
            }

            var markLength = cell[i] is (byte)'.' or (byte)',' ? 1 : BlankGroupMark(cell[i..]);
            if (markLength == 0 || startsWithZero || digitsInGroup > 3 || digitsInGroup < (groups == 0 ? 1 : cell[i] == ',' ? 2 : 3))
                return 0;
            (i, groups, digitsInGroup) = (i + markLength, groups + 1, 0);
        }

        if (groups > 0 && digitsInGroup != 3)
            return 0;
        for (; i < cell.Length; i++)
            plain[length++] = cell[i] == mark ? (byte)'.' : cell[i] == '.' ? (byte)'?' : cell[i];
        return length;
    }
}
