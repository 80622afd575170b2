using Hearth.Config.Model;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;
using Hearth.Provisioning.Scripts;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Installing;

/// <summary>What add, install, update and remove share: show the steps, ask, carry them out, and keep the shells in step.</summary>
public static class PackageChanges
{
    public static Summary Run(
        Session session,
        PackagesRequest request,
        Verb verb,
        Func<Configuration, PackagePlan, ProvisioningContext, List<PackageStep>> decide,
        PackageAdditions? additions = null
    )
    {
        if (ProvisioningPlan.IsTrial(session) && !session.DryRun)
            throw HearthException.Invalid(
                "'hearth try' installs and removes nothing",
                hint: "leave its shell first, or look with --dry-run"
            );
        var workspace = Workspace.Find(session).Require();
        using var transaction = new CommandTransaction(session, workspace.Store);
        var listed = workspace.LoadPackages();
        var configuration = additions?.Over(workspace, listed) ?? listed;
        var (sudo, store, inShell) = (
            SystemAccess.SudoFor(session),
            transaction.Store,
            ProvisioningPlan.AsInShell(configuration)
        );
        var (plan, context) = (
            new PackagePlan(new(configuration, store), sudo),
            ProvisioningPlan.ContextFor(session, transaction) with
            {
                Overwrite = request.Overwrite,
            }
        );
        var (steps, postInstalls, scripts) = (
            decide(configuration, plan, context),
            new PostInstalls(store),
            new ScriptPlanner(configuration, store, sudo, inShell)
        );
        var changing = steps.FindAll(step => step.Action.Changes);
        IEnumerable<(Package Package, ScriptStep Script)> Due(bool includeComing) =>
            request.NoScripts || verb == Verb.Remove ? [] : postInstalls.Plan(steps, scripts, includeComing);

        var changes = steps
            .Select(step => step.Action)
            .Concat(Due(includeComing: true).Select(due => due.Script.Action))
            .Select(action => ProvisioningPlan.ToChange(action, configuration))
            .ToList();
        session.Report(new PlanMade(null, changes));
        if (
            changes.Count(change => change.Changes) is > 0 and var count
            && !session.DryRun
            && !session.Ask.Confirm($"{(verb == Verb.Create ? "Install" : verb)} {(count == 1 ? "it" : "these")}?")
        )
            return transaction.Declined();
        transaction.Report(changes.FindAll(change => session.DryRun || !change.Changes));
        if (!session.DryRun)
            new Installer(plan, postInstalls, context).Run(changing, newest: verb == Verb.Update);
        additions?.Record(transaction, workspace, plan.Inventory, steps);
        if (session.DryRun)
            return transaction.Finish();
        foreach (var (package, script) in Due(includeComing: false).Where(due => due.Script.Action.Changes))
            postInstalls.Run(package, script, scripts, context);
        if (
            changing
                .Select(step => step.Status.Package)
                .Where(package => package.HasShellSetup && !request.NoScripts)
                .ToList() is
            { Count: > 0 } withSetup
        )
        {
            var setups = new ShellSetups(configuration, store, inShell);
            plan.Inventory.Take(withSetup)
                .ForEach(status => setups.Run(status.Package, status.Found is not null, context));
            PartialApply.OfShellCode(transaction, workspace);
        }
        return transaction.Finish();
    }
}
