using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <summary>An apply, from showing the plan to the last write. The caller finishes the transaction.</summary>
public static class PlanRunner
{
    /// <param name="ask">False for a command whose user has already said what they want. It asks all the same if the
    /// repository was never agreed to, or else applies nothing.</param>
    /// <param name="made">Its plan, if the caller has that already.</param>
    /// <returns>False if the user declined.</returns>
    public static bool Run(CommandTransaction transaction, DesiredState desired, bool ask = true, Plan? made = null)
    {
        var (session, plan) = (desired.Workspace.Session, made ?? desired.Plan());
        var gate = new ConsentGate(desired, plan, ask);
        gate.Explain();
        if (gate.IsShut)
            return true;
        var consent = new ProgramConsent(transaction, desired);
        Show(transaction, consent.Shown(), consent.Shown(plan));
        if ((gate.MustAsk && !session.DryRun ? PlanReview.Ask(transaction, desired, plan) : new()) is not { } choices)
            return false;
        if (consent.IsAwaited)
            plan = PlanAgain(
                transaction,
                desired = consent.Settle(choices, gate.MustAsk),
                consent.Shown(plan),
                choices
            );
        else if (choices.HasCaptured)
            desired = desired.Reload();
        if (choices.Any)
            plan = desired.Plan(choices);

        if (session.DryRun)
        {
            transaction.Run(plan);
            transaction.Report(desired.Actions);
        }
        else
        {
            plan = CarryOut(transaction, desired, plan, choices);
            gate.Record(choices);
            ShellHints.AfterFirstHook(session, plan);
        }
        if (!session.IsInteractive || !gate.MustAsk || session.DryRun)
            Advise(session, plan);
        return true;
    }

    /// <summary>Says how to get past each kind of skipped target.</summary>
    public static void Advise(Session session, Plan plan)
    {
        var skipped = plan.Steps.Where(step => step is { Verb: Verb.Skip, Operation: not null }).ToList();
        if (skipped.Exists(step => step.State == TargetState.Edited))
            session.Note(
                "'hearth capture' merges your edits into the repository; 'hearth apply --overwrite' backs them up and replaces them"
            );
        if (skipped.Exists(step => step.Operation!.Before.IsLink))
            session.Note("'hearth apply --overwrite' replaces links to other places, and records where they led");
    }

    private static void Show(CommandTransaction transaction, DesiredState desired, Plan plan)
    {
        transaction.Tell(desired.Notices);
        transaction.Show(WithEvidence(plan, desired.Configuration), desired.Actions);
        if (desired.Options.ShowsDiffs)
            desired.Workspace.Session.Report(
                new DiffsShown(plan.Steps.Where(step => step.Verb != Verb.Keep)) { Actions = desired.Actions }
            );
    }

    /// <returns>The plan for the files as it was run, which packages and scripts may have changed.</returns>
    private static Plan CarryOut(CommandTransaction transaction, DesiredState desired, Plan plan, ReviewChoices choices)
    {
        var session = desired.Workspace.Session;
        var sudo = SystemAccess.SudoFor(session);
        // The password is asked for now, so that nobody has to wait for the question, unless brew would make sudo forget it.
        if (NeedsRoot(desired, plan, choices) && desired.Provisioning?.RunsBrew != true)
            sudo.Acquire();
        var hasNewAnswers = desired.Answers.Remember(transaction, session);
        KeepProfile(transaction.Store, desired, plan);

        var provisioning = desired.Provisioning is null ? null : new ProvisioningRun(transaction, desired, choices);
        provisioning?.BeforeFiles();
        var latest = provisioning?.Desired ?? desired;
        var lacksRoot = plan.Steps.Any(step => SystemAccess.NeedsRoot(session, step)) && !sudo.Acquire();
        if (lacksRoot || hasNewAnswers || !ReferenceEquals(latest, desired))
            plan = PlanAgain(transaction, latest, plan, choices);
        transaction.Run(plan, isLast: true);
        provisioning?.AfterFiles();
        return plan;
    }

    private static Plan WithEvidence(Plan plan, Configuration configuration) =>
        configuration
            .Repositories.Where(repository => repository.Reasons.Count > 0)
            .Aggregate(plan, (known, repository) =>
                known with
                {
                    Steps =
                    [
                        .. known.Steps.Select(step =>
                            step.Changes && repository.Reasons.GetValueOrDefault(step.Target) is { } reason
                                ? step with
                                {
                                    Reason = step.Reason is null ? reason : $"{reason}; {step.Reason}",
                                }
                                : step
                        ),
                    ],
                }
            );

    private static bool NeedsRoot(DesiredState desired, Plan plan, ReviewChoices choices) =>
        plan.Steps.Any(step => SystemAccess.NeedsRoot(desired.Workspace.Session, step))
        || desired.Provisioning?.Actions.Exists(action => action.NeedsRoot && !choices.Declined.Contains(action.Name))
            == true;

    /// <summary>Remembers a profile that was detected, and says how to keep one that was named.</summary>
    private static void KeepProfile(StateStore store, DesiredState desired, Plan plan)
    {
        var (session, choice) = (desired.Workspace.Session, desired.Configuration.ProfileChoice);
        if (choice.Origin == ProfileOrigin.Detected)
            store.WriteRecord(MachineKind.Record, choice.Name, durable: false);
        var isPassing = choice.Origin == ProfileOrigin.Flag && plan.HasChanges && !ProvisioningPlan.IsTrial(session);
        if (isPassing && LocalSettings.Read(session.Machine).Profile != choice.Name)
            session.Note($"--profile holds for this run; 'hearth profile set {choice.Name}' keeps it for this machine");
    }

    /// <summary>Plans for the machine as it has become, and shows what is new.</summary>
    private static Plan PlanAgain(
        CommandTransaction transaction,
        DesiredState desired,
        Plan shown,
        ReviewChoices choices
    )
    {
        var (known, plan) = (shown.Steps.Select(step => (step.Target, step.Verb)).ToHashSet(), desired.Plan(choices));
        transaction.Show(
            plan with
            {
                Steps = [.. plan.Steps.Where(step => !known.Contains((step.Target, step.Verb)))],
            }
        );
        return plan;
    }
}
