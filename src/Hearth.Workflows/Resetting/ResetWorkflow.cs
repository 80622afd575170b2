using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Files;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Preferences;
using Hearth.Provisioning.Reset;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Preferences;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Resetting;

public enum ResetLevel
{
    Soft,
    Hard,
    Nuclear,
}

/// <param name="Level">Null if the user backed out of choosing.</param>
/// <param name="Force">Deletes unpushed work and unrestored backups too.</param>
public sealed record ResetRequest(ResetLevel? Level, bool Force = false);

/// <summary>Takes hearth's changes off this machine.</summary>
public static class ResetWorkflow
{
    public static Summary Run(Session session, ResetRequest request)
    {
        var level = request.Level;
        using var transaction = new CommandTransaction(session, Workspace.Guarding(session));
        if (level is null)
            return transaction.Declined();

        // The configuration is not read, so that a reset works when that is broken or gone.
        var sudo = SystemAccess.SudoFor(session);
        var packages = new PackagePlan(
            new(new Configuration(session.Machine, new(session.Machine, null, [])), transaction.Store),
            sudo
        );
        // A download's files are restored with all the others, which also brings back what they displaced.
        var own = level == ResetLevel.Soft ? [] : packages.Inventory.Own();
        var downloads = own.FindAll(status => status.Source!.Key is "github" or "url");
        var removals = own.Except(downloads)
            .Reverse()
            .Select(status => packages.Removing(status, session.Machine))
            .ToList();
        var changes = removals.ConvertAll(step => ProvisioningPlan.ToChange(step.Action));
        var plan = PlanFiles(session, transaction, withPackages: level != ResetLevel.Soft);
        var nuclear = level == ResetLevel.Nuclear ? new NuclearReset(session, transaction) : null;

        var preferences = new PreferenceReturn(session, PreferencePlan.Resetting(session.Machine, transaction.Store));

        transaction.Show(plan, preferences.Changes);
        session.Report(new ChangesListed(changes));
        nuclear?.Show();
        var question =
            level == ResetLevel.Soft ? "Restore the originals?"
            : level == ResetLevel.Hard ? "Restore the originals, and remove these packages?"
            : "Do all this? It cannot be undone.";
        if (
            (
                plan.HasChanges
                || preferences.HasChanges
                || changes.Exists(change => change.Changes)
                || nuclear is { IsEmpty: false }
            )
            && !session.DryRun
            && !session.Ask.Confirm(question)
        )
            return transaction.Declined();

        if (!session.DryRun && plan.Steps.Any(step => SystemAccess.NeedsRoot(session, step)) && !sudo.Acquire())
            transaction.Show(plan = PlanFiles(session, transaction, withPackages: level != ResetLevel.Soft));
        transaction.Run(plan);
        // A restored folder can hold older links of hearth's.
        while (!session.DryRun && plan.Operations.Any(operation => operation.After.IsTree))
            transaction.Offer(plan = PlanFiles(session, transaction, withPackages: level != ResetLevel.Soft));
        preferences.Run(transaction);
        transaction.Report(changes.FindAll(change => session.DryRun || !change.Changes));
        if (!session.DryRun && level != ResetLevel.Soft)
        {
            var context = ProvisioningPlan.ContextFor(session, transaction);
            foreach (var name in downloads.Select(status => status.Name))
                context.Runner.Log.Write($"remove {name}: done");
            new Installer(packages, new(transaction.Store), context).Run(removals);
            RunRecords.Forget(transaction.Store);
        }
        return nuclear?.Finish(request.Force) ?? transaction.Finish();
    }

    private static Plan PlanFiles(Session session, CommandTransaction transaction, bool withPackages) =>
        SystemAccess.Reachable(session, leftOut =>
            ResetPlanner.Plan(
                transaction.Store,
                new()
                {
                    Covers = (target, kind, _) => (withPackages || kind != Kind.Package) && !leftOut.Contains(target),
                    PartFormats = PartFormats.Named,
                }
            )
        );
}
