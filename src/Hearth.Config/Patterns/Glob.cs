using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Config.Patterns;

/// <summary>Shell-style patterns: <c>*</c>, <c>?</c>, <c>[a-z]</c>, and <c>**</c> for any number of folders.</summary>
public static class Glob
{
    public static bool IsPattern(string text) => text.AsSpan().ContainsAny('*', '?', '[');

    /// <summary>A pattern for each choice of its <c>{a,b}</c> groups.</summary>
    public static IEnumerable<string> Choices(string pattern) =>
        pattern.IndexOf('}') is > 0 and var close && pattern.LastIndexOf('{', close) is >= 0 and var open
            ? pattern[(open + 1)..close]
                .Split(',')
                .SelectMany(choice => Choices(pattern[..open] + choice + pattern[(close + 1)..]))
            : [pattern];

    /// <summary>Matches a name of a host, a system and the like, whatever its case.</summary>
    public static bool MatchesName(string pattern, string name) =>
        Matches(pattern.ToLowerInvariant(), name.ToLowerInvariant());

    /// <summary>Matches text in which a slash is an ordinary character.</summary>
    public static bool Matches(ReadOnlySpan<char> pattern, ReadOnlySpan<char> text)
    {
        // Going back to the last star alone is enough, and keeps any pattern polynomial.
        int p = 0,
            t = 0,
            star = -1,
            resume = 0;
        while (t < text.Length)
        {
            if (p < pattern.Length && pattern[p] == '*')
                (star, resume) = (++p, t);
            else if (p < pattern.Length && MatchOne(pattern[p..], text[t]) is > 0 and var length)
                (p, t) = (p + length, t + 1);
            else if (star >= 0)
                (p, t) = (star, ++resume);
            else
                return false;
        }
        return !pattern[p..].ContainsAnyExcept('*');
    }

    /// <summary>Matches a path, name by name, against a pattern that was split at its slashes.</summary>
    public static bool MatchesPath(ReadOnlySpan<string> pattern, ReadOnlySpan<char> path)
    {
        int p = 0,
            t = 0,
            star = -1,
            resume = 0;
        while (t <= path.Length)
        {
            var end = NameEnd(path, t);
            if (p < pattern.Length && pattern[p] == "**")
            {
                if (p == pattern.Length - 1)
                    return true;
                (star, resume) = (++p, t);
            }
            else if (p < pattern.Length && Matches(pattern[p], path[t..end]))
                (p, t) = (p + 1, end + 1);
            else if (star >= 0)
                (p, t) = (star, resume = NameEnd(path, resume) + 1);
            else
                return false;
        }
        return p == pattern.Length;
    }

    /// <summary>The paths that exist and match, in name order. <c>**</c> enters neither links nor <c>.git</c>.</summary>
    public static IEnumerable<AbsPath> Find(AbsPath folder, string pattern)
    {
        var root = Path.GetPathRoot(pattern) ?? "";
        return Find(folder / root, pattern[root.Length..].Split('/', StringSplitOptions.RemoveEmptyEntries)).Distinct();
    }

    private static IEnumerable<AbsPath> Find(AbsPath here, string[] names) =>
        names switch
        {
            [] => FileSystem.Follow(here).Exists ? [here] : [],
            ["**"] => FileSystem.FilesBelow(here, folder => folder.Name != ".git"),
            ["**", .. var rest] => Find(here, rest)
                .Concat(
                    Children(here)
                        .Where(child => child.Name != ".git" && FileSystem.Status(child).IsFolder)
                        .SelectMany(child => Find(child, names))
                ),
            [var name, .. var rest] when IsPattern(name) => Children(here)
                .Where(child => child.Name == name || Matches(name, child.Name))
                .SelectMany(child => Find(child, rest)),
            [var name, .. var rest] => Find(here / name, rest),
        };

    private static IEnumerable<AbsPath> Children(AbsPath folder) =>
        FileSystem.ListIfAllowed(folder).Select(entry => folder / entry.Name);

    private static int NameEnd(ReadOnlySpan<char> path, int start) =>
        path[start..].IndexOf('/') is >= 0 and var slash ? start + slash : path.Length;

    /// <summary>How much of the pattern stands for this one character; 0 if it does not match.</summary>
    private static int MatchOne(ReadOnlySpan<char> pattern, char c)
    {
        if (pattern is ['\\', var escaped, ..])
            return escaped == c ? 2 : 0;
        var first = pattern is ['[', '!' or '^', ..] ? 2 : 1;
        if (
            pattern[0] != '['
            || pattern.Length < first + 2
            || pattern[(first + 1)..].IndexOf(']') is not (>= 0 and var close)
        )
            return pattern[0] == '?' || pattern[0] == c ? 1 : 0;

        var set = pattern.Slice(first, close + 1);
        var found = false;
        for (var i = 0; i < set.Length; i++)
        {
            var low = set[i];
            var high = i + 2 < set.Length && set[i + 1] == '-' ? set[i += 2] : low;
            found |= low <= c && c <= high;
        }
        return found == (first == 1) ? first + set.Length + 1 : 0;
    }
}
