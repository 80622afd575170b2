using Hearth.Provisioning.Preferences;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Preferences;

/// <summary>The part of an undo or a reset that gives preferences their earlier values.</summary>
public sealed class PreferenceReturn(Session session, List<PreferenceStep> steps)
{
    public List<Change> Changes { get; } = steps.ConvertAll(step => ProvisioningPlan.ToChange(step.Action));

    public bool HasChanges => Changes.Exists(change => change.Changes);

    public void Run(CommandTransaction transaction)
    {
        transaction.Report(Changes.FindAll(change => session.DryRun || !change.Changes));
        if (session.DryRun || !HasChanges)
            return;
        // The files stand whatever becomes of these.
        transaction.Settle();
        PreferenceWriter.Run(
            steps.FindAll(step => step.Action.Changes),
            ProvisioningPlan.ContextFor(session, transaction)
        );
    }
}
