using System.Text;
using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>Gives the shell code of a Makefile's recipes, with make's variables and functions worked out.</summary>
/// <param name="printed">Gives what some shell code would print.</param>
internal sealed partial class Makefile(AbsPath file, AbsPath root, Func<string, string> printed)
{
    private const int DeepestNesting = 24;
    private const int LongestText = 1 << 16;

    private readonly Dictionary<string, string> variables = new()
    {
        ["MAKEFILE_LIST"] = file.Name,
        ["CURDIR"] = "$(PWD)",
    };
    private readonly List<Rule> rules = [];
    private readonly HashSet<string> made = [];
    private readonly HashSet<string> exported = [];
    private readonly HashSet<AbsPath> included = [];
    private int expansionsLeft = 50_000;
    private int depth;

    /// <summary>The recipes of the targets that are wanted, each after those that it needs.</summary>
    public IEnumerable<(string Code, Location At)> Recipes(Func<string, bool> isWanted)
    {
        Read(file);
        var settings = string.Concat(
            exported.Select(name => $"{name}='{Value(name).Replace('\n', ' ').Replace("'", @"'\''")}'; ")
        );
        return
        [
            .. rules
                .SelectMany(rule => rule.Targets)
                .Where(name => name[0] is not ('.' or '/') && !name.Contains('%') && isWanted(name))
                .ToList()
                .SelectMany(name => Make(name, 0))
                .Select(recipe => (settings + recipe.Code, recipe.At)),
        ];
    }

    private static string[] WordsOf(string text) =>
        text.Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static string? Stem(string pattern, string name) =>
        pattern.Split('%', 2) is not [var start, var end] ? (pattern == name ? "" : null)
        : name.Length >= start.Length + end.Length
        && name.StartsWith(start, StringComparison.Ordinal)
        && name.EndsWith(end, StringComparison.Ordinal)
            ? name[start.Length..^end.Length]
        : null;

    private void Read(AbsPath part)
    {
        if (!included.Add(part) || ScriptFiles.Read(part) is not { } text)
            return;
        var (conditions, lines) = (new Stack<(bool Holds, bool WasTaken)>(), text.Replace("\r", "").Split('\n'));
        for (var next = 0; next < lines.Length; )
        {
            var (number, line) = (next + 1, lines[next++]);
            while (line.EndsWith('\\') && next < lines.Length)
                line = line[0] == '\t' ? $"{line}\n{lines[next++]}" : $"{line[..^1]} {lines[next++]}";
            var statement = line.Split('#')[0].Trim();
            var words = line.StartsWith('\t') && rules.Count > 0 ? [] : WordsOf(statement);
            if (words is ["ifeq" or "ifneq" or "ifdef" or "ifndef", ..] && Holds(statement) is var holds)
                conditions.Push((holds, holds));
            else if (words is ["else" or "endif", ..] && conditions.TryPop(out var last))
            {
                if (
                    words[0] == "else"
                    && (!last.WasTaken && (words.Length == 1 || Holds(statement[4..].Trim()))) is var takes
                )
                    conditions.Push((takes, last.WasTaken || takes));
            }
            else if (words is ["define", var name, ..])
            {
                var body = lines.Skip(next).TakeWhile(each => each.Trim() != "endef").ToList();
                (variables[name], next) = (string.Join('\n', body), next + body.Count + 1);
            }
            else if (conditions.Any(condition => !condition.Holds))
                continue;
            else if (line.StartsWith('\t') && rules is [.., var rule])
                rule.Recipe.Add((line, new(part.Value, number)));
            else if (words is ["include" or "-include" or "sinclude", .. var names])
                Include(string.Join(' ', names));
            else
                ReadStatement(statement);
        }
    }

    private void Include(string names)
    {
        foreach (var name in WordsOf(Reference($"wildcard {names}")))
        {
            if (ScriptFiles.PathOf(name, file.Parent.Value) is { } part && part.IsBelow(root))
                Read(part);
        }
    }

