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
        var inUse = url is null ? null : OtherManagers.CloneInUse(session, url);
        var workspace = Workspace.Find(session, inUse ?? Workspace.Named(session) ?? session.Places.DefaultRepository);
        if (request.KeepInPlace || (inUse is not null && workspace.InPlace is not null))
            return InPlace.Init(session, workspace.Place, url, request.Branch);
        if (workspace.InPlace is not null)
            throw HearthException.Invalid(
                $"{session.Show(workspace.Place)} is a bare repository",
                hint: "'hearth init --in-place' adopts it; --repo DIR names another place"
            );
        if (request.Apply)
            session.Ask.RequireSomebody("whether to apply");
        if (url is null && !WantsAnother(workspace))
            return new(new(), Ending.Declined);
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
                starter is null
                    ? $"Your repository is {session.Show(workspace.Root)}. Next, '{apply}' shows the plan and asks."
                    : $"Your repository is {session.Show(workspace.Root)}. Next, 'hearth adopt' takes your settings in; or switch on an example in hearth.toml, and run '{apply}'.",
                session.Show(workspace.Root)
            );
        return transaction.Finish(Ending.Explained);
    }

    private static bool WantsAnother(Workspace workspace)
    {
        var (session, others) = (workspace.Session, OtherManagers.Of(workspace));
        others.ForEach(other => session.Warn(other.Statement, other.Advice));
        return others.Count == 0
            || !session.IsInteractive
            || session.DryRun
            || session.Ask.Confirm("Start a second repository all the same?");
    }

    private static Starter AskForStarter(Session session, InitRequest request, AbsPath root)
    {
        if (!NewRepository.CanBeMadeAt(root))
            throw HearthException.Invalid(
                $"{session.Show(root)} already exists, and is not empty",
                hint: "'hearth apply' uses it as it is; --repo DIR starts one elsewhere"
            );
        var git = new GitRepository(session.Machine, AbsPath.From("/"));
        var (name, email) = (request.Name, request.Email);
        // What git knows already stays git's, so that hearth has no reason to touch its settings.
        if (!session.DryRun && (git.Ask("config", "user.name") is null || git.Ask("config", "user.email") is null))
            (name, email) = (name ?? Answer("Your name"), email ?? Answer("Your email"));
        return new(request.Schema())
        {
            Name = name,
            Email = email,
            Shell = request.Shell,
        };

        string? Answer(string question) =>
            session.Ask.Text($"{question}, for git (Enter skips)") is { Length: > 0 } text ? text : null;
    }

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
        if (!session.DryRun)
            NewRepository.Make(workspace, starter, branch);
    }
}
