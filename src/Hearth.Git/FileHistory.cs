using Hearth.Host;

namespace Hearth.Git;

/// <summary>The committed versions of one file.</summary>
public sealed class FileHistory(GitRepository git, AbsPath file)
{
    private readonly string name = file.RelativeTo(git.WorkTree);

    /// <summary>Null outside a repository, or without git.</summary>
    public static FileHistory? Of(GitRepository git, AbsPath file) =>
        git.IsRepository && git.Machine.HasCommand("git") ? new(git, file) : null;

    /// <summary>What it held before the last pull, if that is known.</summary>
    public IEnumerable<byte[]> BeforeLastPull() => In(["ORIG_HEAD"]);

    /// <summary>What it held in the last commits that changed it, newest first.</summary>
    public IEnumerable<byte[]> Recent() =>
        In(git.Query("--literal-pathspecs", "log", "-n", "20", "--format=%H", "--", name).Lines);

    /// <summary>Whether it was there before the last pull, and has been committed differently since. It reads neither version.</summary>
    public bool DiffersSinceLastPull() => IdIn("ORIG_HEAD") is { } before && before != IdIn("HEAD");

    private string? IdIn(string commit) => git.Ask("rev-parse", "-q", "--verify", $"{commit}:./{name}");

    private IEnumerable<byte[]> In(IEnumerable<string> commits) =>
        commits
            .Select(commit => git.Query("cat-file", "blob", $"{commit}:./{name}"))
            .Where(version => version.Succeeded)
            .Select(version => version.Bytes);
}
