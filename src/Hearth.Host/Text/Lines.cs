namespace Hearth.Host.Text;

/// <summary>Positions in a text whose lines end in LF, CRLF or CR, in any mixture.</summary>
public static class Lines
{
    public static int Start(string text, int at) =>
        text.AsSpan(0, IsInsideCrLf(text, at) ? at - 1 : at).LastIndexOfAny('\r', '\n') + 1;

    /// <summary>Where the line's ending begins.</summary>
    public static int End(string text, int at) =>
        text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var length ? at + length : text.Length;

    public static int Next(string text, int at) =>
        End(text, at) is var end && IsInsideCrLf(text, end + 1) ? end + 2 : Math.Min(end + 1, text.Length);

    public static bool IsStart(string text, int at) => Start(text, at) == at;

    /// <summary>Each line without its ending, and where it starts.</summary>
    public static IEnumerable<(int Start, string Text)> Of(string text)
    {
        for (var at = 0; at < text.Length; at = Next(text, at))
            yield return (at, text[at..End(text, at)]);
    }

    /// <summary>The ending that most lines have. A lone CR counts only where there is no LF at all.</summary>
    public static string UsualEnding(string text) =>
        text.AsSpan().Count('\n') is > 0 and var all ? (text.AsSpan().Count("\r\n") * 2 > all ? "\r\n" : "\n")
        : text.Contains('\r') ? "\r"
        : "\n";

    /// <summary>The ending of the line at a position; the usual one if it has none.</summary>
    public static string EndingAt(string text, int at) =>
        text[End(text, at)..Next(text, at)] is { Length: > 0 } ending ? ending : UsualEnding(text);

    private static bool IsInsideCrLf(string text, int at) =>
        at > 0 && at < text.Length && text[at - 1] == '\r' && text[at] == '\n';
}
