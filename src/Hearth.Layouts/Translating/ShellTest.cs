using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Layouts.Translating;

/// <summary>Turns the common shell tests into conditions. Each method gives null for code that it does not understand.</summary>
internal sealed class ShellTest(Location at)
{
    public Node? Read(string code) => Read([.. ShellWords.Split(code.Trim().TrimEnd(';'))]);

    public Node? Read(ShellWord[] words)
    {
        if (words.Length > 200)
            return null;
        // The shell's && and || bind alike, from the left.
        if (LastOutside(words, "&&", "||") is >= 0 and var split)
            return Join(words[split].Text == "&&", Read(words[..split]), Read(words[(split + 1)..]));
        if (LastOutside(words, "|") is >= 0 and var pipe)
            return Grep(words[(pipe + 1)..]) is (var pattern, [])
                ? Compare(string.Join(' ', words[..pipe].Select(word => word.Text)), pattern)
                : null;
        return words.Select(word => word.Text).ToArray() switch
        {
            ["!", ..] => Negate(Read(words[1..])),
            ["(", .., ")"] => Read(words[1..^1]),
            ["true" or ":"] or ["exit", "0"] => at.Node(true),
            ["false"] or ["exit", "1"] => at.Node(false),
            ["[", .., "]"] or ["[[", .., "]]"] => Bracket(words[1..^1]),
            ["test", ..] => Bracket(words[1..]),
            ["grep", ..] => Grep(words) is (var pattern, [var file]) ? Compare("cat " + file, pattern) : null,
            var command => Lookup(command),
        };
    }

    /// <summary>Whether a command's output, or a variable, matches a glob.</summary>
    public Node? Compare(string subject, string pattern)
    {
        Node OneOf(params (string Output, Node Condition)[] known) =>
            Nodes.Any(
                known
                    .Where(one =>
                        pattern is ['*', ..] ? Glob.MatchesName(pattern, one.Output) : Glob.Matches(pattern, one.Output)
                    )
                    .Select(one => one.Condition)
            );
        Node Os(string name) => at.Table(("os", name));
        Node Arm(string os) => at.Table(("os", os), ("arch", "arm64"));

        var isAboutWsl =
            pattern.Contains("icrosoft", StringComparison.OrdinalIgnoreCase)
            || pattern.Contains("wsl", StringComparison.OrdinalIgnoreCase);
        return SubjectOf(subject) switch
        {
            "uname -r" or "uname -a" or "cat /proc/version" or "cat /proc/sys/kernel/osrelease" when isAboutWsl =>
                Nodes.Wsl(at),
            "uname" or "uname -s" => OneOf(
                ("Linux", Os("linux")),
                ("Darwin", Os("macos")),
                ("MINGW64_NT-10.0", Os("windows"))
            ),
            "uname -a" when pattern.ToLowerInvariant() is "*linux*" or "*darwin*" => Compare("uname", pattern),
            "uname -o" => OneOf(("GNU/Linux", Os("linux")), ("Darwin", Os("macos")), ("Msys", Os("windows"))),
            "$OSTYPE" => OneOf(("linux-gnu", Os("linux")), ("darwin24", Os("macos")), ("msys", Os("windows"))),
            "uname -m" or "arch" => OneOf(
                ("x86_64", at.Table(("arch", "x64"))),
                ("aarch64", Arm("linux")),
                ("arm64", Arm("macos"))
            ),
            "hostname" or "hostname -s" or "uname -n" or "cat /etc/hostname" or "$HOSTNAME" or "$HOST" => at.Table(
                ("host", pattern)
            ),
            "whoami" or "id -un" or "$USER" or "$LOGNAME" => at.Table(("user", pattern)),
            "id -u" or "$EUID" or "$UID" => pattern == "0" ? at.Table(("user", "root")) : null,
            "lsb_release -si" or "lsb_release -is" or "lsb_release -i -s" => at.Table(
                ("distro", Distros.IdOf(pattern))
            ),
            ['$', .. var name] when IsName(name) => at.Table(("env", $"{name}={pattern}")),
            _ => null,
        };
    }

