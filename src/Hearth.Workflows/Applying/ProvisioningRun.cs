using Hearth.Config.Sections;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Preferences;
using Hearth.Provisioning.Running;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <summary>Carries out what comes before and after the files of an apply that the user has agreed to.</summary>
public sealed class ProvisioningRun(CommandTransaction transaction, DesiredState start, ReviewChoices choices)
{
    private readonly Session session = start.Workspace.Session;
    private readonly ProvisioningContext context = ProvisioningPlan.ContextFor(
        start.Workspace.Session,
        transaction
    ) with
    {
        Overwrite = start.Options.Overwrite,
        NoBackup = start.Options.NoBackup,
    };
    private readonly HashSet<string> shown =
    [
        .. start.Provisioning!.Actions.Where(action => action.Verb != Verb.Keep).Select(Key),
    ];
    private readonly HashSet<string> seenSkipped =
    [
        .. start.Provisioning!.Actions.Where(action => action.Verb == Verb.Skip).Select(Key),
    ];
    private readonly HashSet<string> settled = [];
    private bool hasChanged;

    /// <summary>What is wanted now. A script or a package can change what a condition finds, so it is read again after them.</summary>
    public DesiredState Desired { get; private set; } = start;

    private ProvisioningPlan? Provisioning => Desired.Provisioning;

    public void BeforeFiles()
    {
        var failures = transaction.Counts.Failed;
        RunScripts(Stage.Before);
        if (transaction.Counts.Failed > failures)
        {
            // The script has run, and must stay where the user can mend it.
            transaction.Settle();
            session.Report(new Aborted(transaction.Counts));
            throw HearthException.Failed(
                "stopped before the packages and files, since a 'before' script failed",
                "--no-scripts applies the rest without it"
            );
        }
        // Each round may meet the 'when' of more packages. None is tried twice.
        while (
            Provisioning?.PackageSteps.Where(step => step.Action.Changes).Where(step => Takes(step.Action)).ToList()
                is { Count: > 0 } steps
        )
        {
            new Installer(Provisioning.Packages, Provisioning.PostInstalls, context).Run(steps);
            Refresh();
        }
        if (Provisioning is { } provision)
        {
            foreach (
                var (package, script) in provision
                    .PostInstallSteps(includeComing: false)
                    .Where(due => Takes(due.Script.Action))
            )
                provision.PostInstalls.Run(package, script, provision.Scripts, context);
            foreach (var status in Desired.Options.NoScripts ? [] : provision.Statuses)
            {
                if (provision.Setups.Plan(status.Package, status.Found is not null) is { } action && Takes(action))
                    provision.Setups.Run(status.Package, status.Found is not null, context);
            }
            foreach (var action in provision.PackageActions)
                Takes(action);
        }
        Refresh();
        RunScripts(Stage.AfterPackages);
        RunAmongFiles();
    }

    public void AfterFiles()
    {
        foreach (var setting in Provisioning?.Settings() ?? [])
        {
            if (Takes(setting.ToAction(Provisioning!.Sudo)))
                setting.Run(transaction.Store, Provisioning.Sudo, context);
        }
        PreferenceWriter.Run(Provisioning?.Preferences().FindAll(step => Takes(step.Action)) ?? [], context);
        RunScripts(Stage.AfterFiles);
    }

    private static string Key(PlannedAction action) => $"{action.Kind} {action.Verb == Verb.Remove} {action.Name}";

    private void RunAmongFiles()
    {
        foreach (var step in Provisioning?.At(Stage.AmongFiles).ToList() ?? [])
        {
            if (!Takes(step.Action))
                continue;
            var earlier = Desired.PlanBefore(step.Script.Name, choices);
            transaction.Run(earlier, isLast: true);
            choices.Done.UnionWith(earlier.Steps.Select(done => done.Target));
            Provisioning!.Scripts.RunAndRemember(step, context);
            Refresh();
        }
    }

    private void RunScripts(Stage stage)
    {
        foreach (var step in Provisioning?.At(stage) ?? [])
        {
            if (Takes(step.Action) && !Provisioning!.Scripts.RunAndRemember(step, context) && stage == Stage.Before)
                return;
        }
        if (stage != Stage.AfterFiles)
            Refresh();
    }

    /// <summary>Whether to carry a chore out now. One with nothing to do is counted here, and none comes up twice.</summary>
    private bool Takes(PlannedAction action)
    {
        if (!settled.Add(Key(action)) || choices.Declined.Contains(action.Name))
            return false;
        if (!action.Changes)
        {
            if (action.Verb == Verb.Keep || seenSkipped.Contains(Key(action)))
                transaction.Report(ProvisioningPlan.ToChange(action, Desired.Configuration));
            else
                context.Report(action);
            return false;
        }
        if (shown.Add(Key(action)))
            session.Report(new ChangesListed([ProvisioningPlan.ToChange(action)]));
        return hasChanged = true;
    }

    private void Refresh()
    {
        if (hasChanged)
            Desired = Desired.Reload();
        hasChanged = false;
    }
}
