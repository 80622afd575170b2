using Hearth.Host;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Setup;

/// <summary>The text of a variable or a folder: <c>$NAME</c>, <c>${NAME}</c> and a leading <c>~</c> expand, and nothing else.</summary>
internal static class ValueText
{
    /// <summary>What a value comes to with these variables.</summary>
    public static string Expand(Word word, Func<string, string?> variable) =>
        string.Concat(
            word.Parts.Select(part =>
                part switch
                {
                    Literal literal => literal.Text,
                    Variable named => variable(named.Name),
                    _ => variable("HOME"),
                }
            )
        );

    public static Word Parse(string text)
    {
        List<Part> parts = text is "~" or ['~', '/', ..] ? [new HomeFolder()] : [];
        var copied = parts.Count;
        for (var at = text.IndexOf('$'); at >= 0; at = text.IndexOf('$', at + 1))
        {
            var braced = text.AsSpan(at).StartsWith("${");
            var start = at + (braced ? 2 : 1);
            var end = start;
            while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
                end++;
            if (!Word.IsIdentifier(text.AsSpan(start..end)) || (braced && !text.AsSpan(end).StartsWith("}")))
                continue;
            if (at > copied)
                parts.Add(new Literal(text[copied..at], Quoted: true));
            parts.Add(new Variable(text[start..end], Quoted: true));
            copied = end + (braced ? 1 : 0);
        }
        if (copied < text.Length)
            parts.Add(new Literal(text[copied..], Quoted: true));
        return new(parts);
    }

    /// <summary>Reads a path, taking a relative one from a folder.</summary>
    public static Word ParsePath(string text, AbsPath from)
    {
        var word = Parse(Path.TrimEndingDirectorySeparator(text));
        return word.Parts switch
        {
            [Literal only] when !Path.IsPathRooted(only.Text) => Word.Of((from / only.Text).Value),
            [Literal first, ..] when !Path.IsPathRooted(first.Text) => new([
                new Literal(from + "/", Quoted: true),
                .. word.Parts,
            ]),
            _ => word,
        };
    }
}
