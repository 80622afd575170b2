using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Applying;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Starting;

/// <param name="From">What to clone; null for the starter.</param>
/// <param name="Schema">Gives the JSON Schema that the starter carries.</param>
public sealed record InitRequest(
    string? From,
    string? Branch,
    bool Apply,
    bool KeepInPlace,
    string? Name,
    string? Email,
    string? Shell,
    Func<string> Schema
);

/// <summary>Starts a repository from the starter, or clones one.</summary>
public static class InitWorkflow
{
    public static Summary Run(Session session, InitRequest request)
    {
        var url = request.From is { } argument
            ? Pulls.UrlOf(session, argument) ?? session.PathFrom(argument).Value
            : null;
        var workspace = Workspace.Find(session, Workspace.Named(session) ?? session.Places.DefaultRepository);
        if (request.KeepInPlace)
            return InPlace.Init(session, workspace.Place, url, request.Branch);
        if (workspace.InPlace is not null)
            throw HearthException.Invalid(
                $"{session.Show(workspace.Place)} is a bare repository",
                hint: "'hearth init --in-place' adopts it; --repo DIR names another place"
            );
        if (request.Apply)
            session.Ask.RequireSomebody("whether to apply");
        var starter = url is null ? AskForStarter(session, request, workspace.Root) : null;

        using var transaction = new CommandTransaction(session, workspace.Store);
        if (starter is not null)
            Create(session, transaction, workspace, starter, request.Branch);
        else if (Pulls.IsCloned(session, url!, workspace.Root))
            session.Say($"{session.Show(workspace.Root)} is already a clone of {Clones.Display(url!)}.");
        else if (session.DryRun)
            session.Say($"Would clone {Clones.Display(url!)} into {session.Show(workspace.Root)}.");
        else
            Pulls.Clone(session, url!, workspace.Root, request.Branch);

        if (request.Apply && !session.DryRun)
            return ApplyWorkflow.Apply(transaction, DesiredState.Load(workspace, new()));

        var apply =
            Workspace.Find(session with { Choice = new() }).Root == workspace.Root
                ? "hearth apply"
                : $"hearth apply {session.Show(workspace.Root)}";
        if (!session.DryRun)
            session.Say(
                $"Your repository is {session.Show(workspace.Root)}. Next, '{apply}' shows the plan and asks.",
                session.Show(workspace.Root)
            );
        return transaction.Finish(Ending.Explained);
    }

    private static Starter AskForStarter(Session session, InitRequest request, AbsPath root)
    {
        if (
            FileSystem.Exists(root)
            && (!FileSystem.IsFolder(root) || FileSystem.List(root).Exists(entry => entry.Name != ".git"))
        )
            throw HearthException.Invalid(
                $"{session.Show(root)} already exists, and is not empty",
                hint: "'hearth apply' uses it as it is; --repo DIR starts one elsewhere"
            );
        var git = new GitRepository(session.Machine, AbsPath.From("/"));
        var asking = session with
        {
            Yes =
                session.Yes
                || (!session.IsInteractive && (session.DryRun || (request is { Name: not null, Email: not null }))),
        };
        var name = request.Name
            ?? asking.Ask.Text("Your name", git.Ask("config", "user.name") ?? session.Machine.Facts.User);
        var email = request.Email ?? asking.Ask.Text("Your email", git.Ask("config", "user.email") ?? "");
        var shell = request.Shell;
        while (shell is not "all" && !Starter.Shells.Contains(shell))
            shell = asking.Ask.Text(
                $"Your shell ({string.Join(", ", Starter.Shells)} or all)",
                asking.Yes ? "all" : Starter.LoginShell(session.Machine) ?? "all"
            );
        return new(name, email, shell == "all" ? null : shell, request.Schema());
    }

    // The folder is new, so there is nothing to journal; and an undo must not take the repository away.
    private static void Create(
        Session session,
        CommandTransaction transaction,
        Workspace workspace,
        Starter starter,
        string? branch
    )
    {
        var changes = starter
            .Files()
            .Select(file => new Change(Kind.File, Verb.Create, (workspace.Root / file.Path).Value))
            .ToList();
        session.Report(new ChangesListed(changes));
        session.Report(new ChangesMade(changes));
        transaction.Counts.Changed += changes.Count;
        if (session.DryRun)
            return;
        starter.WriteTo(workspace.Root);

        var git = workspace.Git;
        if (!git.IsRepository)
        {
            git.Run("init", "--quiet").OrFail("make a git repository");
            Branch.NameFirst(git, branch);
        }
        if (GitIndex.IgnoringRule(git, "hearth.toml") is { } rule)
            session.Warn(
                $"git would ignore hearth.toml, because of {rule}",
                "it is committed all the same, but new files that match that rule will be passed over"
            );
        git.Run("add", "--force", "--all").OrFail("stage the starter");
        if (
            (Commits.HasIdentity(git) ? git : Commits.As(git, starter.Name, starter.Email)).Run(
                "commit",
                "--quiet",
                "-m",
                HostTrailer.Add(git, "Start with hearth")
            ) is
            { Succeeded: false } failure
        )
            session.Warn(
                $"the starter is written, but not committed: {Clones.Cause(failure)}",
                "commit it with 'hearth repo commit'"
            );
    }
}
