using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>What a commit does to one path. A version is null where there is no such file.</summary>
/// <param name="OldName">Another than <paramref name="Name"/> if it was renamed.</param>
public sealed record PathChange(string Name, string OldName, TreeEntry? Before, TreeEntry? After);

/// <summary>What a commit will hold, found out with an index of its own, so that the user's stays as it is.</summary>
public static class NextCommit
{
    /// <param name="names">The paths that it takes; none for all that is pending.</param>
    public static List<PathChange> Changes(GitRepository git, IReadOnlyList<string> names)
    {
        using var scratch = new Scratch();
        var draft = git with { Index = scratch.Folder / "index" };
        var index = git.WorkTree / git.Query("rev-parse", "--git-path", "index").OrFail("find git's data").Line;
        if (FileSystem.IsFile(index))
        {
            File.Copy(index.Value, draft.Index.Value.Value);
            // git trusts the times of files only where they are older than the index.
            File.SetLastWriteTimeUtc(draft.Index.Value.Value, File.GetLastWriteTimeUtc(index.Value));
        }
        string[] options = [.. LargeFiles.Streamed, "-c", "core.hooksPath=/dev/null", "--literal-pathspecs"];
        // Whatever fails here fails in the commit too, which says why.
        draft.Query([.. options, "add", "--ignore-errors", git.GitDir is null ? "--all" : "--update", "--", .. names]);
        var fields = new Queue<string>(
            draft
                .Query([.. options, "diff-index", "--cached", "-M", "-z", git.Head ?? Checkout.EmptyTree(git), "--"])
                .Fields
        );
        var changes = new List<PathChange>();
        while (fields.TryDequeue(out var row))
        {
            var (words, old) = (row.TrimStart(':').Split(' '), fields.Dequeue());
            var name = words[4][0] == 'R' ? fields.Dequeue() : old;
            changes.Add(new(name, old, Version(words[0], words[2]), Version(words[1], words[3])));
        }
        return changes;

        static TreeEntry? Version(string mode, string id) => mode == "000000" ? null : new(mode, id);
    }

    /// <summary>A version as git stores it, so that what a filter encrypts stays unread. Empty if there is none.</summary>
    public static byte[] Stored(GitRepository git, TreeEntry? version) =>
        version is { IsFile: true } ? git.Query("cat-file", "blob", version.Id).Bytes : [];
}
