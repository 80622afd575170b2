using System.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>A glob over the names in one folder, as a regular expression that PCRE, .NET and Rust read alike.</summary>
/// <param name="Folder">Empty, or ending in a slash.</param>
/// <param name="Text">The last name as typed, which stays when nothing matches.</param>
internal sealed record NamePattern(Word Folder, string Regex, string Text)
{
    public static NamePattern? From(Word word)
    {
        var parts = word.Parts.ToList();
        var last = parts.FindLastIndex(part => part is Literal literal && literal.Text.Contains('/'));
        List<Part> folder = [];
        if (last >= 0 && parts[last] is Literal split)
        {
            var cut = split.Text.LastIndexOf('/') + 1;
            folder = [.. parts[..last], split with { Text = split.Text[..cut] }];
            parts = [split with { Text = split.Text[cut..] }, .. parts[(last + 1)..]];
        }
        if (new Word(folder).IsGlob || new Word(parts).Text is not { } text)
            return null;
        var regex = new StringBuilder("(?s)^");
        return parts.Cast<Literal>().All(literal => Append(literal, regex))
            ? new(new(folder), regex + "$", text)
            : null;
    }

    private static bool Append(Literal literal, StringBuilder regex)
    {
        var text = literal.Text;
        for (var i = 0; i < text.Length; i++)
        {
            if (literal.Quoted || text[i] is not ('*' or '?' or '['))
                regex.Append(@"\.+*?()|[]{}^$".Contains(text[i]) ? "\\" : "").Append(text[i]);
            else if (text[i] != '[')
                regex.Append(text[i] == '*' ? ".*" : ".");
            else
            {
                var close = text.IndexOf(']', i);
                var negated = i + 1 < text.Length && text[i + 1] is '!' or '^';
                var members = close < 0 ? "" : text[(i + (negated ? 2 : 1))..close];
                if (!IsSimpleClass(members))
                    return false;
                regex.Append(negated ? "[^" : "[").Append(members).Append(']');
                i = close;
            }
        }
        return true;
    }

    private static bool IsSimpleClass(string members) =>
        members.Length > 0
        && members
            .Select((c, i) => char.IsAsciiLetterOrDigit(c) || c is '.' or '_' || IsRange(members, i))
            .All(fits => fits);

    private static bool IsRange(string members, int at) =>
        members[at] == '-'
        && at > 0
        && at + 1 < members.Length
        && members[at - 1] != '-'
        && members[at - 1] <= members[at + 1];
}
