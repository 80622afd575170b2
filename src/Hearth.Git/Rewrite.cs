using System.Text;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Git;

/// <summary>A forced update of the remote has dropped commits that the branch still has, and must never push back.</summary>
/// <param name="Onto">The ref that the branch starts from again.</param>
/// <param name="Forks">The newest commits of the branch that came from the remote. What follows them is this machine's own.</param>
public sealed record Rewrite(RemoteTips Tips, string Onto, IReadOnlyList<string> Forks, int Dropped)
{
    public string Summary =>
        $"{Words.List(Tips.Incoming.Select(RemoteCopy.Typed), "or")} was rewritten, and no longer has {Words.Count(Dropped, "commit")} that this machine has";

    /// <summary>Null if the remote has all that the branch ever got from it or sent to it, whoever fetched or pushed.</summary>
    public static Rewrite? Find(GitRepository git, RemoteTips tips)
    {
        if (tips.Head is null || tips.Incoming is not [var onto, ..] current)
            return null;
        var former = FormerTips(git, tips).ToHashSet();
        var lost = Between(git, former, current).Where(former.Contains).ToList();
        if (lost.Count == 0)
            return null;
        var forks = git.Query(["merge-base", "--all", tips.Head, .. lost, .. current]).Lines;
        return Between(git, forks, current).Length is > 0 and var count ? new(tips, onto, forks, count) : null;
    }

    /// <summary>Says so if what is there now may be something else altogether, which only the user can take.</summary>
    public Notice? Doubt(GitRepository git) =>
        Histories.AreRelated(git, "HEAD", Onto)
        || (Tips.HasSyncedWith(Tips.Branch.Source) && Histories.Resembles(git, Onto, "HEAD"))
            ? null
            : new(
                Severity.Skipped,
                $"{RemoteCopy.Typed(Onto)} was replaced by a history that shares no commit with this one",
                Hint: $"'hearth repo rebase --onto {RemoteCopy.Typed(Onto)} {Forks[0][..12]}' takes it, and keeps what you have not pushed; "
                    + $"'hearth repo push --force {Clones.Display(Tips.Branch.PushRemote!)} HEAD' puts yours back; then sync again"
            );

    /// <summary>The commits that never were on the remote, oldest first.</summary>
    public string[] OwnCommits(GitRepository git) => Between(git, [Tips.Head!], Forks);

    /// <summary>The rewrite as an ordinary commit after the forks. Merging it gives the new files plus this machine's changes.</summary>
    public string AsCommit(GitRepository git) =>
        git.Run([
                "commit-tree",
                "--no-gpg-sign",
                "-m",
                Summary,
                .. Forks.SelectMany(fork => new[] { "-p", fork }),
                $"{Onto}^{{tree}}",
            ])
            .OrFail("prepare the merge")
            .Line;

    private static IEnumerable<string> FormerTips(GitRepository git, RemoteTips tips)
    {
        var branch = tips.Branch;
        foreach (
            var (copy, name) in new[] { (branch.Source, branch.Follows), (branch.Destination, branch.Name) }.Distinct()
        )
        {
            // The remote has been pointed at another repository, which never had what the log tells of.
            if (branch.Marks.Count > 0 && !tips.HasSyncedWith(copy))
                continue;
            // A mark of a branch that is gone is from before a rename.
            foreach (var mark in branch.Marks.Where(mark => mark.Repository == copy.Key))
            {
                if (mark.Branch == name || tips[copy.RefOf(mark.Branch)] is null)
                    yield return mark.Commit;
            }
            // git logs a push under the remote's name even where a pushurl took it to another repository.
            var pushesArrived =
                copy != branch.Source
                || (copy == branch.Destination && branch.Marks.All(mark => mark.Repository == copy.Key));
            foreach (var commit in Logged(git, copy.RefOf(name), pushesArrived))
                yield return commit;
        }
    }

    private static List<string> Logged(GitRepository git, string reference, bool withPushes)
    {
        var entries = git.Query(
            "log",
            "--walk-reflogs",
            "--no-show-signature",
            "--format=%H %gs",
            reference,
            "--"
        ).Lines;
        var counted = entries.Where(entry =>
            withPushes || !entry.EndsWith(" update by push", StringComparison.Ordinal)
        );
        var commits = counted.Select(entry => entry.Split(' ')[0]).ToList();
        // What was cloned has no entry of its own, but a date before the first entry finds it.
        if (
            counted.Contains(entries.LastOrDefault())
            && git.Ask("rev-parse", "-q", "--verify", $"{reference}@{{1980-01-01}}") is { } first
        )
            commits.Add(first);
        return commits;
    }

    private static string[] Between(GitRepository git, IEnumerable<string> wanted, IEnumerable<string> known) =>
        (
            git.Command("rev-list", "--topo-order", "--reverse", "--ignore-missing", "--stdin") with
            {
                Input = Encoding.UTF8.GetBytes(
                    string.Concat(wanted.Concat(known.Select(tip => $"^{tip}")).Select(line => line + "\n"))
                ),
            }
        )
            .Capture()
            .OrFail("compare with the remote")
            .Lines;
}
