using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;
using Hearth.Provisioning.Scripts;

namespace Hearth.Cli.Commands.Machines;

/// <summary>What install, update and remove share: show the steps, ask, carry them out, and keep the shells in step.</summary>
internal static class PackageChanges
{
    public static ExitCode Run(
        Run run,
        Verb verb,
        Func<Configuration, PackagePlan, ProvisioningContext, List<PackageStep>> decide
    )
    {
        if (ProvisioningPlan.IsTrial(run) && !run.DryRun)
            throw HearthException.Invalid(
                "'hearth try' installs and removes nothing",
                hint: "leave its shell first, or look with --dry-run"
            );
        var workspace = Workspace.Find(run).Require();
        using var transaction = new CommandTransaction(run, workspace.Store);
        var (configuration, sudo, store) = (workspace.LoadPackages(), SystemAccess.SudoFor(run), transaction.Store);
        var (plan, context) = (
            new PackagePlan(new(configuration, store), sudo),
            ProvisioningPlan.ContextFor(run, transaction) with
            {
                Overwrite = run.Has(ApplyFlags.Overwrite),
            }
        );
        var (steps, postInstalls, scripts) = (
            decide(configuration, plan, context),
            new PostInstalls(store),
            new ScriptPlanner(configuration, store, sudo)
        );
        var changing = steps.FindAll(step => step.Action.Changes);
        IEnumerable<(Package Package, ScriptStep Script)> Due(bool includeComing) =>
            run.Has(ApplyFlags.NoScripts) || verb == Verb.Remove
                ? []
                : postInstalls.Plan(steps, scripts, includeComing);

        var changes = steps
            .Select(step => step.Action)
            .Concat(Due(includeComing: true).Select(due => due.Script.Action))
            .Select(action => ProvisioningPlan.ToChange(action, configuration))
            .ToList();
        ChangeList.Print(run, changes.Where(change => change.Verb != Verb.Keep || run.Out.IsVerbose));
        if (
            changes.Count(change => change.Changes) is > 0 and var count
            && !run.DryRun
            && !run.Ask.Confirm($"{(verb == Verb.Create ? "Install" : verb)} {(count == 1 ? "it" : "these")}?")
        )
            return transaction.Declined();
        transaction.Report(changes.FindAll(change => run.DryRun || !change.Changes));
        if (run.DryRun)
            return transaction.Finish();

        new Installer(plan, postInstalls, context).Run(changing, newest: verb == Verb.Update);
        foreach (var (package, script) in Due(includeComing: false).Where(due => due.Script.Action.Changes))
            postInstalls.Run(package, script, scripts, context);
        if (
            changing
                .Select(step => step.Status.Package)
                .Where(package => package.HasShellSetup && !run.Has(ApplyFlags.NoScripts))
                .ToList() is
            { Count: > 0 } withSetup
        )
        {
            var setups = new ShellSetups(configuration, store);
            plan.Inventory.Take(withSetup)
                .ForEach(status => setups.Run(status.Package, status.Found is not null, context));
            ApplyFlow.Run(
                transaction,
                DesiredState.Load(workspace, ApplyOptions.FilesOnly with { Limit = (_, kind) => kind == Kind.Shell }),
                ask: false
            );
        }
        return transaction.Finish();
    }
}
