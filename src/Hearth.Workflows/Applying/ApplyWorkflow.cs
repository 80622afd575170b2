using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <param name="From">A URL or a folder; null for the usual repository.</param>
public sealed record ApplyRequest(
    ApplyOptions Options,
    string? From = null,
    string? Branch = null,
    bool Pull = false,
    bool AllowDirty = false
);

/// <summary>Clones or pulls if asked to, shows the plan, and carries it out.</summary>
public static class ApplyWorkflow
{
    /// <summary>Applies a repository that is on this machine, and remembers it as the one last applied.</summary>
    public static Summary Apply(CommandTransaction transaction, DesiredState desired)
    {
        var isFirst = LastApplied.Read(transaction.Store)?.Root != desired.Workspace.Place;
        if (isFirst || desired.Workspace.WasCopied)
            desired = CopyingIfLinksFail(desired, explains: isFirst);
        var (workspace, options, session) = (desired.Workspace, desired.Options, desired.Workspace.Session);
        session.Report(new ConfigurationRead(desired.Configuration));
        desired = OpenPlaces.Settle(transaction, desired);
        if (!PlanRunner.Run(transaction, desired))
            return transaction.Declined();
        if (options.Only.Count == 0)
            ShellHints.IfLoginShellIsUnhooked(desired);
        if (!session.DryRun)
        {
            var isCopied = options.Only.Count > 0 ? workspace.WasCopied : options.Copy ?? workspace.WasCopied;
            new LastApplied(workspace.Place, workspace.Layout, isCopied).Write(transaction.Store);
            desired.Files.SaveCache();
        }
        if (isFirst)
            new FirstApplyOffers(transaction, desired).Make();
        return transaction.Finish();
    }

    public static Summary Run(Session session, ApplyRequest request)
    {
        var (options, argument, branch) = (request.Options, request.From, request.Branch);
        var url = argument is null ? null : Pulls.UrlOf(session, argument);
        var workspace = Workspace.Find(
            session,
            url is not null ? OtherManagers.CloneInUse(session, url)
                : argument is not null ? session.PathFrom(argument)
                : null,
            forClone: url is not null
        );
        if (url is null && branch is not null && !request.Pull)
            throw HearthException.Invalid("--branch goes with a URL or with --pull");
        if (url is not null || request.Pull)
            session.Ask.RequireSomebody("whether to apply");
        if (url is not null && session.DryRun && !Pulls.IsCloned(session, url, workspace.Place))
            return Preview(session, url, branch, options);

        using var transaction = new CommandTransaction(session, (url is null ? workspace.Require() : workspace).Store);
        if (url is not null && !Pulls.IsCloned(session, url, workspace.Place))
            Pulls.Clone(session, url, workspace.Place, branch);
        else if (url is not null || request.Pull)
        {
            foreach (var layer in workspace.Require().Roots.Where(root => url is null && root != workspace.Root))
                Pulls.Pull(session, transaction, new(session.Machine, layer));
            Pulls.Pull(session, transaction, workspace.Git, branch);
        }
        if (url is not null && workspace.Git.Head is null)
            session.Warn($"{url} is empty", "'hearth sync' on the machine that has your files sends them there");
        var desired = DesiredState.LoadAfter(transaction, workspace, options);
        if (!request.AllowDirty)
            CheckedCommits.RequireClean(workspace, desired.Configuration);
        return Apply(transaction, desired);
    }

    private static DesiredState CopyingIfLinksFail(DesiredState desired, bool explains)
    {
        var session = desired.Workspace.Session;
        if (session.DryRun || desired.Options.Copy == true || Disk.CanLinkIn(session.Places.Home))
            return desired;
        if (explains)
            session.Note(
                "links cannot be made in your home, so files are copied; 'hearth capture' brings your edits back",
                session.Machine.Facts.Os == "windows" ? "Windows allows links in Developer Mode" : null
            );
        return (desired with { Options = desired.Options with { Copy = true } }).Reload();
    }

    private static Summary Preview(Session session, string url, string? branch, ApplyOptions options)
    {
        using var scratch = new Scratch();
        Pulls.Clone(session, url, scratch.Folder / "dotfiles", branch);
        var workspace = Workspace.Find(session, scratch.Folder / "dotfiles");
        using var transaction = new CommandTransaction(session, workspace.Store);
        return Apply(transaction, DesiredState.Load(workspace, options));
    }
}
