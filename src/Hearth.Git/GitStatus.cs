using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>A path with changes that are not committed.</summary>
public sealed record Uncommitted(string Name, AbsPath Path, bool IsNew)
{
    /// <summary>The index has the change already, so the user has told git of it.</summary>
    public bool IsStaged { get; init; }

    public bool IsGone => !FileSystem.Exists(Path);
}

/// <summary>All that one <c>git status</c> tells of a repository.</summary>
public sealed class GitStatus
{
    private GitStatus(GitRepository git) => Git = git;

    public GitRepository Git { get; }

    /// <summary>What a commit of everything would hold. Where home is the work tree, that is tracked files only.</summary>
    public List<Uncommitted> Pending { get; } = [];

    /// <summary>
    /// The checkouts inside the repository that no commit takes unless the user stages them: a submodule that lags
    /// behind, which would set every machine back, and one that is no submodule, whose files git would not hold.
    /// </summary>
    public List<string> Strays { get; } = [];

    /// <summary>What editors have left beside open files.</summary>
    public List<string> EditorLitter { get; } = [];

    /// <summary>A folder stands for all that is in it.</summary>
    public HashSet<AbsPath> Ignored { get; } = [];

    public bool HasConflicts { get; private set; }

    /// <summary>The branch follows one of its own name on a remote, and the two are at one commit.</summary>
    public bool IsLevel { get; private set; }

    public static GitStatus Read(GitRepository git) => Begin(git)();

    /// <summary>Starts git, and returns the way to wait for its answer.</summary>
    public static Func<GitStatus> Begin(GitRepository git)
    {
        string[] scope = git.GitDir is null
            ? ["--untracked-files=all", "--ignored=matching"]
            : ["--untracked-files=no"];
        var query = git.BeginQuery([
            .. LargeFiles.Streamed,
            "status",
            "--porcelain=v2",
            "--branch",
            "-z",
            "--no-renames",
            "--ignore-submodules=dirty",
            .. scope,
        ]);
        return () => Parse(git, query.Value.OrFail("read the repository's status").Fields);
    }

    private static GitStatus Parse(GitRepository git, string[] rows)
    {
        var status = new GitStatus(git)
        {
            IsLevel =
                Header("ab") == "+0 -0"
                && Header("upstream")?.Split('/', 2) is [_, var followed]
                && followed == Header("head"),
        };
        foreach (var row in rows.Where(row => row[0] != '#'))
            status.Add(row);
        return status;

        string? Header(string name) =>
            rows.TakeWhile(row => row[0] == '#')
                .Select(row => row.Split(' ', 3))
                .FirstOrDefault(words => words[1] == $"branch.{name}")
                ?[2];
    }

    private void Add(string row)
    {
        var fields = row.Split(
            ' ',
            row[0] switch
            {
                '1' => 9,
                'u' => 11,
                _ => 2,
            }
        );
        var (name, isUntracked) = (fields[^1], row[0] == '?');
        var (path, isStaged) = (Git.WorkTree / name, row[0] is '1' or 'u' && row[2] != '.');
        HasConflicts |= row[0] == 'u';
        if (row[0] == '!')
            Ignored.Add(path);
        else if (isUntracked && EditorFiles.Includes(path.Name))
            EditorLitter.Add(name);
        else if ((isUntracked || row[3] == 'M') && IsStray(path, recorded: row[0] == '1' ? fields[7] : null))
        {
            Strays.Add(name.TrimEnd('/'));
            Pending.AddRange(isStaged ? [new(name, path, row[2] == 'A') { IsStaged = true }] : []);
        }
        else
            Pending.Add(new(name, path, isUntracked || row[2] == 'A' || row[3] == 'A') { IsStaged = isStaged });
    }

    private bool IsStray(AbsPath path, string? recorded) =>
        FileSystem.Status(path).IsFolder
        && new GitRepository(Git.Machine, path) is { IsRepository: true } inner
        && (recorded is null || !inner.Query("merge-base", "--is-ancestor", recorded, "HEAD").Succeeded);
}
