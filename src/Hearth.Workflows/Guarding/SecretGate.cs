using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Guarding;

/// <summary>Stops what looks like a secret on its way into a repository, or from there to a remote.</summary>
public static class SecretGate
{
    private const int MostShown = 10;

    /// <summary>Throws unless the user allows each secret that is new to its repository, now or on an earlier occasion.</summary>
    /// <param name="code">For a command that has changed something, of which exit code 2 would not be true.</param>
    public static void Check(
        Workspace workspace,
        IEnumerable<IncomingContent> arrivals,
        string remedy = "'hearth add --encrypt' stores a file encrypted",
        ExitCode code = ExitCode.Invalid
    )
    {
        var (check, findings) = (CheckFor(workspace), new List<Finding>());
        foreach (
            var group in arrivals.GroupBy(arrival =>
                workspace.Roots.LastOrDefault(arrival.Source.IsWithin, workspace.Root)
            )
        )
        {
            using var passages = new GitTexts(
                workspace.InPlace is null ? new(workspace.Session.Machine, group.Key) : workspace.Git
            );
            findings.AddRange(check.Find(group.Select(passages.Of), passages.Held()));
        }
        if (!Pass(workspace.Session, check, findings))
            throw Refuse(workspace.Session, findings, code, $"{remedy}; --allow-secrets goes ahead as it is");
    }

    /// <summary>For a push that no sync has prepared: it must also bring back nothing that the remote has dropped.</summary>
    public static HearthException? CheckPush(Workspace workspace, GitRepository git, Branch branch)
    {
        var tips = new RemoteTips(git, branch);
        var obstacle = (tips.LostUpstream(command => command.Capture()) ?? tips.LostPublished())?.Message
            ?? Rewrite.Find(git, tips)?.Summary;
        return obstacle is null
            ? CheckOutgoing(workspace, git, branch)
            : HearthException.NeedsUser($"committed, but not pushed: {obstacle}", "run 'hearth sync'");
    }

    /// <summary>Checks all that a push would send. It returns the refusal, since a sync still has its summary to give.</summary>
    public static HearthException? CheckOutgoing(Workspace workspace, GitRepository git, Branch branch) =>
        branch
            .Destinations.Select(destination => CheckOutgoing(workspace, git, new Outgoing(git, branch, destination)))
            .FirstOrDefault(refusal => refusal is not null);

    private static HearthException? CheckOutgoing(Workspace workspace, GitRepository git, Outgoing outgoing)
    {
        var check = CheckFor(workspace);
        using var passages = new GitTexts(git);
        var findings = check.Find(passages.Sent(outgoing), passages.Published(outgoing));
        if (Pass(workspace.Session, check, findings))
            return null;
        var rewind = outgoing.Base() is { } commit ? $"reset --soft {commit}" : "update-ref -d HEAD";
        return Refuse(
            workspace.Session,
            findings,
            ExitCode.NeedsUser,
            $"nothing was pushed; 'hearth repo {rewind}' drops the commits that are not pushed and keeps your files: "
                + "then take the secret out and sync again; 'hearth sync --allow-secrets' pushes them as they are"
        );
    }

    private static SecretCheck CheckFor(Workspace workspace)
    {
        var vault = new Lazy<Vault?>(() =>
        {
            try
            {
                return new(workspace.Load(settingsOnly: true));
            }
            catch (HearthException)
            {
                // A sync may be what mends a broken config.
                return null;
            }
        });
        return new(workspace.Store, () => DecryptedText.Gather(workspace.Store, () => vault.Value));
    }

    private static bool Pass(Session session, SecretCheck check, List<Finding> findings)
    {
        if (findings.Count > 0 && session.AllowsSecrets && !session.DryRun)
            check.Allow(findings);
        return findings.Count == 0 || session.AllowsSecrets;
    }

    /// <summary>Prints all but the last of the errors, which carries the hint.</summary>
    private static HearthException Refuse(Session session, List<Finding> findings, ExitCode code, string hint)
    {
        // A secret that stays through many commits is named where it came in.
        var lines = findings
            .DistinctBy(finding => (finding.Passage.File, finding.Suspect.Fingerprints[0]))
            .DistinctBy(finding => (finding.Passage, finding.Suspect.Line))
            .ToList();
        var shown = lines.Take(MostShown).ToList();
        foreach (var finding in shown.SkipLast(1))
            session.Error(Describe(finding, code, null));
        return Describe(
            shown[^1],
            code,
            lines.Count > MostShown ? $"and {lines.Count - MostShown:N0} more; {hint}" : hint
        );
    }

    private static HearthException Describe(Finding finding, ExitCode code, string? hint)
    {
        var (passage, suspect) = finding;
        var where = passage.Commit is { } commit ? $"in commit {commit[..12]}, " : "";
        return passage.Label is { } label
            ? new(code, $"{where}line {suspect.Line} of {label} looks like {suspect.What}", null, hint)
            : new(code, $"{where}this line looks like {suspect.What}", new(passage.File.Value, suspect.Line), hint);
    }
}
