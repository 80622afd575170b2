using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Config.Patterns;

/// <summary>Patterns in gitignore syntax. The caller does not enter an ignored folder.</summary>
public sealed class IgnoreList(IEnumerable<string> lines)
{
    private readonly Rule[] rules = [.. lines.Select(Parse).OfType<Rule>().Reverse()];

    public bool IsEmpty => rules.Length == 0;

    /// <param name="path">Relative, with forward slashes.</param>
    /// <param name="otherPath">The same file seen from another folder, which a pattern with a slash may also mean.</param>
    public bool Ignores(ReadOnlySpan<char> path, bool isFolder, ReadOnlySpan<char> otherPath = default)
    {
        var name = path[(path.LastIndexOf('/') + 1)..];
        foreach (var rule in rules)
        {
            if (rule.OnlyFolders && !isFolder)
                continue;
            var matches = rule.IsAnchored
                ? Glob.MatchesPath(rule.Names, path) || (!otherPath.IsEmpty && Glob.MatchesPath(rule.Names, otherPath))
                : Glob.Matches(rule.Names[0], name);
            if (matches)
                return !rule.IsNegated;
        }
        return false;
    }

    /// <summary>The pattern for exactly this path from home.</summary>
    public static string PatternFor(string path, bool isFolder) =>
        string.Concat(
            path.Select(
                (c, at) => c is '*' or '?' or '[' or '\\' || (c == ' ' && at == path.Length - 1) ? $"\\{c}" : $"{c}"
            )
        ) + (isFolder ? "/" : "");

    /// <summary>Whether a path in home is ignored, itself or with a folder above it.</summary>
    public bool Covers(AbsPath path, bool isFolder, Places places) =>
        !IsEmpty
        && places.Portable(path) is ['~', '/', .. var name]
        && (Ignores(name, isFolder) || Covers(path.Parent, isFolder: true, places));

    /// <summary>Whether a pattern with a slash in it ignores this folder.</summary>
    public bool IgnoresAnchored(string folder) =>
        Array.Find(rules, rule => rule.IsAnchored && Glob.MatchesPath(rule.Names, folder)) is { IsNegated: false };

    private static Rule? Parse(string line)
    {
        var text = line.TrimEnd(' ', '\r');
        if (text.EndsWith('\\') && text.Length < line.Length)
            text += ' ';
        if (text is "" or ['#', ..])
            return null;
        var isNegated = text[0] == '!';
        text = isNegated ? text[1..] : text;
        text = text is ['~', '/', ..] ? text[1..] : text;
        var names = text.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return names.Length == 0 ? null : new(names, isNegated, text.TrimEnd('/').Contains('/'), text.EndsWith('/'));
    }

    private sealed record Rule(string[] Names, bool IsNegated, bool IsAnchored, bool OnlyFolders);
}