    /// <summary>A command without its redirections, and without what it falls back on.</summary>
    public static string SubjectOf(string expansion) =>
        expansion is ['$', ..]
            ? expansion
            : string.Join(' ', ShellWords.Split(expansion).Select(word => word.Text).TakeWhile(word => word != "||"));

    private static bool IsName(string text) => text.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    private Node? Bracket(ShellWord[] words)
    {
        if (
            (LastOutside(words, "||", "-o") is >= 0 and var either ? either : LastOutside(words, "&&", "-a"))
            is > 0
                and var split
        )
            return Join(words[split].Text is "&&" or "-a", Bracket(words[..split]), Bracket(words[(split + 1)..]));
        return words switch
        {
            [{ Text: "!" }, .. var rest] => Negate(Bracket(rest)),
            [{ Text: "(" }, .. var inner, { Text: ")" }] => Bracket(inner),
            [{ Text: "-n" }, var value] => IsSet(value),
            [{ Text: "-z" }, var value] => Negate(IsSet(value)),
            [{ Text: "-x" or "-e" or "-f" }, { Expansion: [not '$', ..] } program] => IsSet(program),
            [{ Text: "-e" or "-f" or "-d" or "-x" or "-r" }, var path] => Exists(path),
            [var left, { Text: "=" or "==" or "-eq" }, var right] => Equal(left, right) ?? Equal(right, left),
            [var left, { Text: "!=" or "-ne" }, var right] => Negate(Equal(left, right) ?? Equal(right, left)),
            [{ Expansion: { } subject }, { Text: "=~" }, var right] when GlobOf(right.Text) is { } pattern => Compare(
                subject,
                pattern
            ),
            [var value] => IsSet(value),
            _ => null,
        };
    }

    private Node? Equal(ShellWord left, ShellWord right) =>
        !right.IsLiteral ? null
        : left.IsLiteral ? at.Node(left.Text == right.Text)
        : right.Text == "" ? Negate(IsSet(left))
        : left.Expansion is { } subject ? Compare(subject, right.Text)
        : null;

    private Node? IsSet(ShellWord word) =>
        word.Expansion switch
        {
            null => word.IsLiteral ? at.Node(word.Text != "") : null,
            ['$', .. var name] => name.TrimEnd('-', ':') is var bare && IsName(bare) ? at.Table(("env", bare)) : null,
            var command => Lookup([.. ShellWords.Split(command).Select(part => part.Text)]),
        };

    private TableNode? Lookup(string[] command) =>
        command
            is ["which" or "type" or "hash", _]
                or ["command", "-v", _]
                or ["which", "-s", _]
                or ["type", "-p" or "-P", _]
        && !command[^1].Contains(ShellWords.Open)
            ? at.Table(("command", command[^1]))
            : null;

    // A relative path would start in the repository, which a condition cannot name.
    private TableNode? Exists(ShellWord path) =>
        ShellWords.Expand(path.Text, name => name == "HOME" ? "~" : null) is ['~' or '/', ..] text
            ? at.Table(("exists", text))
            : null;

    private static (string Pattern, string[] Files)? Grep(ShellWord[] words) =>
        words is [{ Text: "grep" }, .. var rest]
        && rest.All(word =>
            word.IsLiteral && !word.IsOperator && (word.Text is not ['-', .. var flags] || flags.All("qisEF".Contains))
        )
        && rest.Select(word => word.Text).Where(text => !text.StartsWith('-')).ToArray()
            is [var expression, .. var files]
        && GlobOf(expression) is { } pattern
            ? (pattern, files)
            : null;

    private static string? GlobOf(string expression) => Regexes.AsGlobs(expression) is [var only] ? only : null;

    private static Node? Negate(Node? condition) => condition is null ? null : Nodes.Not(condition);

    private Node? Join(bool both, Node? left, Node? right) =>
        left is null || right is null ? null
        : both ? Nodes.All(left, right) ?? at.Node(true)
        : Nodes.Any(left, right);

    private static int LastOutside(ShellWord[] words, params string[] operators)
    {
        for (int i = words.Length - 1, depth = 0; i >= 0; i--)
        {
            depth += words[i].Text switch
            {
                ")" or "]]" => 1,
                "(" or "[[" => -1,
                _ => 0,
            };
            if (depth == 0 && operators.Contains(words[i].Text))
                return i;
        }
        return -1;
    }
}
