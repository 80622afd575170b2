using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Engine;
using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Apply;

/// <summary>What the user said about single entries of a plan.</summary>
internal sealed class ReviewChoices
{
    /// <summary>The <see cref="Change.Target"/> of each change that is not wanted.</summary>
    public HashSet<string> Declined { get; } = [];

    /// <summary>Conflicts in which the repository wins.</summary>
    public HashSet<AbsPath> Forced { get; } = [];

    /// <summary>A source changed, so the configuration must be read again.</summary>
    public bool HasCaptured { get; set; }

    public bool Any => Declined.Count + Forced.Count > 0 || HasCaptured;
}

/// <summary>Asks about a plan that has been shown.</summary>
internal static class PlanReview
{
    /// <returns>Null if the user wants none of it.</returns>
    public static ReviewChoices? Ask(CommandTransaction transaction, DesiredState desired, Plan plan)
    {
        var (run, choices) = (desired.Workspace.Run, new ReviewChoices());
        if (run.Yes)
            return choices;
        var actions = desired.Actions.Where(action => action.Changes).ToList();
        var steps = plan.Steps.Where(step => step.Changes).ToList();
        for (var answer = steps.Count + actions.Count > 0 ? 'd' : 'y'; answer != 'y'; )
        {
            answer = run.Ask.Choose(
                $"Apply {Words.Count(steps.Count + actions.Count, "change")}?",
                'n',
                ('y', "yes"),
                ('n', "no"),
                ('o', "one by one"),
                ('d', "diff")
            );
            if (answer == 'n')
                return null;
            if (answer == 'd')
                steps.ForEach(step => DiffView.Print(run, step));
            if (answer == 'o')
            {
                AskEach(
                    run,
                    [
                        .. steps.Select(step => (Change.Of(step, []), (Step?)step)),
                        .. actions.Select(action => (action, (Step?)null)),
                    ],
                    choices
                );
                break;
            }
        }
        if (run.IsInteractive)
        {
            foreach (var conflict in plan.Steps.Where(step => IsNegotiable(step, desired.Options)))
                Settle(transaction, desired, conflict, choices);
        }
        return choices;
    }

    private static bool IsNegotiable(Step step, ApplyOptions options) =>
        step is { Verb: Verb.Skip, Operation: { } wanted }
        && !options.Overwrite
        && (step.State == TargetState.Edited || wanted.Before.IsLink);

    private static void AskEach(Run run, List<(Change Change, Step? Step)> entries, ReviewChoices choices)
    {
        var answer = 'n';
        foreach (var (change, step) in entries)
        {
            while (
                answer is not ('a' or 'q')
                && (
                    answer = run.Ask.Choose(
                        $"{change.Verb.Name()} {ChangeList.Name(run, change)}?",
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
                if (step is null)
                    run.Out.Result(change.Reason ?? change.Target);
                else
                    DiffView.Print(run, step);
            }
            if (answer is 'n' or 'q')
                choices.Declined.Add(change.Target);
        }
    }

    private static void Settle(
        CommandTransaction transaction,
        DesiredState desired,
        Step conflict,
        ReviewChoices choices
    )
    {
        var run = desired.Workspace.Run;
        (char, string)[] capture = conflict.State == TargetState.Edited ? [('c', "capture")] : [];
        while (true)
        {
            switch (
                run.Ask.Choose(
                    $"{run.Show(conflict.Target)}: {conflict.Reason}.",
                    'k',
                    [('k', "keep mine"), ('t', "take the repository's"), .. capture, ('d', "diff")]
                )
            )
            {
                case 'd':
                    DiffView.Print(run, conflict);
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
