using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Planning;

/// <summary>
/// An apply of a repository whose templates have to run programs, and never have. Its plan names them in place of what
/// depends on them; once the user has agreed, they run and the rest is shown.
/// </summary>
public sealed class ProgramConsent(CommandTransaction transaction, DesiredState desired)
{
    public bool IsAwaited { get; } = !desired.Workspace.Session.DryRun && desired.Awaited.Count > 0;

    /// <summary>Without the notices of what is skipped, as the programs may yet settle that.</summary>
    public DesiredState Shown() =>
        IsAwaited
            ? desired with
            {
                Notices =
                [
                    .. desired.Notices.Where(notice => notice.Severity != Severity.Skipped && !IsAboutAwaited(notice)),
                ],
            }
            : desired;

    public Plan Shown(Plan plan) =>
        IsAwaited ? plan with { Steps = [.. plan.Steps.Where(step => step.State != TargetState.Held)] } : plan;

    /// <summary>Reads the repository again, with its programs unless one was declined.</summary>
    public DesiredState Settle(ReviewChoices choices, bool wasAsked)
    {
        var settled = desired.WithPrograms(
            wasAsked && !desired.Awaited.Exists(change => choices.Declined.Contains(change.Target))
        );
        transaction.Tell(settled.Notices.Except(Shown().Notices));
        var known = desired.Actions.Select(action => action.Target).ToHashSet();
        if (
            settled.Actions.Where(action => action.Verb != Verb.Keep && !known.Contains(action.Target)).ToList()
            is [_, ..] more
        )
            desired.Workspace.Session.Report(new ChangesListed(more));
        return settled;
    }

    private bool IsAboutAwaited(Notice notice) =>
        notice.Severity == Severity.Warning
        && desired.Configuration.Code.Awaited.Exists(code => code.Source.Value == notice.At?.File);
}
