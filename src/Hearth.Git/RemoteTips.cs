using Hearth.Host;
using Hearth.Host.Processes;

namespace Hearth.Git;

/// <summary>Where a branch and those of its remotes stand as of the last fetch, read by one process.</summary>
public sealed class RemoteTips
{
    private readonly GitRepository git;
    private readonly Dictionary<string, string> commits = [];
    private readonly string? mergedUpstream;

    public RemoteTips(GitRepository git, Branch branch)
    {
        (this.git, Branch) = (git, branch);
        var rows = git.Query([
                "for-each-ref",
                "--format=%(refname) %(objectname) %(symref) %(upstream) %(upstream:trackshort)",
                Branch.Heads + branch.Name,
                .. branch.Destinations.Append(branch.Source).Select(copy => copy.Refs),
            ])
            .OrFail("list the branches")
            .Lines.Select(row => row.Split(' '));
        foreach (var row in rows)
        {
            if (row[0] == branch.Source.RefOf("HEAD"))
                Default = row[2].Length > 0 ? row[2] : null;
            else
                commits[row[0]] = row[1];
            if (row[0] == Branch.Heads + branch.Name && row[4] is "=" or ">")
                mergedUpstream = row[3];
        }
    }

    public Branch Branch { get; }

    /// <summary>Null before the first commit.</summary>
    public string? Head => this[Branch.Heads + Branch.Name];

    /// <summary>The ref of the remote's default branch, if git has noted one.</summary>
    public string? Default { get; }

    /// <summary>There is nothing to merge, and nothing to push.</summary>
    public bool IsInStep => Head is not null && this[Branch.Published] == Head && IsKnownMerged(Branch.Upstream);

    /// <summary>The refs that a sync merges, as far as they exist.</summary>
    public List<string> Incoming =>
        [.. new[] { Branch.Published, Branch.Upstream }.Distinct().Where(commits.ContainsKey)];

    private List<string> SourceBranches =>
        [
            .. commits
                .Keys.Where(name => name.StartsWith(Branch.Source.Refs, StringComparison.Ordinal))
                .Select(name => name[Branch.Source.Refs.Length..]),
        ];

    public string? this[string reference] => commits.GetValueOrDefault(reference);

    /// <summary>Whether the branch is known to contain a ref, with no further question to git.</summary>
    public bool IsKnownMerged(string reference) =>
        reference == mergedUpstream || (Head is not null && this[reference] == Head);

    /// <summary>The only branch of a remote that was just made with a README, if it has another name than this one.</summary>
    public string? FreshBranch() =>
        Head is not null
        && !Branch.IsPerMachine
        && !HasSyncedWith(Branch.Source)
        && SourceBranches is [var only]
        && only != Branch.Name
        && Histories.IsBoilerplate(git, Branch.Source.RefOf(only))
        && !git.Query("show-ref", "--verify", "--quiet", Branch.Heads + only).Succeeded
            ? only
            : null;

    /// <summary>Says so if the branch that is followed was renamed or deleted: a push would quietly make it again.</summary>
    /// <param name="run">Runs a git command that uses the network.</param>
    public Notice? LostUpstream(Func<Invocation, Outcome> run)
    {
        var (source, names) = (Branch.Source, SourceBranches);
        var isExpected =
            names.Count > 0 ? Branch.IsTracking || Head is null : Branch.IsTracking && HasSyncedWith(source);
        if (this[Branch.Upstream] is not null || !isExpected)
            return null;
        var named = run(git.Command("ls-remote", "--symref", "--", source.Address, "HEAD"))
            .Lines.Select(row => row.Split(' ', '\t') is ["ref:", var target, "HEAD"] ? Branch.Short(target) : "")
            .FirstOrDefault(names.Contains);
        var heir = named ?? Branch.Likeliest(names);
        string?[] ways =
        [
            names.Count == 0 ? null : $"to go on with {heir ?? "another"}, run {WayToFollow(heir ?? "BRANCH")}",
            Head is null
                ? null
                : $"to {(Branch.IsPerMachine ? "follow none" : "publish it again")}, run 'hearth repo branch --unset-upstream'",
            "then sync again",
        ];
        return new(
            Severity.Skipped,
            $"{source.Shown} has no branch {Branch.Follows}: it was renamed or deleted",
            Hint: string.Join("; ", ways.OfType<string>())
        );
    }

    /// <summary>The same for the branch that is pushed to, where that is another.</summary>
    public Notice? LostPublished() =>
        Branch.Published != Branch.Upstream && this[Branch.Published] is null && Branch.Marks.Any(IsOfPublished)
            ? new(
                Severity.Skipped,
                $"{Branch.Destination.Shown} has no branch {Branch.Name}: it was renamed or deleted",
                Hint: $"to publish it again, run 'hearth repo config --unset {SyncMark.Setting(Branch.Name)}'; to use another name, run 'hearth repo branch -m NAME'; then sync again"
            )
            : null;

    /// <summary>Leaves a <see cref="SyncMark"/>, once the branch has all that it follows and has sent all of its own.</summary>
    /// <param name="published">The commit that was pushed; null after a mere pull.</param>
    public void MarkInStep(string? published)
    {
        var marks = published is null
            ? Branch.Marks.Where(mark => Branch.Published != Branch.Upstream && IsOfPublished(mark)).ToList()
            : [new(Branch.Destination.Key, Branch.Name, published)];
        if ((published is null || Branch.Published != Branch.Upstream) && this[Branch.Upstream] is { } upstream)
            marks.Add(new(Branch.Source.Key, Branch.Follows, upstream));
        if (!marks.SequenceEqual(Branch.Marks))
            git.Run("config", SyncMark.Setting(Branch.Name), SyncMark.Format(marks));
    }

    internal bool HasSyncedWith(RemoteCopy copy) => Branch.Marks.Any(mark => mark.Repository == copy.Key);

    private bool IsOfPublished(SyncMark mark) =>
        mark.Repository == Branch.Destination.Key && mark.Branch == Branch.Name;

    private string WayToFollow(string name)
    {
        var reference = Branch.Source.RefOf(name);
        var follow = $"'hearth repo branch -u {RemoteCopy.Typed(reference)}'";
        if (Head is null)
            return $"'hearth repo switch {name}'";
        if (Branch.IsPerMachine)
            return follow;
        if (Branch.Marks.Any(mark => IsOfPublished(mark) && !git.Contains(reference, mark.Commit)))
            follow += $", which drops here what only {Branch.Name} had there";
        // A branch of that name may be here already. It gives way only if it has nothing of its own.
        return $"'hearth repo branch {(git.Contains(reference, Branch.Heads + name) ? "-M" : "-m")} {name}' and {follow}";
    }
}
