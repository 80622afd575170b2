using Hearth.Host;
using Hearth.Host.Disks;

namespace Hearth.Git;

/// <summary>Finds out what git would store for a file that a filter such as git-crypt rewrites, and stores nothing in the repository.</summary>
public sealed class CleanFilters : IDisposable
{
    private Scratch? scratch;
    private GitObjects? objects;

    /// <summary>What git would store for this content at this path; null if no filter applies there.</summary>
    public Stream? Open(GitRepository git, AbsPath path, Func<Stream> content)
    {
        if (!git.IsRepository || !path.IsBelow(git.WorkTree) || !git.Machine.HasCommand("git"))
            return null;
        var name = path.RelativeTo(git.WorkTree);
        // Git LFS stores a pointer, but uploads the file as it is.
        if (
            git.Query("check-attr", "-z", "filter", "--", name).Output.Split('\0')
            is not [_, _, not ("unspecified" or "unset" or "set" or "lfs"), ..]
        )
            return null;
        scratch ??= new();
        var data = git.Query("rev-parse", "--git-path", "objects").OrFail("find git's data").Line;
        var aside = git with
        {
            Machine = git.Machine.With(
                ("GIT_OBJECT_DIRECTORY", scratch.Folder.Value),
                ("GIT_ALTERNATE_OBJECT_DIRECTORIES", (git.WorkTree / data).Value)
            ),
        };
        using var input = content();
        var id = aside
            .Command("hash-object", "-w", "--stdin", $"--path={name}")
            .Pipe(input)
            .OrFail($"filter {name}")
            .Line;
        objects?.Dispose();
        return (objects = new(aside)).Open(id);
    }

    public void Dispose()
    {
        objects?.Dispose();
        scratch?.Dispose();
    }
}
