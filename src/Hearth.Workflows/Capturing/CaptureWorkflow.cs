using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Capturing;

/// <param name="Paths">None for all that were edited.</param>
public sealed record CaptureRequest(IReadOnlyList<string> Paths);

/// <summary>Merges the edits of live files back into the repository.</summary>
public static class CaptureWorkflow
{
    public static Summary Run(Session session, CaptureRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        using var transaction = new CommandTransaction(session, workspace.Store);
        var desired = DesiredState.Load(workspace, Targets.Only(_ => true));
        var named = request
            .Paths.SelectMany(text => Targets.Required(session, desired.Configuration, session.TargetFrom(text)))
            .Select(entry => entry.Target)
            .ToHashSet();
        // A file that hearth never wrote has no edits of its own, so it is taken only when named.
        var edited = desired
            .Plan()
            .Steps.Where(step =>
                step.Verb != Verb.Keep
                && (
                    named.Count == 0
                        ? step.State == TargetState.Edited
                        : named.Contains(step.Target) && IsLiveFile(step)
                )
            );
        var closed = ModeEdits
            .ClosedLinks(desired)
            .Select(entry => entry.Target)
            .Where(target => named.Count == 0 || named.Contains(target));
        return Capture(transaction, desired, [.. edited.Select(step => step.Target), .. closed], ask: true)
            ? transaction.Finish()
            : transaction.Declined();
    }

    /// <returns>False if the user declined.</returns>
    public static bool Capture(CommandTransaction transaction, DesiredState desired, HashSet<AbsPath> targets, bool ask)
    {
        var (session, edits, options) = (
            desired.Workspace.Session,
            new Edits(transaction.Store),
            new ConfigChanges(desired.Configuration)
        );
        using var spool = new Spool();
        var taken = SourceUpdates.Into(
            edits,
            options,
            spool,
            transaction,
            desired,
            desired.Configuration.Files.Where(entry => targets.Contains(entry.Target))
        );
        options.WriteTo(edits);
        var plan = edits.ToPlan();
        foreach (var step in plan.Steps.Where(_ => session.DryRun || (ask && session.IsInteractive)))
            session.Report(new DiffShown(step));
        if (!transaction.Offer(plan, ask ? "Write this to the repository?" : null))
            return false;
        PartialApply.OfTargets(transaction, desired.Workspace, taken);
        return true;
    }

    private static bool IsLiveFile(Step step) =>
        step.State is TargetState.Edited or TargetState.Held
        || step is { State: TargetState.Conflicting, Operation.Before.IsFile: true };
}
