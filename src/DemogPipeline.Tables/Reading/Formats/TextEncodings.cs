using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>An encoding, and how sure the choice is.</summary>
/// <param name="Encoding">What the file is read with.</param>
/// <param name="Reason">Why, for the manifest.</param>
/// <param name="IsDoubtful">Whether the text reads badly in every code page that was tried.</param>
internal readonly record struct EncodingChoice(Encoding Encoding, string Reason, bool IsDoubtful = false)
{
    public override string ToString() => $"{Encoding.WebName} ({Reason})";
}

internal static class TextEncodings
{
    private const string UsualLetters = "áàâãäåæçéèêëíîïñóôõöøúùûüßœìòÁÀÂÃÄÅÆÇÉÈÊÍÎÑÓÔÕÖØÚÜ©§€–—‘’“”…«»°ºª\u00a0";

    // Windows, DOS and classic Mac: what spreadsheets save western European text in.
    private static ReadOnlySpan<int> LegacyPages => [1252, 850, 10000];

    // Japanese, simplified and traditional Chinese, Korean, Cyrillic, Arabic and Turkish. Bytes cannot tell them apart, but a table's words can.
    private static ReadOnlySpan<int> OtherPages => [932, 936, 950, 949, 1251, 1256, 1254];

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding of that name or code page number; null where there is none.</summary>
    public static Encoding? Named(string name)
    {
        var plain = name.Trim().ToLowerInvariant().Replace('_', '-');
        plain = plain switch
        {
            "utf8" or "utf-8-sig" or "utf-8-bom" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            "macroman" or "mac-roman" => "macintosh",
            _ => plain,
        };
        try
        {
            return int.TryParse(plain.StartsWith("cp", StringComparison.Ordinal) ? plain[2..] : plain, CultureInfo.InvariantCulture, out var page) && page > 0
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(plain) ?? Encoding.GetEncoding(plain);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <exception cref="InputException">The user named one that does not exist.</exception>
    public static Encoding? Given(LoadOptions options, Content content) => options.Encoding is null ? null : Named(options.Encoding)
        ?? throw content.Refuse($"{CellText.Quote(options.Encoding)} is not an encoding. Try utf-8, utf-16, windows-1252 or iso-8859-1.");

    /// <summary>The start of a file as text, good enough to tell its format by.</summary>
    public static string Glance(byte[] head) => head switch
    {
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(head.AsSpan(2)),
        [0xEF, 0xBB, 0xBF, ..] => Encoding.Latin1.GetString(head.AsSpan(3)),
        _ => Encoding.Latin1.GetString(head),
    };

    /// <summary>A byte-order mark settles it, then what the user gave, then the bytes.</summary>
    public static EncodingChoice Choose(ReadOnlySpan<byte> head, Encoding? given)
    {
        var marked = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (marked is not null)
            return new(marked, "byte-order mark");
        if (given is not null)
            return new(given, "given");
        return UnmarkedUtf16(head) is { } wide ? new(wide, "detected") : ChooseWithoutMark(head);
    }

    /// <summary>UTF-8, or else the code page that reads best.</summary>
    public static EncodingChoice ChooseWithoutMark(ReadOnlySpan<byte> head)
    {
        if (IsUtf8(head))
            return new(Encoding.UTF8, "detected");

        // Text in a code page hardly ever spells a UTF-8 character by chance.
        var text = Encoding.UTF8.GetString(head);
        var isMostlyUtf8 = text.Count(c => !char.IsAscii(c)) > 3 * text.AsSpan().Count('\uFFFD');
        return isMostlyUtf8 ? new(Encoding.UTF8, "detected, with stray bytes", IsDoubtful: true) : PageWithKnownWords(head) ?? BestLegacyPage(head);
    }

    // Digits and separators leave every other byte zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        head = head[..Math.Min(head.Length, 4096)];
        var (even, odd) = (0, 0);
        for (var i = 0; i + 1 < head.Length; i += 2)
        {
            even += head[i] == 0 ? 1 : 0;
            odd += head[i + 1] == 0 ? 1 : 0;
        }

        return Math.Abs(odd - even) <= head.Length / 4 ? null : odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    // The head may end inside a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head) => Utf8.IsValid(head)
        || Utf8.ToUtf16(head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false) != OperationStatus.InvalidData;

    /// <summary>The code page in which the table has the most words for ages and sexes, if that is two more than in Windows-1252.</summary>
    private static EncodingChoice? PageWithKnownWords(ReadOnlySpan<byte> head)
    {
        const int BytesSearched = 1 << 13;
        var start = head[..Math.Min(head.Length, BytesSearched)].ToArray();

        // A wrong code page cuts Latin words into scraps, and a scrap of one or two letters is often some language's word.
        static bool IsTelling(Word word) => !word.IsNumber && !word.IsSign && (word.Text.Length > 2 || !Ascii.IsValid(word.Text));
        int KnownWords(Encoding encoding) => Words.Of(encoding.GetString(start))
            .Where(word => IsTelling(word) && (Vocabulary.Age.Contains(word) || SexCodes.IsOfSex(word) || AgeText.IsOfAges(word)))
            .DistinctBy(word => word.Text)
            .Count();
        var (best, known) = OtherPages.ToArray().Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
            .Select(encoding => (Encoding: encoding, Known: KnownWords(encoding)))
            .MaxBy(page => page.Known);
        return known >= KnownWords(Windows1252) + 2 ? new EncodingChoice(best, "guessed from its words") : null;
    }

    private static EncodingChoice BestLegacyPage(ReadOnlySpan<byte> head)
    {
        var best = Windows1252;
        var fewest = int.MaxValue;
        foreach (var page in LegacyPages)
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;
            var oddities = Oddities(encoding.GetString(head));

            // Windows-1252 is by far the commonest, so another must read much better.
            if (oddities < fewest / 2.0)
                (best, fewest) = (encoding, oddities);
        }

        return new(best, "guessed, as the file is not UTF-8", IsDoubtful: fewest > 0);
    }

    /// <summary>Characters that western European text would not have there: symbols, a capital inside a word, three accents in a row.</summary>
    private static int Oddities(string text)
    {
        var oddities = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAscii(text[i]))
                continue;
            var isCapitalInWord = i > 0 && char.IsUpper(text[i]) && char.IsLower(text[i - 1]);
            var isThirdInRow = i > 1 && char.IsLetter(text[i]) && !char.IsAscii(text[i - 1]) && !char.IsAscii(text[i - 2]);
            var isSignInWord = i > 0
                && i + 1 < text.Length
                && text[i] != '’'
                && !char.IsLetter(text[i])
                && char.IsLetter(text[i - 1])
                && char.IsLower(text[i + 1]);
            if (isCapitalInWord || isThirdInRow || isSignInWord || !UsualLetters.Contains(text[i]))
                oddities++;
        }

        return oddities;
    }
}
