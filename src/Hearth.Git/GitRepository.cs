using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>The user's own git, pointed at one repository.</summary>
/// <param name="GitDir">Where git's data is, when it is not in the work tree.</param>
public sealed record GitRepository(Machine Machine, AbsPath WorkTree, AbsPath? GitDir = null)
{
    /// <summary>Names the hearth that waits for a program. Any git may run a hook, and that hook a hearth.</summary>
    public const string StarterVariable = "HEARTH_WRITER";

    /// <summary>An index file to use instead of the repository's own.</summary>
    public AbsPath? Index { get; init; }

    public bool IsRepository => GitDir is not null || FileSystem.Exists(WorkTree / ".git");

    /// <summary>The commit that is checked out; null before the first.</summary>
    public string? Head => Ask("rev-parse", "-q", "--verify", "HEAD");

    /// <summary>A git whose output hearth reads.</summary>
    public Invocation Command(params IEnumerable<string> arguments) =>
        Start([.. Untranslated(), (StarterVariable, Environment.ProcessId.ToString())], arguments);

    /// <summary>A git that the user runs, and that speaks their language.</summary>
    public Invocation CommandOfUser(IEnumerable<string> arguments) => Start([], arguments);

    public Outcome Run(params IEnumerable<string> arguments) => Command(arguments).Capture();

    /// <summary>Runs a query that writes nothing, not even the index, and starts no program that the repository names.</summary>
    public Outcome Query(params IEnumerable<string> arguments) => BeginQuery(arguments).Value;

    /// <summary>The same, while the caller does other work.</summary>
    public Lazy<Outcome> BeginQuery(params IEnumerable<string> arguments) =>
        Command(["--no-optional-locks", "-c", "core.fsmonitor=false", .. arguments]).BeginQuery();

    /// <summary>The one line that a query prints, or null if it fails or prints nothing.</summary>
    public string? Ask(params IEnumerable<string> arguments) =>
        Query(arguments) is { Succeeded: true, Line: { Length: > 0 } line } ? line : null;

    /// <summary>Whether the history of one commit includes another.</summary>
    public bool Contains(string commit, string ancestor) =>
        Query("merge-base", "--is-ancestor", ancestor, commit).Succeeded;

    private Invocation Start(IEnumerable<(string, string?)> variables, IEnumerable<string> arguments)
    {
        var machine = Machine.With([
            // Inside a git hook these describe another repository.
            ("GIT_DIR", GitDir?.Value),
            ("GIT_WORK_TREE", GitDir is null ? null : WorkTree.Value),
            ("GIT_INDEX_FILE", Index?.Value),
            ("GIT_COMMON_DIR", null),
            ("GIT_OBJECT_DIRECTORY", null),
            ("GIT_QUARANTINE_PATH", null),
            ("GIT_LITERAL_PATHSPECS", null),
            .. variables,
        ]);
        return new Invocation(machine, "git", [.. arguments]) { Folder = WorkTree };
    }

    private IEnumerable<(string, string?)> Untranslated()
    {
        // LC_ALL would win over LC_MESSAGES. As LANG it still decides the rest, such as the character set of hooks.
        if (Machine.Variable("LC_ALL") is { } locale)
        {
            foreach (var name in Machine.Env.Keys.Where(name => name.StartsWith("LC_", StringComparison.Ordinal)))
                yield return (name, null);
            yield return ("LANG", locale);
        }
        yield return ("LANGUAGE", null);
        yield return ("LC_MESSAGES", "C");
    }
}
