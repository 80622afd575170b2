using System.Text;
using Hearth.Host;

namespace Hearth.Git;

/// <summary>A time when git changed a file in this work tree: a pull, a merge, a rebase or a switch of branch.</summary>
/// <param name="Before">The blob until then.</param>
public sealed record Arrival(string Before, string After, bool IsByHearth);

/// <summary>The committed versions of one file.</summary>
/// <param name="names">Its name, then any that it had before.</param>
public sealed class FileHistory(GitRepository git, IReadOnlyList<string> names)
{
    private const int MostVersions = 20;
    private const int MostMoves = 2000;

    /// <summary>Null outside a repository, or without git.</summary>
    public static FileHistory? Of(GitRepository git, params IEnumerable<AbsPath> paths) =>
        git.IsRepository && git.Machine.HasCommand("git")
            ? new(
                git,
                [
                    .. paths
                        .Where(path => path.IsBelow(git.WorkTree))
                        .Distinct()
                        .Select(path => path.RelativeTo(git.WorkTree)),
                ]
            )
            : null;

    /// <summary>Its blobs in the last commits that changed it, newest first.</summary>
    public IEnumerable<string> Recent() => BlobsIn(LastCommits()).OfType<string>().Distinct();

    /// <summary>What git brought to it, newest first. Commits that were made here are not among that.</summary>
    public List<Arrival> Arrivals()
    {
        // git never translates the reflog.
        var moves = git.Query(
                "log",
                "--walk-reflogs",
                "--no-show-signature",
                "-n",
                $"{MostMoves}",
                "--format=%H %gs",
                "HEAD",
                "--"
            )
            .Lines.Select(line => line.Split([' ', ':'], 2))
            .Select(fields => (Commit: fields[0], Action: fields[^1].Split(':')[0]))
            .Where(move => !IsHalfway(move.Action))
            .ToList();
        // Without a reflog, any commit may have come with a pull.
        if (moves.Count == 0)
            moves = [.. LastCommits().Select(commit => (commit, "pull"))];
        var blobs = BlobsIn([.. moves.Select(move => move.Commit)]);
        var arrivals = new List<Arrival>();
        for (var i = 0; i + 1 < blobs.Count; i++)
        {
            var isOwn = moves[i].Action is "commit" or "commit (amend)";
            if (!isOwn && (blobs[i + 1], blobs[i]) is ({ } before, { } after) && before != after)
                arrivals.Add(new(before, after, moves[i].Action == "hearth"));
        }
        return arrivals;
    }

    /// <summary>A version as a checkout would write it, with the repository's filters and line endings.</summary>
    public byte[] Read(string blob) =>
        git.Query("cat-file", "--filters", $"--path={names[0]}", blob).OrFail($"read an earlier {names[0]}").Bytes;

    /// <summary>Whether the last commit still holds this version.</summary>
    public bool IsCurrent(string blob) => BlobsIn(["HEAD"]) is [var current] && current == blob;

    // A rebase passes through versions that were never the user's.
    private static bool IsHalfway(string action) =>
        action[(action.LastIndexOf(' ') + 1)..]
            is "(start)"
                or "(pick)"
                or "(continue)"
                or "(reword)"
                or "(edit)"
                or "(squash)"
                or "(fixup)";

    private string[] LastCommits() =>
        git.Query(["--literal-pathspecs", "rev-list", "-n", $"{MostVersions}", "HEAD", "--", .. names]).Lines;

    private List<string?> BlobsIn(IReadOnlyList<string> commits)
    {
        // git takes one name a line here.
        var asked = names.Where(name => !name.Contains('\n')).ToList();
        if (asked.Count == 0)
            return [];
        var input = string.Concat(commits.SelectMany(commit => asked.Select(name => $"{commit}:./{name}\n")));
        var command = git.Command("cat-file", "--batch-check=%(objecttype) %(objectname)");
        return
        [
            .. (command with { Input = Encoding.UTF8.GetBytes(input) })
                .Capture()
                .OrFail("read the file's history")
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ') is ["blob", var id] ? id : null)
                .Chunk(asked.Count)
                .Select(found => found.FirstOrDefault(id => id is not null)),
        ];
    }
}
