using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Committing;

public sealed record CommitProposed(IReadOnlyList<Uncommitted> Changes) : WorkflowEvent;

public sealed record Committed(GitRepository Git, string Message, IReadOnlyList<Uncommitted> Changes) : WorkflowEvent;

/// <summary>Commits on the user's behalf, after the checks that make that safe.</summary>
public static class CheckedCommits
{
    /// <summary>The repository, once it is known to be in a state to commit in.</summary>
    public static GitRepository Ready(Workspace workspace, GitRepository git)
    {
        var name = workspace.Session.Show(git.GitDir ?? git.WorkTree);
        if (!git.IsRepository)
            throw HearthException.Invalid($"{name} is not under git", hint: "run 'hearth repo init'");
        if (Commits.Unfinished(git) is { } work)
            throw HearthException.NeedsUser(
                $"a {work} is unfinished in {name}",
                $"finish it, or run 'hearth repo {work} --abort'"
            );
        return git;
    }

    /// <summary>The repository with someone to commit as: git's own identity, else the config's <c>[user]</c>.</summary>
    public static GitRepository Signed(Workspace workspace, GitRepository git)
    {
        if (Commits.HasIdentity(git))
            return git;
        var user = workspace.Load(settingsOnly: true).User;
        return user.Text("name") is { Length: > 0 } name && user.Text("email") is { Length: > 0 } email
                ? Commits.As(git, name, email)
            : AskWhoCommits(workspace.Session, git) ? git
            : throw HearthException.Invalid(
                "git has no identity to commit with",
                hint: "set name and email under [user] in the config, or run 'git config --global user.name NAME' and the same for user.email"
            );
    }

    // The answer goes into this repository's own git settings, and so changes no file of the user's.
    private static bool AskWhoCommits(Session session, GitRepository git)
    {
        if (!session.IsInteractive || session.DryRun)
            return false;
        foreach (
            var (key, question) in new[] { ("user.name", "Your name, for the commits"), ("user.email", "Your email") }
        )
        {
            if (git.Ask("config", key) is null && session.Ask.Text(question) is { Length: > 0 } answer)
                git.Run("config", "--", key, answer).OrFail($"set {key}");
        }
        return Commits.HasIdentity(git);
    }

    /// <param name="all">The changes are all that is pending.</param>
    /// <param name="refusal">The exit code for a secret; 2 is for a command that has changed nothing before this.</param>
    /// <returns>False if there is a question and the user declines.</returns>
    public static bool Commit(
        Workspace workspace,
        GitRepository git,
        List<Uncommitted> changes,
        bool all,
        string? question = null,
        string? message = null,
        ExitCode refusal = ExitCode.NeedsUser
    )
    {
        var session = workspace.Session;
        if (changes.Count == 0)
            return true;
        git = Signed(workspace, git);
        var arrivals = changes
            .Select(change => change.Path)
            .Distinct()
            .Where(file => FileSystem.Status(file).IsFile)
            .Select(IncomingContent.At);
        if (message is not null && git.WorkTree / "message" is var place)
            arrivals = arrivals.Append(new(place, place, Content.Of(message)) { Label = "the commit message" });
        SecretGate.Check(
            workspace,
            arrivals,
            "nothing was committed; take it out, or store its file with 'hearth add --encrypt'",
            refusal
        );
        session.Report(new CommitProposed(changes));
        if (session.DryRun)
            return true;
        if (question is not null && !session.Ask.Confirm(question))
            return false;
        List<string> names = all ? [] : [.. changes.Select(change => change.Name)];
        if (string.IsNullOrWhiteSpace(message))
        {
            var pending = changes.Select(change => change.Name).ToHashSet();
            var held = NextCommit.Changes(git, names).FindAll(change => pending.Contains(change.Name));
            message = CommitMessage.Of(held.SelectMany(change => Deeds.Of(workspace, git, change)));
        }
        if (!Commits.Make(git, HostTrailer.Add(git, message), names))
            return true;
        session.Report(new Committed(git, message, changes));
        return true;
    }

    /// <summary>Holds an apply to <c>sync.require-clean</c>.</summary>
    public static void RequireClean(Workspace workspace, Configuration configuration)
    {
        var (session, git) = (workspace.Session, workspace.Git);
        if (
            configuration.Root.Table("sync").Flag("require-clean") != true
            || !git.IsRepository
            || Commits.Pending(git) is not [_, ..] changes
        )
            return;
        var message =
            $"the repository has uncommitted changes, and sync.require-clean is set: {Words.List(changes.Select(change => change.Name), most: 5)}";
        const string hint = "'hearth sync' commits them; --allow-dirty applies them as they are";
        if (session.DryRun)
            session.Warn(message, hint);
        else if (
            !session.IsInteractive
            || !Commit(workspace, Ready(workspace, git), changes, all: true, "Commit and push these first?")
        )
            throw HearthException.NeedsUser(message, hint);
        else if (Branch.Of(git) is { Remote: not null } branch)
        {
            if (SecretGate.CheckPush(workspace, git, branch) is { } refusal)
                throw refusal;
            if (PushRefusal.Of(Pulls.Network(session, branch.Push(git))) is { } rejection)
                session.Warn($"committed, but not pushed: {rejection.Reason}", "run 'hearth sync'");
            else
                branch.NotePush(git);
        }
    }
}
