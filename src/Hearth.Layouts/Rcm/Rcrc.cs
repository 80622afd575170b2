using Hearth.Config.Conditions;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Rcm;

/// <summary>The variables of an <c>rcrc</c>. It is shell code, which is read here and never run.</summary>
internal sealed class Rcrc
{
    private static readonly string[] Names =
    [
        "COPY_ALWAYS",
        "DOTFILES_DIRS",
        "EXCLUDES",
        "HOSTNAME",
        "INCLUDES",
        "MK_DIRS",
        "NEVER_UNDOTTED",
        "SYMLINK_DIRS",
        "TAGS",
        "UNDOTTED",
    ];
    private readonly Dictionary<string, string> values = [];

    // For each open 'if' or 'case': whether the present branch counts, whether an earlier one did, and what a case tests.
    private readonly Stack<(bool IsOn, bool WasTaken, string? Subject)> branches = [];
    private readonly Machine machine;

    public Rcrc(AbsPath file, Machine machine)
    {
        (this.machine, At) = (machine, new(file.Value));
        var statement = new List<ShellWord>();
        foreach (var word in ShellWords.Split((FileSystem.TryReadText(file) ?? "") + "\n"))
        {
            if (word is not { IsOperator: true, Text: "\n" or ";" or ";;" })
                statement.Add(word);
            else if (statement.Count > 0)
            {
                Read(
                    [.. statement.Select(part => part with { Text = ShellWords.Substitute(part.Text, Known) })],
                    At with
                    {
                        Line = statement[0].Line,
                    }
                );
                statement.Clear();
            }
        }
    }

    public Location At { get; }

    public List<Notice> Problems { get; } = [];

    /// <summary>The first place where the result depends on the machine.</summary>
    public Location? Varies { get; private set; }

    public string[] this[string name] =>
        values.GetValueOrDefault(name, "").Split([' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Plan 9's shell has a file of the same name.</summary>
    public static bool IsOne(AbsPath file) =>
        FileSystem.TryReadText(file) is { } text
        && (
            Names.Any(name => text.Contains(name + "=", StringComparison.Ordinal))
            || ShellWords.Split(text).TrueForAll(word => word.IsOperator)
        );

    private void Read(ShellWord[] words, Location at)
    {
        var inCase = branches.TryPeek(out var top) && top.Subject is not null;
        var close = Array.FindIndex(words, word => word is { IsOperator: true, Text: ")" });
        switch (words)
        {
            case [] or [{ Text: ":" or "true" }]:
                break;
            case [{ Text: "then" or "export" or "readonly" }, .. var rest]:
                Read(rest, at);
                break;
            case [{ Text: "if" }, .. var test]:
                branches.Push((false, false, null));
                Enter(new ShellTest(at).Read(test), at);
                break;
            case [{ Text: "elif" }, .. var test] when branches.Count > 0:
                Enter(new ShellTest(at).Read(test), at);
                break;
            case [{ Text: "else" }, .. var rest] when branches.Count > 0:
                Enter(at.Node(true), at);
                Read(rest, at);
                break;
            case [{ Text: "case" }, var subject, { Text: "in" }, .. var rest]:
                branches.Push((false, false, subject.Expansion ?? ""));
                Read(rest, at);
                break;
            case [{ Text: "fi" or "esac" }]:
                branches.TryPop(out _);
                break;
            case var _ when inCase && close > 0:
                var tests = words[..close]
                    .Where(word => !word.IsOperator)
                    .Select(word =>
                        word.Text == "*" ? at.Node(true) : new ShellTest(at).Compare(top.Subject!, word.Text)
                    )
                    .ToList();
                Enter(tests.Contains(null) ? null : Nodes.Any(tests), at);
                Read(words[(close + 1)..], at);
                break;
            case var _ when branches.Any(branch => !branch.IsOn):
                break;
            case [_, .., { IsOperator: true, Text: "&&" }, var assignment]:
                branches.Push((false, false, null));
                Enter(new ShellTest(at).Read(words[..^2]), at);
                Read([assignment], at);
                branches.Pop();
                break;
            default:
                if (!words.All(Assign))
                    Problems.Add(
                        new(Severity.Skipped, "this line is not understood, and hearth does not run an rcrc", at)
                    );
                break;
        }
    }

    private void Enter(Node? condition, Location at)
    {
        var (_, wasTaken, subject) = branches.Pop();
        Varies ??= at;
        if (condition is null)
            Problems.Add(new(Severity.Skipped, "this test is not understood, so none of its branches counts", at));
        var isOn =
            !wasTaken
            && condition is not null
            && new ConditionEvaluator(machine, null, TableNode.Empty).Holds(condition);
        branches.Push((isOn, wasTaken || isOn || condition is null, subject));
    }

    private string? Known(string expansion) =>
        expansion is not ['$', .. var name] ? null
        : name == "HOME" ? "~"
        : values.GetValueOrDefault(name) ?? (Names.Contains(name) && name != "HOSTNAME" ? "" : null);

    private string? FromMachine(string expansion) =>
        ShellTest.SubjectOf(expansion) switch
        {
            "uname" or "uname -s" => Uname.System(machine.Facts),
            "hostname" or "hostname -s" or "uname -n" or "$HOSTNAME" => machine.Facts.Host,
            ['$', ..] => ShellWords.Expand($"{ShellWords.Open}{expansion}{ShellWords.Close}", name =>
                name == "HOME" ? "~" : machine.Variable(name) ?? ""
            ),
            _ => null,
        };

    private bool Assign(ShellWord word)
    {
        if (word.IsOperator || word.Text.Split('=', 2) is not [var name, var text])
            return values.ContainsKey(word.Text);
        var value = (name.EndsWith('+') ? values.GetValueOrDefault(name[..^1]) : "") + text;
        // Another variable may keep a command's output unknown, for a later test to decide.
        if (Names.Contains(name.TrimEnd('+')))
        {
            Varies ??= value.Contains(ShellWords.Open) ? At with { Line = word.Line } : null;
            value = ShellWords.Substitute(value, FromMachine);
            if (value.Contains(ShellWords.Open))
                return false;
        }
        values[name.TrimEnd('+')] = value;
        return true;
    }
}
