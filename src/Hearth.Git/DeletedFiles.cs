using Hearth.Host;

namespace Hearth.Git;

/// <summary>What a file or folder held before the commit that deleted it.</summary>
public static class DeletedFiles
{
    /// <summary>Each file as a checkout would write it; none if git never had the path.</summary>
    public static IEnumerable<(AbsPath Path, byte[] Bytes, bool IsExecutable)> At(GitRepository git, AbsPath path)
    {
        var name = path.RelativeTo(git.WorkTree);
        var deletion = git.Ask(
            "--literal-pathspecs",
            "rev-list",
            "-1",
            "--no-merges",
            "--full-history",
            "HEAD",
            "--",
            name
        );
        // Before the deletion is committed, the last commit has it.
        var rows =
            Files("HEAD") is [_, ..] present ? present
            : deletion is null ? []
            : Files($"{deletion}^");
        return from row in rows
            let fields = row.Split([' ', '\t'], 4)
            where fields[0].StartsWith("100", StringComparison.Ordinal)
            select (
                git.WorkTree / fields[3],
                git.Query("cat-file", "--filters", $"--path={fields[3]}", fields[2]).OrFail($"read {fields[3]}").Bytes,
                fields[0] == "100755"
            );

        string[] Files(string commit) =>
            git.Query("--literal-pathspecs", "ls-tree", "-r", "-z", commit, "--", name).Fields;
    }
}