    private void ReadStatement(string statement)
    {
        if (WordsOf(statement.Split(':', '?', '+', '=')[0]) is ["export", .. var names])
            exported.UnionWith(names.Where(name => name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')));
        if (Assignment().Match(statement) is { Success: true, Groups: var parts })
        {
            var (name, value) = (parts[1].Value, parts[3].Value);
            variables[name] = parts[2].Value switch
            {
                "?" => variables.GetValueOrDefault(name, value),
                "+" => $"{variables.GetValueOrDefault(name)} {value}",
                "" => value,
                _ => Expand(parts[2].Value == "!" ? $"$(shell {value})" : value).Replace("$", "$$"),
            };
        }
        else if (
            statement.Contains(':')
            && Expand(statement).Replace("::", ":").Split(':') is [var targets, .., var needs] all
        )
            rules.Add(new(WordsOf(targets), WordsOf(needs.Split('|')[0]), all.Length > 2 ? all[1].Trim() : null));
    }

    private bool Holds(string condition)
    {
        var rest = condition[Math.Max(0, condition.IndexOf(' '))..].Trim();
        var sides = rest.StartsWith('(') ? Arguments(rest[1..^Math.Min(1, rest.Length - 1)]) : [.. WordsOf(rest)];
        var isSo = condition.Split(' ')[0].EndsWith("def", StringComparison.Ordinal)
            ? variables.ContainsKey(rest)
            : sides.ConvertAll(side => Expand(side).Trim().Trim('"', '\'')) is [var one, var other] && one == other;
        return isSo != condition.StartsWith("ifn", StringComparison.Ordinal);
    }

    private List<(string Code, Location At)> Make(string target, int level)
    {
        if (level > DeepestNesting || !made.Add(target))
            return [];
        var fitting = rules.FindAll(rule => rule.Targets.Contains(target));
        if (!fitting.Exists(rule => rule.Recipe.Count > 0))
            fitting.AddRange(
                rules
                    .Where(rule =>
                        rule.Recipe.Count > 0
                        && rule.Targets.Any(pattern => Stem(pattern, target) is not null)
                        && !FileSystem.Exists(
                            file.Parent / target is var path && path.IsWithin(file.Parent) ? path : file / "absent"
                        )
                    )
                    .Take(1)
            );
        var recipes = new List<(string, Location)>();
        foreach (var rule in fitting)
        {
            var stem = (rule.Pattern is null ? rule.Targets : [rule.Pattern])
                .Select(pattern => Stem(pattern, target))
                .FirstOrDefault(found => found is not null)
                ?? "";
            var needs = Array.ConvertAll(rule.Needs, name => name.Replace("%", stem));
            recipes.AddRange(needs.SelectMany(name => Make(name, level + 1)));
            (variables["@"], variables["<"], variables["^"], variables["*"]) = (
                target,
                needs.FirstOrDefault(""),
                string.Join(' ', needs),
                stem
            );
            (variables["@D"], variables["@F"]) = (Utilities.FolderOf(target), Utilities.NameOf(target));
            recipes.AddRange(rule.Recipe.Select(line => (Silencers().Replace(Expand(line.Code), ""), line.At)));
        }
        return recipes;
    }

    private string Expand(string text)
    {
        if (++depth > DeepestNesting || --expansionsLeft <= 0)
            text = $"{ScriptState.Unknown}";
        var result = new StringBuilder();
        for (var at = 0; at < text.Length && result.Length < LongestText; at++)
        {
            if (text[at] != '$' || ++at == text.Length || text[at] == '$')
                result.Append(at < text.Length ? text[at] : '$');
            else if (text[at] is not ('(' or '{'))
                result.Append(Value($"{text[at]}"));
            else
            {
                var start = at;
                for (
                    var open = 0;
                    at < text.Length
                        && (
                            open +=
                                text[at] is '(' or '{' ? 1
                                : text[at] is ')' or '}' ? -1
                                : 0
                        ) > 0;

                )
                    at++;
                result.Append(Reference(text[(start + 1)..at]));
            }
        }
        depth--;
        return result.ToString();
    }

    private string Value(string name) =>
        variables.TryGetValue(name, out var text) ? Expand(text).Trim()
        : name.Length > 1 && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') ? printed($"echo \"${name}\"")
        : "";

    private static List<string> Arguments(string text)
    {
        var (parts, open) = (new List<string> { "" }, 0);
        foreach (var c in text)
        {
            open +=
                c is '(' or '{' ? 1
                : c is ')' or '}' ? -1
                : 0;
            if (c == ',' && open == 0)
                parts.Add("");
            else
                parts[^1] += c;
        }
        return parts;
    }

    private string Reference(string inner)
    {
        if (inner.Split([' ', '\t'], 2) is not [var function, var rest] || function.Contains('$'))
            return Expand(inner).Split(':', '=') is [var list, var old, var with]
                ? Replaced(old.Contains('%') ? old : "%" + old, old.Contains('%') ? with : "%" + with, Value(list))
                : Value(Expand(inner));
        var raw = Arguments(rest);
        if (function == "foreach" && raw is [var item, var items, .. var body])
            return Each(Expand(items), word =>
            {
                variables[item.Trim()] = word;
                return Expand(string.Join(',', body));
            });
        var values = raw.ConvertAll(argument => Expand(argument).Trim());
        foreach (var (index, value) in function == "call" ? values.Index() : [])
            variables[$"{index}"] = value.Replace("$", "$$");
        return (function, values) switch
        {
            ("shell", _) => printed(string.Join(',', values)).Replace('\n', ' '),
            ("call", [var name, ..]) => Value(name),
            ("wildcard", [var globs]) => printed($"for f in {globs}; do [ -e \"$f\" ] && echo \"$f\"; done")
                .Replace('\n', ' '),
            ("abspath" or "realpath", [var paths]) => Each(paths, path =>
                ScriptFiles.PathOf(path, file.Parent.Value)?.Value.Replace(' ', ScriptState.KeptBlank) ?? path
            ),
            ("dir", [var paths]) => Each(paths, path =>
                (path.EndsWith('/') ? path[..^1] : Utilities.FolderOf(path)) + "/"
            ),
            ("notdir", [var paths]) => Each(paths, Utilities.NameOf),
            ("addprefix", [var start, var words]) => Each(words, word => start + word),
            ("addsuffix", [var end, var words]) => Each(words, word => word + end),
            ("patsubst", [var pattern, var with, var words]) => Replaced(pattern, with, words),
            ("subst", [[_, ..] old, var with, var text]) => text.Replace(old, with),
            ("filter" or "filter-out", [var patterns, var words]) => Each(words, word =>
                WordsOf(patterns).Any(pattern => Stem(pattern, word) is not null) == (function == "filter") ? word : ""
            ),
            ("findstring", [var part, var text]) => text.Contains(part) ? part : "",
            ("if", [var test, var then, .. var other]) => test.Length > 0 ? then : other.FirstOrDefault(""),
            ("or", _) => values.Find(value => value.Length > 0) ?? "",
            ("firstword", [var words]) => WordsOf(words).FirstOrDefault(""),
            ("lastword", [var words]) => WordsOf(words).LastOrDefault(""),
            ("sort" or "strip", [var words]) => words,
            _ => $"{ScriptState.Unknown}",
        };
    }

    private static string Each(string words, Func<string, string> change) =>
        string.Join(' ', WordsOf(words).Select(change).Where(word => word.Length > 0));

    private static string Replaced(string pattern, string with, string words) =>
        Each(words, word => Stem(pattern, word) is { } stem ? with.Replace("%", stem) : word);

    [GeneratedRegex(@"^(?:(?:export|override)\s+)?([\w.-]+)\s*(:{0,2}|[?+!])=\s*(.*)$", RegexOptions.Singleline)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"(?<!\\\n)^[ \t]*[@+-]*", RegexOptions.Multiline)]
    private static partial Regex Silencers();

    /// <param name="Pattern">Of a static pattern rule.</param>
    private sealed record Rule(string[] Targets, string[] Needs, string? Pattern)
    {
        public List<(string Code, Location At)> Recipe { get; } = [];
    }
}
