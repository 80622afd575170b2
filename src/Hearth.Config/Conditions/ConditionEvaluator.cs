using Hearth.Config.Patterns;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Config.Conditions;

/// <summary>Decides <c>when</c> on one machine.</summary>
/// <param name="named">The merged <c>[conditions]</c>.</param>
public sealed class ConditionEvaluator(Machine machine, string? profile, TableNode named)
{
    private readonly Dictionary<string, bool> commands = [];
    private readonly Dictionary<(string Name, string? Shell), bool?> decided = [];
    private readonly List<string> deciding = [];

    /// <summary>Whether any condition so far has asked about the shell.</summary>
    internal bool HasAskedForShell { get; private set; }

    internal string LoginShell => Path.GetFileNameWithoutExtension(machine.Variable("SHELL") ?? "");

    public static bool IsThisHost(string pattern, Machine machine) =>
        Glob.MatchesName(pattern.Split('.')[0], machine.Facts.Host);

    /// <summary>Whether a condition holds, with <c>shell</c> meaning the login shell.</summary>
    public bool Holds(Node condition) => Decide(condition, LoginShell) == true;

    /// <summary>Null if the answer depends on the shell and none is given.</summary>
    public bool? Decide(Node condition, string? shell) =>
        condition switch
        {
            TableNode tests => All(tests.Entries.Select(test => Test(test.Key, test.Value, shell))),
            ListNode list => Any(list.Items.Select(item => Decide(item, shell))),
            ScalarNode { Kind: ScalarKind.Boolean } => condition.IsTrue,
            _ => Named(condition.AsText!, condition.At, shell),
        };

    /// <summary>The tests by which a condition holds, such as <c>exists ~/.sdkman</c>. Of alternatives, it gives the first.</summary>
    public IEnumerable<string> Reasons(Node condition) =>
        condition switch
        {
            TableNode tests => tests.Entries.SelectMany(test => Reasons(test.Key, test.Value)),
            ListNode list => Reasons(list.Items.First(Holds)),
            ScalarNode { Kind: ScalarKind.Boolean } => [],
            _ => Reasons(named[condition.AsText!]!),
        };

    private IEnumerable<string> Reasons(string key, Node value) =>
        key switch
        {
            "all" => value.AsList.SelectMany(Reasons),
            "any" => Reasons(value),
            "not" => [$"'not' at line {value.At.Line}"],
            // A variable's value may be a secret.
            "env" when value is TableNode pairs => pairs.Keys.Select(name => $"env {name}"),
            _ =>
            [
                $"{key} {value.AsList.Select(item => item.AsText).First(text => text is not null && Test(key, text, LoginShell))}",
            ],
        };

    // Neither of these stops early, so that a misspelt name is an error on every machine.
    private static bool? All(IEnumerable<bool?> answers) => answers.Aggregate((bool?)true, (all, next) => all & next);

    private static bool? Any(IEnumerable<bool?> answers) => answers.Aggregate((bool?)false, (any, next) => any | next);

    private bool? Named(string name, Location at, string? shell)
    {
        if (decided.TryGetValue((name, shell), out var answer))
            return answer;
        if (named.Find(name) is not { } entry)
            throw HearthException.Invalid(
                $"no condition is named '{name}'{Words.DidYouMean(name, named.Keys)}",
                at,
                "define it under [conditions], or write the test in place: when = { os = \"linux\" }"
            );
        if (deciding.Contains(name))
            throw HearthException.Invalid($"conditions go in a circle: {string.Join(" -> ", [.. deciding, name])}", at);
        deciding.Add(name);
        Limits.CheckDepth(deciding.Count, at);
        answer = Decide(entry.Value, shell);
        deciding.RemoveAt(deciding.Count - 1);
        return decided[(name, shell)] = answer;
    }

    private bool? Test(string key, Node value, string? shell)
    {
        HasAskedForShell |= key == "shell";
        return key switch
        {
            "all" => All(value.AsList.Select(item => Decide(item, shell))),
            "any" => Decide(value, shell),
            "not" => !Decide(value, shell),
            "shell" when shell is null => null,
            "env" when value is TableNode pairs => pairs.Entries.All(pair => VariableIs(pair.Key, pair.Value)),
            _ => value.AsList.Any(item => item.AsText is { } text && Test(key, text, shell)),
        };
    }

    private bool Test(string key, string text, string? shell) =>
        key switch
        {
            "os" => Glob.MatchesName(text, machine.Facts.Os),
            "distro" => Glob.MatchesName(text, machine.Facts.Distro),
            "distro-like" => machine
                .Facts.OsRelease.GetValueOrDefault("ID_LIKE", "")
                .Split(' ')
                .Any(name => name != "" && Glob.MatchesName(text, name)),
            "arch" => Glob.MatchesName(text, machine.Facts.Arch),
            "host" => IsThisHost(text, machine),
            "user" => Glob.Matches(text, machine.Facts.User),
            "profile" => profile is not null && Glob.Matches(text, profile),
            "shell" => Glob.MatchesName(
                text == "powershell" ? "pwsh"
                    : text == "nushell" ? "nu"
                    : text,
                shell!
            ),
            "command" => commands.TryGetValue(text, out var found) ? found : commands[text] = HasCommand(text),
            "exists" => Exists(text),
            _ => text.Split('=', 2) is [var name, var pattern]
                ? Glob.Matches(pattern, machine.Variable(name) ?? "")
                : machine.Variable(text) is not null,
        };

    private bool VariableIs(string name, Node wanted) =>
        wanted.IsFalse ? machine.Variable(name) is null or "false"
        : wanted.IsTrue ? machine.Variable(name) is not (null or "false")
        : wanted.AsList.Any(pattern => Glob.Matches(pattern.AsText, machine.Variable(name) ?? ""));

    private bool HasCommand(string name) =>
        Glob.IsPattern(name)
            ? machine.SearchPath.Any(folder => Glob.Find(folder, name).Any(FileSystem.IsProgram))
            : Programs.Find(machine, name) is not null;

    private bool Exists(string path) =>
        path is ['~', '/', .. var rest] && Glob.IsPattern(rest) ? Glob.Find(machine.Home, rest).Any()
        : Glob.IsPattern(path) ? Glob.Find(machine.Home, path).Any()
        : FileSystem.Follow(machine.Places.Target(path)).Exists;
}
