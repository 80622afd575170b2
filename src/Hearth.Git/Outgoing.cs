using System.Text;

namespace Hearth.Git;

/// <summary>All that a push of a branch would send to one place, as of the last fetch. Only plumbing is used, which no setting reshapes.</summary>
public sealed class Outgoing
{
    private const string Submodule = "160000";
    private const string NoFile = "000000";
    private readonly GitRepository git;
    private readonly Branch branch;
    private readonly RemoteCopy destination;
    private readonly List<string> boundary;

    public Outgoing(GitRepository git, Branch branch, RemoteCopy destination)
    {
        (this.git, this.branch, this.destination) = (git, branch, destination);
        var rows = git.Query(
                GitObjects.AsStored,
                "rev-list",
                "--topo-order",
                "--reverse",
                "--boundary",
                $"refs/heads/{branch.Name}",
                "--not",
                destination.AllBranches,
                "--"
            )
            .OrFail("list the commits to push")
            .Lines;
        Commits = [.. rows.Where(row => row[0] != '-')];
        boundary = [.. rows.Where(row => row[0] == '-').Select(row => row[1..])];
    }

    /// <summary>The commits that no branch of the remote has, oldest first.</summary>
    public IReadOnlyList<string> Commits { get; }

    /// <summary>The remote's commits that these build on, and the tips of its branches.</summary>
    public IEnumerable<string> Published() => boundary.Union(git.Query("rev-parse", destination.AllBranches).Lines);

    /// <summary>Where the branch would go back to, to drop these commits; null if they are its first.</summary>
    public string? Base() =>
        new[] { branch.Name, branch.Follows }
            .Select(destination.RefOf)
            .Where(tip => git.Contains("HEAD", tip))
            .Select(RemoteCopy.Typed)
            .FirstOrDefault()
        ?? boundary.LastOrDefault()?[..12];

    /// <summary>Each version of a file that the commits bring. A merge brings what differs from all its parents.</summary>
    public IEnumerable<(string Commit, StoredFile File)> Files()
    {
        var listing = git.Command(
            GitObjects.AsStored,
            "diff-tree",
            "--stdin",
            "-r",
            "-z",
            "-c",
            "--raw",
            "--root",
            "--no-renames",
            "--no-abbrev"
        ) with
        {
            Input = Encoding.UTF8.GetBytes(string.Concat(Commits.Select(commit => commit + "\n"))),
        };
        var fields = listing.Capture().OrFail("list the files to push").Output.Split('\0');
        for (var (i, commit) = (0, ""); i < fields.Length; i++)
        {
            if (!fields[i].StartsWith(':'))
            {
                commit = fields[i];
                continue;
            }
            // A mode for each parent and for the result, as many object names, and the status.
            var (words, name) = (fields[i].TrimStart(':').Split(' '), fields[++i]);
            if (words[words.Length / 2 - 1] is not (Submodule or NoFile))
                yield return (commit, new(name, words[^2]));
        }
    }

    /// <summary>The annotated tags that <c>push.followTags</c> may send along.</summary>
    public IEnumerable<(string Name, string Id)> Tags() =>
        git.Ask("config", "--type=bool", "push.followTags") != "true"
            ? []
            : git.Query(
                    "for-each-ref",
                    "--merged=HEAD",
                    "--format=%(objecttype) %(objectname) %(refname:lstrip=2)",
                    "refs/tags"
                )
                .OrFail("list the tags")
                .Lines.Select(row => row.Split(' ', 3))
                .Where(row => row[0] == "tag")
                .Select(row => (row[2], row[1]));
}
