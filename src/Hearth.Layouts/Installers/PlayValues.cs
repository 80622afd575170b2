using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>An Ansible play's variables, and the plainest of the Jinja that uses them. The rest is unknown.</summary>
internal sealed partial class PlayValues(TableNode values)
{
    private const int DeepestNesting = 6;
    private const int LongestText = 4096;

    private static string Unknown => $"{ScriptState.Unknown}";

    public static PlayValues Of(RepositoryFolder repository)
    {
        var (facts, home) = (repository.Machine.Facts, new ScalarNode(repository.Machine.Home.Value));
        var top = new ScalarNode(repository.Root.Value);
        var system = new ScalarNode(facts.Os == "macos" ? "Darwin" : "Linux");
        var gathered = TableNode.Of(
            ("user_dir", home),
            ("env", TableNode.Of(("HOME", home), ("USER", new ScalarNode(facts.User)), ("PWD", top))),
            ("user_id", new ScalarNode(facts.User)),
            ("hostname", new ScalarNode(facts.Host)),
            ("system", system),
            // Whichever Linux this is, it equals no other system's name.
            ("os_family", system),
            ("distribution", facts.Os == "macos" ? new ScalarNode("MacOSX") : system)
        );
        return new PlayValues(new(gathered.Entries.Select(fact => fact with { Key = "ansible_" + fact.Key })))
            .With("ansible_facts", gathered)
            .With("playbook_dir", top);
    }

    /// <summary>A module's arguments in their short form, <c>src=a dest=b</c>.</summary>
    public static TableNode Pairs(string line) =>
        new(
            Pair()
                .Matches(line)
                .Select(pair => new Entry(pair.Groups[1].Value, new ScalarNode(pair.Groups[2].Value.Trim('"', '\''))))
        );

    public PlayValues With(TableNode more) => new(new([.. values.Entries, .. more.Entries]));

    public PlayValues With(string name, Node value) => With(TableNode.Of((name, value)));

    public PlayValues WithDefaults(TableNode defaults) => new PlayValues(defaults).With(values);

    /// <summary>The roles that the variables list.</summary>
    public IEnumerable<string> Listed() =>
        values.Keys.Where(name => name is "roles" or "default_roles").SelectMany(values.Texts);

    /// <summary>The values for each time that a task runs.</summary>
    public IEnumerable<PlayValues> Rounds(TableNode task)
    {
        var own = With(task.Table("vars"));
        var name = task.Table("loop_control").Text("loop_var") ?? "item";
        var items = task["loop"] ?? task["with_items"];
        if (items?.AsText is { } text)
            items = Braces().Match(text) is { Success: true } whole
                ? own.Find(whole.Groups[1].Value) as ListNode
                : null;
        return items is null ? [own] : items.AsList.Select(item => own.With(name, item));
    }

    /// <summary>False also where only running the play would tell.</summary>
    public bool Holds(Node? when) =>
        when is null || when.AsList.All(test => (test.AsText ?? "").Split(" and ").All(Holds));

    public string Render(string text, int depth = 0) =>
        depth > DeepestNesting || text.Contains("{%") ? Unknown
        : Braces()
            .Replace(text, match =>
                Find(match.Groups[1].Value)?.AsText is { } value ? Render(value, depth + 1) : Unknown
            )
            is { Length: <= LongestText } rendered
            ? rendered
        : Unknown;

    private bool Holds(string test)
    {
        // Home is taken to be new, so nothing that a stat task looks for is there.
        if (test.Contains(".stat."))
            return test.StartsWith("not ", StringComparison.Ordinal) || test.Contains(" is not ");
        return Comparison().Match(test) is { Success: true, Groups: var parts }
            ? Find(parts[1].Value)?.AsText is { } value && value == parts[3].Value == (parts[2].Value == "==")
            : Find(test) is ScalarNode { Flag: true };
    }

    private Node? Find(string expression) =>
        values.Dig(
            Lookup()
                .Replace(expression.Trim(), "ansible_env.$1")
                .Split(['.', '[', ']', '\'', '"'], StringSplitOptions.RemoveEmptyEntries)
        );

    [GeneratedRegex(@"\{\{(.*?)\}\}")]
    private static partial Regex Braces();

    [GeneratedRegex(@"(\w+)=((?:\{\{.*?\}\}|""[^""]*""|\S)+)")]
    private static partial Regex Pair();

    [GeneratedRegex(@"^(\S+) *([=!]=) *['""]([^'""]*)['""]$")]
    private static partial Regex Comparison();

    [GeneratedRegex(@"^lookup\(['""](?:ansible\.builtin\.)?env['""], *['""](\w+)['""]\)$")]
    private static partial Regex Lookup();
}
