using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Git;

public static class Commits
{
    /// <summary>Whether git has been told who commits, rather than guessing from the host name.</summary>
    public static bool HasIdentity(GitRepository git) =>
        git.Query("-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT").Succeeded
        && git.Query("-c", "user.useConfigOnly=true", "var", "GIT_COMMITTER_IDENT").Succeeded;

    /// <summary>The same repository, committing as this person.</summary>
    public static GitRepository As(GitRepository git, string name, string email) =>
        git with
        {
            Machine = git.Machine.With(
                ("GIT_AUTHOR_NAME", name),
                ("GIT_COMMITTER_NAME", name),
                ("GIT_AUTHOR_EMAIL", email),
                ("GIT_COMMITTER_EMAIL", email)
            ),
        };

    /// <inheritdoc cref="GitStatus.Pending"/>
    public static List<Uncommitted> Pending(GitRepository git) => GitStatus.Read(git).Pending;

    /// <summary>A file as it was last committed, or null.</summary>
    public static byte[]? Committed(GitRepository git, Uncommitted change) =>
        !change.IsNew && git.Query("cat-file", "blob", $"HEAD:{change.Name}") is { Succeeded: true } blob
            ? blob.Bytes
            : null;

    /// <summary>Names a merge, rebase or the like that the user has begun and not ended.</summary>
    /// <param name="status">Spares asking git, if it is at hand.</param>
    public static string? Unfinished(GitRepository git, GitStatus? status = null)
    {
        var data = git.GitDir ?? git.WorkTree / ".git";
        if (!FileSystem.IsFolder(data))
            data = AbsPath.From(git.Query("rev-parse", "--absolute-git-dir").OrFail("read the repository").Line);
        (string File, string What)[] signs =
        [
            ("MERGE_HEAD", "merge"),
            ("rebase-merge", "rebase"),
            ("rebase-apply", "rebase"),
            ("CHERRY_PICK_HEAD", "cherry-pick"),
            ("REVERT_HEAD", "revert"),
        ];
        return signs.FirstOrDefault(sign => FileSystem.Exists(data / sign.File)).What
            ?? (status?.HasConflicts ?? git.Ask("ls-files", "--unmerged") is not null ? "merge" : null);
    }

    /// <summary>Commits these paths or, given none, all that is pending.</summary>
    /// <returns>False if the changes came to nothing, as when one was staged and then taken back in the file.</returns>
    public static bool Make(GitRepository git, string message, IReadOnlyList<string> names)
    {
        var status = GitStatus.Read(git);
        var paths =
            names.Count > 0
                ? names.Select(name => $":(literal){name}")
                : status.Strays.Concat(status.EditorLitter).Select(name => $":(exclude,literal){name}");
        git.Run([.. LargeFiles.Streamed, "add", git.GitDir is null ? "--all" : "--update", "--", .. paths])
            .OrFail("stage the changes");
        var outcome = git.Run([
            .. LargeFiles.Streamed,
            "--literal-pathspecs",
            "commit",
            "--quiet",
            $"--message={message}",
            "--",
            .. names,
        ]);
        if (
            !outcome.Succeeded
            && git.Query(["--literal-pathspecs", "diff-index", "--cached", "--quiet", "HEAD", "--", .. names]).Succeeded
        )
            return false;
        outcome.OrFail("commit");
        return true;
    }

    /// <summary>How many commits each side has that the other lacks.</summary>
    public static (int Ahead, int Behind) Compare(GitRepository git, string other) =>
        git.Ask("rev-list", "--left-right", "--count", $"HEAD...{other}", "--")?.Split('\t') is [var ahead, var behind]
            ? (int.Parse(ahead), int.Parse(behind))
            : (Count(git, "HEAD"), Count(git, other));

    private static int Count(GitRepository git, string commit) =>
        int.Parse(git.Ask("rev-list", "--count", commit, "--") ?? "0");
}
