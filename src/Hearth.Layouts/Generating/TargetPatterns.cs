using System.Text.RegularExpressions;
using Hearth.Config.Patterns;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Generating;

/// <summary>Patterns for paths from home, as chezmoi reads them: each is anchored, and one with ! wins wherever it stands.</summary>
internal sealed partial class TargetPatterns
{
    private readonly List<Rule> rules = [];

    public bool IsEmpty => rules.Count == 0;

    public void Add(string folder, string list)
    {
        foreach (var line in list.Split('\n'))
            AddLine(folder, line, null);
    }

    /// <summary>Adds several lists of which one is right. Only the lines that all have are certain.</summary>
    public void AddOutcomes(string folder, List<string> lists, string doubt)
    {
        foreach (
            var (line, count) in lists
                .SelectMany(list => list.Split('\n', StringSplitOptions.TrimEntries).Distinct())
                .CountBy(line => line)
        )
        {
            var pattern = Unanswered.Replace(line, "**");
            AddLine(folder, pattern, count == lists.Count && pattern == line ? null : doubt);
        }
    }

    /// <summary>Adds what a template that cannot be rendered could have listed. Only its plain lines outside any block are certain.</summary>
    public void AddInDoubt(string folder, string template, string doubt)
    {
        var (depth, line, isCertain) = (0, "", true);
        foreach (var (index, part) in Code().Split(template + "\n").Index())
        {
            if (index % 2 == 1)
            {
                var statements = part.StartsWith("##", StringComparison.Ordinal)
                    ?
                    [
                        ["##"],
                    ]
                    : part.Split(';').Select(statement => statement.Trim().Split(' ')).ToList();
                depth += statements.Sum(words =>
                    words[0] is "if" or "for" or "func" ? 1
                    : words[0] == "end" ? -1
                    : 0
                );
                if (
                    statements[^1]
                    is not (
                        ["if" or "for" or "func" or "end" or "else" or "break" or "continue" or "##", ..]
                        or [_, "=", ..]
                    )
                )
                    (line, isCertain) = (line + (line.Trim() is "" or [.., '/'] ? "**" : "*"), false);
                else
                    EndLine();
                continue;
            }
            foreach (var c in part)
            {
                if (c == '\n')
                    EndLine();
                else
                    (line, isCertain) = (line + c, isCertain && depth == 0);
            }
        }

        void EndLine()
        {
            AddLine(folder, line, isCertain ? null : doubt);
            (line, isCertain) = ("", true);
        }
    }

    /// <summary>Whether the path, or a folder above it, is listed.</summary>
    public bool Has(string path) =>
        rules.Count > 0
        && WithFolders(path)
            .Select(Matching)
            .Any(found => found.Exists(rule => rule.Doubt is null) && !found.Exists(rule => rule.IsNegated));

    /// <summary>Why the path may or may not be listed.</summary>
    public string? Doubt(string path) =>
        !rules.Exists(rule => rule.Doubt is not null)
            ? null
            : WithFolders(path)
                .Select(Matching)
                .Where(found =>
                    found.Exists(rule => !rule.IsNegated)
                    && !found.Exists(rule => rule is { IsNegated: true, Doubt: null })
                )
                .SelectMany(found => found)
                .Select(rule => rule.Doubt)
                .FirstOrDefault(doubt => doubt is not null);

    /// <summary>Patterns from a folder for what is listed in it; null if one is in doubt or has an exception.</summary>
    public List<string>? Below(string folder)
    {
        var found = (
            from rule in rules
            from cut in Enumerable.Range(1, rule.Names.Length)
            where Glob.MatchesPath(rule.Names.AsSpan(0, cut), folder)
            let rest = rule.Names[(rule.Names[cut - 1] == "**" ? cut - 1 : cut)..]
            where rest.Length > 0
            select (Rule: rule, Pattern: string.Join('/', rest))
        ).ToList();
        return found.TrueForAll(each => each.Rule.IsNegated) ? []
            : found.Exists(each => each.Rule.IsNegated || each.Rule.Doubt is not null) ? null
            : [.. found.Select(each => each.Pattern).Distinct()];
    }

    public IEnumerable<AbsPath> Find(AbsPath home) =>
        rules
            .Where(rule => !rule.IsNegated)
            .SelectMany(rule =>
                rule.Names.Any(Glob.IsPattern)
                    ? Glob.Find(home, string.Join('/', rule.Names))
                    : new[] { home / string.Join('/', rule.Names) }.Where(FileSystem.Exists)
            )
            .Where(path => path.IsBelow(home) && Has(path.RelativeTo(home)));

    private List<Rule> Matching(string path) => rules.FindAll(rule => Glob.MatchesPath(rule.Names, path));

    private static IEnumerable<string> WithFolders(string path) =>
        Enumerable.Range(0, path.Length).Where(end => path[end] == '/').Select(end => path[..end]).Append(path);

    private void AddLine(string folder, string line, string? doubt)
    {
        var text = Comment().Replace(line, "").Trim();
        foreach (var pattern in text is "" or "!" ? [] : Glob.Choices(text.TrimStart('!')).Take(1000))
        {
            var names = $"{folder}/{pattern}".Split('/').Where(name => name is not ("" or ".")).ToArray();
            rules.Add(new(names, text[0] == '!', doubt));
            if (names is [_, .., "**"])
                rules.Add(new(names[..^1], text[0] == '!', doubt));
        }
    }

    [GeneratedRegex(@"(?:^|\s)#.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"\{\{[-~]?\s*(.*?)[-~]?\}\}", RegexOptions.Singleline)]
    private static partial Regex Code();

    private sealed record Rule(string[] Names, bool IsNegated, string? Doubt);
}
