using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Files.Keys;

/// <summary>A section's header or a key, by its place in the text.</summary>
/// <param name="Key">Null for a header.</param>
/// <param name="End">After its last line ending.</param>
internal sealed record IniLine(
    string Section,
    string? Key,
    int Start,
    int KeyEnd,
    int ValueStart,
    int ValueEnd,
    int End
);

/// <summary>Finds the headers and keys of an INI or git-config text.</summary>
internal static class IniLines
{
    public static List<IniLine> Read(string text, bool isGit)
    {
        var (lines, section) = (new List<IniLine>(), "");
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = Lines.Next(text, start);
            var first = SkipSpaces(text, start);
            if (first == text.Length || text[first] is '#' or ';' or '\r' or '\n')
                continue;
            if (text[first] == '[')
            {
                var close = HeaderEnd(text, first, end, isGit);
                section = text[(first + 1)..close];
                first = SkipSpaces(text, close + 1);
                // git allows a key on the header's own line.
                if (isGit && first < text.Length && char.IsAsciiLetter(text[first]))
                    end = close + 1;
                lines.Add(new(section, null, start, close, close, close, end));
                continue;
            }
            lines.Add(ReadKey(text, section, start, first, isGit));
            end = lines[^1].End;
        }
        return lines;
    }

    private static IniLine ReadKey(string text, string section, int start, int first, bool isGit)
    {
        var line = text.AsSpan(first..Lines.End(text, first));
        var separator =
            isGit ? line.IndexOfAny("=#;")
            : line.IndexOf('=') is >= 0 and var equals ? equals
            : line.IndexOf(':');
        var key = (separator < 0 ? line : line[..separator]).TrimEnd().ToString();
        var keyEnd = first + key.Length;
        if (separator < 0 || line[separator] is '#' or ';')
            return new(section, key, start, keyEnd, keyEnd, keyEnd, Lines.Next(text, first));
        var value = SkipSpaces(text, first + separator + 1);
        var valueEnd = isGit ? GitValueEnd(text, value) : PlainValueEnd(text, value, indent: first - start);
        return new(section, key, start, keyEnd, value, valueEnd, Lines.Next(text, valueEnd));
    }

    private static int GitValueEnd(string text, int start)
    {
        var (end, isQuoted) = (start, false);
        for (
            var i = start;
            i < text.Length && text[i] is not ('\r' or '\n') && (isQuoted || text[i] is not ('#' or ';'));
            i++
        )
        {
            isQuoted ^= text[i] == '"';
            if (text[i] == '\\')
                end = Math.Min(text.Length, (i += text.AsSpan(i + 1).StartsWith("\r\n") ? 2 : 1) + 1);
            else if (!char.IsWhiteSpace(text[i]))
                end = i + 1;
        }
        return end;
    }

    private static int PlainValueEnd(string text, int start, int indent)
    {
        // A line that is indented further, and assigns nothing, continues the value.
        var last = start;
        for (var next = Lines.Next(text, start); next < text.Length; next = Lines.Next(text, next))
        {
            var first = SkipSpaces(text, next);
            if (
                first - next <= indent
                || text.AsSpan(first..Lines.End(text, first)) is [] or ['#' or ';' or '[', ..]
                || text.AsSpan(first..Lines.End(text, first)).Contains(" = ", StringComparison.Ordinal)
            )
                break;
            if (text.AsSpan(first..Lines.End(text, first)).Contains('=') && Lines.End(text, start) > start)
                break;
            last = first;
        }
        var value = text.AsSpan(last..Lines.End(text, last));
        // "#fff" is a colour and "a;b" a list: a comment stands between spaces.
        for (var i = 1; i + 1 < value.Length; i++)
        {
            if (
                value[i] is '#' or ';'
                && char.IsWhiteSpace(value[i - 1])
                && value[i + 1] == ' '
                && value[..i].Count('"') % 2 == 0
            )
                value = value[..i];
        }
        return last + value.TrimEnd().Length;
    }

    private static int HeaderEnd(string text, int open, int end, bool isGit)
    {
        var (close, isQuoted) = (-1, false);
        for (var i = open; i < end && (close < 0 || (!isGit && text[close + 1] == '[')); i++)
        {
            isQuoted ^= isGit && text[i] == '"';
            if (isQuoted && text[i] == '\\')
                i++;
            else if (!isQuoted && text[i] == ']' && (close = i) + 1 == text.Length)
                break;
        }
        return close >= 0
            ? close
            : throw HearthException.Invalid(
                "this section's name has no closing ]",
                new("text", text.AsSpan(0, open).Count('\n') + 1)
            );
    }

    private static int SkipSpaces(string text, int at) =>
        text.AsSpan(at).IndexOfAnyExcept(' ', '\t') is >= 0 and var skip ? at + skip : text.Length;
}
