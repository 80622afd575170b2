using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Config.Reading;

/// <summary>Names the characters that web pages, word processors and code pages slip into a config.</summary>
internal static class Typography
{
    // The last four are Windows-1252's curly quotes, as stray bytes.
    public static bool IsCurlyQuote(char c) => c is >= '\u2018' and <= '\u201f' or >= '\udc91' and <= '\udc94';

    public static bool IsOddSpace(char c) =>
        c is '\u00a0' or >= '\u2000' and <= '\u200d' or '\u202f' or '\u2060' or '\u3000' or '\ufeff';

    /// <summary>The error for a character that only looks right, or null for any other.</summary>
    public static HearthException? Explain(char c, Location at) =>
        IsCurlyQuote(c)
            ? HearthException.Invalid(
                "a curly quote, as pasted from a web page or a word processor",
                at,
                "retype it as a straight quote: \" or '"
            )
        : IsOddSpace(c)
            ? HearthException.Invalid(
                $"a no-break or invisible space (U+{(int)c:X4}), as pasted from a web page",
                at,
                "retype it as an ordinary space"
            )
        : null;

    /// <summary>The same for the first such character in a line that could not be read.</summary>
    public static HearthException? ExplainLine(ReadOnlySpan<char> line, Location at)
    {
        for (var i = 0; i < line.Length; i++)
        {
            if (IsCurlyQuote(line[i]) || IsOddSpace(line[i]))
                return Explain(line[i], at with { Column = i + 1 });
        }
        return null;
    }

    /// <summary>A code page cannot be told from its bytes, so such letters may stand only in comments.</summary>
    public static void RefuseGuessedLetters(Node node)
    {
        switch (node)
        {
            case ScalarNode scalar:
                RequireUnicode(scalar.Text, scalar.At);
                break;
            case ListNode list:
                foreach (var item in list.Items)
                    RefuseGuessedLetters(item);
                break;
            case TableNode table:
                foreach (var entry in table.Entries)
                {
                    RequireUnicode(entry.Key, entry.At);
                    RefuseGuessedLetters(entry.Value);
                }
                break;
        }
    }

    private static void RequireUnicode(string text, Location at)
    {
        // The JSON reader works on UTF-8, so it gives a replacement character for a stray byte.
        if (StrayBytes.AreIn(text) || text.Contains('\ufffd'))
            throw HearthException.Invalid(
                "this text is not valid UTF-8; the file seems to be in a legacy encoding, such as a Windows code page",
                at,
                "save the file as UTF-8"
            );
    }
}
