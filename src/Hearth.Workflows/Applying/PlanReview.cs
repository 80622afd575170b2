using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host.Text;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <summary>Asks about a plan that has been shown.</summary>
public static class PlanReview
{
    /// <returns>Null if the user wants none of it.</returns>
    public static ReviewChoices? Ask(CommandTransaction transaction, DesiredState desired, Plan plan)
    {
        var (session, choices) = (desired.Workspace.Session, new ReviewChoices());
        if (session.Yes)
            return choices;
        var actions = desired.Actions.Where(action => action.Changes).ToList();
        var steps = plan.Steps.Where(step => step.Changes).ToList();
        var rows = Rows(session, steps, actions);
        for (var answer = rows.Count > 0 ? 'd' : 'y'; answer != 'y'; )
        {
            answer = session.Ask.Choose(
                $"Apply {Words.Count(rows.Count, "change")}?",
                'n',
                ('y', "yes"),
                ('n', "no"),
                ('o', "one by one"),
                ('d', "diff")
            );
            if (answer == 'n')
                return null;
            if (answer == 'd')
                session.Report(new DiffsShown(steps) { Actions = actions });
            if (answer == 'o')
            {
                AskEach(session, rows, choices);
                break;
            }
        }
        if (session.IsInteractive)
        {
            foreach (var conflict in plan.Steps.Where(step => IsNegotiable(step, desired.Options)))
                Settle(transaction, desired, conflict, choices);
        }
        return choices;
    }

    /// <summary>The changes as the plan has listed them, each with the steps that it stands for.</summary>
    private static List<(Change Change, List<Step> Steps)> Rows(Session session, List<Step> steps, List<Change> actions)
    {
        var byTarget = steps.ToLookup(step =>
            !session.WantsAllOutput && GeneratedCode.Includes(step, session.Places)
                ? GeneratedCode.Folder(session.Places).Value
                : step.Target.Value
        );
        var changes = steps.Select(step => Change.Of(step, []));
        return
        [
            .. (session.WantsAllOutput ? changes : GeneratedCode.Folded(changes, session.Places)).Select(change =>
                (change, byTarget[change.Target].ToList())
            ),
            .. actions.Select(action => (action, new List<Step>())),
        ];
    }

    private static bool IsNegotiable(Step step, ApplyOptions options) =>
        step is { Verb: Verb.Skip, Operation: { } wanted }
        && !options.Overwrite
        && (step.State == TargetState.Edited || wanted.Before.IsLink);

    private static void AskEach(Session session, List<(Change Change, List<Step> Steps)> entries, ReviewChoices choices)
    {
        var answer = 'n';
        foreach (var (change, steps) in entries)
        {
            while (
                answer is not ('a' or 'q')
                && (
                    answer = session.Ask.Choose(
                        $"{change.Verb.Name()} {change.Name(session.Places)}?",
                        'n',
                        ('y', "yes"),
                        ('n', "no"),
                        ('d', "diff"),
                        ('a', "all the rest"),
                        ('q', "quit asking, skip the rest")
                    )
                ) == 'd'
            )
            {
                if (steps.Count == 0 && change.Texts is null)
                    session.Report(new Said(change.Reason ?? change.Target, IsResult: true));
                else
                    session.Report(new DiffsShown(steps, AreNamed: true) { Actions = [change] });
            }
            if (answer is 'n' or 'q')
                choices.Declined.UnionWith(steps.Select(step => step.Target.Value).Append(change.Target));
        }
    }

    private static void Settle(
        CommandTransaction transaction,
        DesiredState desired,
        Step conflict,
        ReviewChoices choices
    )
    {
        var session = desired.Workspace.Session;
        (char, string)[] capture = conflict.State == TargetState.Edited ? [('c', "capture")] : [];
        while (true)
        {
            switch (
                session.Ask.Choose(
                    $"{session.Show(conflict.Target)}: {conflict.Reason}.",
                    'k',
                    [('k', "keep mine"), ('t', "take the repository's"), .. capture, ('d', "diff")]
                )
            )
            {
                case 'd':
                    session.Report(new DiffShown(conflict));
                    break;
                case 'c'
                    when !SourceUpdates.Resolve(
                        transaction,
                        choices.HasCaptured ? desired.Reload() : desired,
                        conflict.Target
                    ):
                    break;
                case 'c':
                    choices.HasCaptured = true;
                    goto case 't';
                case 't':
                    choices.Forced.Add(conflict.Target);
                    return;
                default:
                    return;
            }
        }
    }
}
