using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>The user's own git, pointed at one repository.</summary>
/// <param name="GitDir">Where git's data is, when it is not in the work tree.</param>
public sealed record GitRepository(Machine Machine, AbsPath WorkTree, AbsPath? GitDir = null)
{
    /// <summary>An index file to use instead of the repository's own.</summary>
    public AbsPath? Index { get; init; }

    public bool IsRepository => GitDir is not null || FileSystem.Exists(WorkTree / ".git");

    /// <summary>The commit that is checked out; null before the first.</summary>
    public string? Head => Ask("rev-parse", "-q", "--verify", "HEAD");

    public Invocation Command(params IEnumerable<string> arguments)
    {
        // Inside a git hook these name another repository.
        var machine = Machine.With(
            ("GIT_DIR", GitDir?.Value),
            ("GIT_WORK_TREE", GitDir is null ? null : WorkTree.Value),
            ("GIT_INDEX_FILE", Index?.Value)
        );
        return new Invocation(machine, "git", [.. arguments]) { Folder = WorkTree };
    }

    public Outcome Run(params IEnumerable<string> arguments) => Command(arguments).Capture();

    /// <summary>Runs a query that writes nothing, not even the index, and starts no program that the repository names.</summary>
    public Outcome Query(params IEnumerable<string> arguments) =>
        Run(["--no-optional-locks", "-c", "core.fsmonitor=false", .. arguments]);

    /// <summary>The one line that a query prints, or null if it fails or prints nothing.</summary>
    public string? Ask(params IEnumerable<string> arguments) =>
        Query(arguments) is { Succeeded: true, Line: { Length: > 0 } line } ? line : null;
}
