using System.Text;
using Hearth.Host.Disks;

namespace Hearth.Git;

/// <summary>Makes commits again on top of another, with their authors and messages, and touches no work tree.</summary>
public static class Replay
{
    /// <param name="result">A commit with the files to end at. From the first commit that does not apply as it is, the rest become one.</param>
    /// <returns>The new tip. It descends from <paramref name="onto"/> alone.</returns>
    public static string Onto(GitRepository git, string onto, IReadOnlyList<string> commits, string result)
    {
        using var scratch = new Scratch();
        var draft = git with { Index = scratch.Folder / "index" };
        draft.Run("read-tree", onto).OrFail("read the commit");
        var (tip, rest) = (onto, new Queue<string>(commits));
        for (; rest.TryPeek(out var next) && TryApply(draft, next); rest.Dequeue())
            tip = Commit(git, tip, draft.Run("write-tree").OrFail("store the files").Line, [next]);
        return Commit(git, tip, TreeOf(git, result), rest.Count > 0 ? [.. rest] : [result]);
    }

    // A merge has no patch. What was decided in it comes with the result.
    private static bool TryApply(GitRepository draft, string commit) =>
        draft
            .Query("diff-tree", "-p", "--binary", "--full-index", "--root", "--no-commit-id", commit)
            .OrFail("read the commit")
            .Bytes
            is var patch
        && (
            patch.Length == 0
            || (draft.Command("apply", "--cached", "--whitespace=nowarn") with { Input = patch }).Capture().Succeeded
        );

    private static string Commit(GitRepository git, string parent, string tree, List<string> originals)
    {
        if (tree == TreeOf(git, parent))
            return parent;
        var author = Show(git, "%an%n%ae%n%aI", originals[^1]).Split('\n');
        var machine = git.Machine.With(
            ("GIT_AUTHOR_NAME", author[0]),
            ("GIT_AUTHOR_EMAIL", author[1]),
            ("GIT_AUTHOR_DATE", author[2])
        );
        string[] signing = git.Ask("config", "--type=bool", "commit.gpgSign") == "true" ? ["-S"] : [];
        var message = string.Join("\n\n", originals.Select(commit => Show(git, "%B", commit)));
        var command = (git with { Machine = machine }).Command(["commit-tree", .. signing, "-p", parent, tree]);
        return (command with { Input = Encoding.UTF8.GetBytes(message + "\n") })
            .Capture()
            .OrFail("make the commit again")
            .Line;
    }

    private static string TreeOf(GitRepository git, string commit) => Show(git, "%T", commit);

    private static string Show(GitRepository git, string format, string commit) =>
        git.Query("log", "-1", "--no-show-signature", "--encoding=UTF-8", $"--format={format}", commit, "--")
            .OrFail("read the commit")
            .Line;
}
