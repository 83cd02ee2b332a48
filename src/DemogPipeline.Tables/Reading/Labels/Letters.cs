using System.Text;

namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>Brings the forms of a letter or digit to one.</summary>
internal static class Letters
{
    // Letters that people type in place of each other, though Unicode does not decompose them: Nordic, Polish, Turkish and Arabic.
    private const string Variants = "øłıİ\u0623\u0625\u0622\u0629\u0649";
    private const string Usual = "olii\u0627\u0627\u0627\u0647\u064a";

    private const char Tatweel = '\u0640';

    /// <summary>In lower case, without accents, and with single spaces: the form in which the user's names meet the file's.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var c in text.AsSpan().Trim())
        {
            if (!char.IsWhiteSpace(c) && !IsAccent(c))
                folded.Append(Plain(c));
            else if (char.IsWhiteSpace(c) && folded.Length > 0 && folded[^1] != ' ')
                folded.Append(' ');
        }

        return folded.Length == 0 && text.Length > 0 ? text.Trim() : folded.ToString();
    }

    /// <summary>ASCII in place of the full-width forms of East Asia and of Arabic and Persian digits.</summary>
    public static char Narrow(char c) => c switch
    {
        >= '\uff01' and <= '\uff5e' => (char)(c - '\uff01' + '!'),
        >= '\u0660' and <= '\u0669' => (char)(c - '\u0660' + '0'),
        >= '\u06f0' and <= '\u06f9' => (char)(c - '\u06f0' + '0'),
        _ => c,
    };

    /// <summary>Combining accents, Arabic vowel signs, and the stroke that stretches an Arabic word.</summary>
    public static bool IsAccent(char c) => c is (>= '\u0300' and <= '\u036f') or (>= '\u064b' and <= '\u0655') or Tatweel;

    /// <summary>Kana and Han characters.</summary>
    public static bool IsUnspaced(char c) => c is (>= '\u3041' and <= '\u30ff') or (>= '\u3400' and <= '\u9fff');

    private static char Plain(char c)
    {
        var small = char.ToLowerInvariant(Narrow(c));
        if (char.IsAscii(small))
            return small;
        return Accents.Decomposed(small)?[0] ?? (Variants.IndexOf(small) is >= 0 and var index ? Usual[index] : small);
    }
}
