using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Machines;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Engine.Planning;

namespace Hearth.Cli.Apply;

/// <summary>An apply, from showing the plan to the last write. The caller finishes the writer.</summary>
internal static class ApplyFlow
{
    /// <param name="ask">False for a command whose user has already said what they want. It asks all the same if the
    /// repository was never agreed to, or else applies nothing.</param>
    /// <returns>False if the user declined.</returns>
    public static bool Run(CommandTransaction transaction, DesiredState desired, bool ask = true)
    {
        var run = desired.Workspace.Run;
        var plan = desired.Plan();
        var gate = new ConsentGate(desired, plan, ask);
        gate.Explain();
        if (gate.IsShut)
            return true;
        ask = gate.MustAsk;
        transaction.Tell(desired.Notices);
        ChangeList.Print(
            run,
            ChangeList
                .Of(plan, run.Out.IsVerbose)
                .Concat(desired.Actions.Where(action => run.Out.IsVerbose || action.Verb != Verb.Keep))
        );

        foreach (var step in plan.Steps.Where(step => desired.Options.ShowsDiffs && step.Verb != Verb.Keep))
            DiffView.Print(run, step);

        if ((ask && !run.DryRun ? PlanReview.Ask(transaction, desired, plan) : new()) is not { } choices)
            return false;
        if (choices.HasCaptured)
            desired = desired.Reload();
        if (choices.Any)
            plan = desired.Plan(choices);

        if (run.DryRun)
        {
            transaction.Run(plan);
            transaction.Report(desired.Actions);
        }
        else
        {
            plan = CarryOut(transaction, desired, plan, choices);
            gate.Record(choices);
        }
        if (!run.IsInteractive || !ask || run.DryRun)
            ChangeList.Advise(run, plan.Steps);
        return true;
    }

    /// <returns>The plan for the files as it was run, which packages and scripts may have changed.</returns>
    private static Plan CarryOut(CommandTransaction transaction, DesiredState desired, Plan plan, ReviewChoices choices)
    {
        var run = desired.Workspace.Run;
        var needsRoot =
            plan.Steps.Any(step => SystemAccess.NeedsRoot(run, step))
            || desired.Provisioning?.Actions.Exists(action =>
                action.NeedsRoot && !choices.Declined.Contains(action.Name)
            ) == true;
        // The password is asked for now, so that nobody has to wait for the question.
        var isStale = (needsRoot && !SystemAccess.SudoFor(run).Acquire()) | desired.Answers.Remember(transaction, run);
        if (desired.Configuration.ProfileChoice is { Origin: ProfileOrigin.Detected, Name: var kind })
            transaction.Store.WriteRecord(MachineKind.Record, kind, durable: false);
        else if (
            desired.Configuration.ProfileChoice is { Origin: ProfileOrigin.Flag, Name: var named }
            && plan.HasChanges
            && !ProvisioningPlan.IsTrial(run)
            && LocalSettings.Read(run.Machine).Profile != named
        )
            run.Out.Note($"--profile holds for this run; 'hearth profile set {named}' keeps it for this machine");

        var provisioner = desired.Provisioning is null ? null : new ProvisioningRun(transaction, desired, choices);
        provisioner?.BeforeFiles();
        if (isStale || (provisioner is not null && !ReferenceEquals(provisioner.Desired, desired)))
        {
            var shown = plan.Steps.Select(step => (step.Target, step.Verb)).ToHashSet();
            plan = (provisioner?.Desired ?? desired).Plan(choices);
            transaction.Show(
                plan with
                {
                    Steps = [.. plan.Steps.Where(step => !shown.Contains((step.Target, step.Verb)))],
                }
            );
        }
        transaction.Run(plan, isLast: true);
        provisioner?.AfterFiles();
        return plan;
    }
}
