using System.Text;
using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Inspection;

/// <summary>Paths that name one user's home, and so break on the next machine.</summary>
public static partial class HomePaths
{
    /// <summary>The first such path in a text, up to the user's name.</summary>
    public static string? In(string text, AbsPath home) =>
        !home.IsRoot
        && text.IndexOf(home.Value, StringComparison.Ordinal) is >= 0 and var at
        && EndsName(text, at + home.Value.Length)
        && (at == 0 || !char.IsLetterOrDigit(text[at - 1]))
            ? home.Value
        : AnyHome().Match(text) is { Success: true } match ? match.Value
        : null;

    /// <summary>A body with <c>~</c> in each word that is a path under home.</summary>
    public static string Abbreviate(string body, AbsPath home)
    {
        var result = new StringBuilder(body);
        foreach (var token in new Body(body).Words.Reverse())
        {
            if (
                home.IsRoot
                || token.Word is not { IsGlob: false, Text: { } text }
                || !(text + "/").StartsWith(home + "/", StringComparison.Ordinal)
            )
                continue;
            var rest = text[home.Value.Length..];
            result
                .Remove(token.Start, token.End - token.Start)
                .Insert(token.Start, rest.Length <= 1 ? "~" + rest : "~/" + Quoting.Posix(rest[1..]));
        }
        return result.ToString();
    }

    private static bool EndsName(string text, int at) =>
        at == text.Length || text[at] is '/' or ' ' or '"' or '\'' or ':' or ';';

    [GeneratedRegex(@"(?<![\w.:/~}-])/(home|Users)/(?!linuxbrew|Shared)[\w.-]+")]
    private static partial Regex AnyHome();
}
