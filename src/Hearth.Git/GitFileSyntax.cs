using System.Text.RegularExpressions;

namespace Hearth.Git;

/// <summary>How paths are written in <c>.gitignore</c>, <c>.gitattributes</c> and <c>.gitmodules</c>.</summary>
public static partial class GitFileSyntax
{
    /// <summary>A pattern that matches this path from the top, and no other.</summary>
    public static string Pattern(string path) => "/" + Special().Replace(path, @"\$0");

    /// <summary>The text of a <c>.gitmodules</c> with some submodules at new paths.</summary>
    public static string MoveSubmodules(string text, IReadOnlyDictionary<string, string> places) =>
        SubmodulePath().Replace(text, match => places.GetValueOrDefault(match.Value, match.Value));

    [GeneratedRegex(@"(?m)(?<=^\s*path\s*=\s*)\S.*?(?=\s*$)")]
    private static partial Regex SubmodulePath();

    [GeneratedRegex(@"[\\*?\[]")]
    private static partial Regex Special();
}
