using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Preferences;
using Hearth.Workflows.Inspecting;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Preferences;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Undoing;

/// <param name="Number">Null for the newest that is not undone.</param>
public sealed record UndoRequest(int? Number = null);

/// <summary>Puts files and preferences back as a transaction found them.</summary>
public static class UndoWorkflow
{
    public static Summary Run(Session session, UndoRequest request)
    {
        var number = request.Number;
        var store = Workspace.Guarding(session);
        using var transaction = new CommandTransaction(session, store);
        if ((number is null ? History.NextToUndo(store) : History.Find(store, number.Value)) is not { } entry)
        {
            session.Say("There is nothing to undo.");
            return transaction.Finish(Ending.Explained);
        }
        var journals = History.JournalsOf(store, entry);
        using var tracking = IndexChange.Of(session, transaction, entry.Number);
        var plan = tracking?.PlanUndo(journals) ?? UndoPlanner.Plan(store, journals);
        var preferences = new PreferenceReturn(session, PreferencePlan.Undoing(session.Machine, journals));
        // An earlier undo may have had to skip some paths.
        if (entry.IsUndone && !plan.HasChanges && !preferences.HasChanges)
            throw HearthException.Invalid(
                $"transaction {entry.Number} is already undone",
                hint: "to do it again, undo its undo; see 'hearth history'"
            );
        transaction.Purpose = new("undo", entry.Number);
        session.Say(
            $"Undoing {entry.Number}: {HistoryWorkflow.Title(entry)}, {HistoryWorkflow.When(entry)}",
            $"{entry.Number}"
        );
        var actions = journals
            .SelectMany(journal => journal.Actions)
            .Where(action => action.Reversal is null)
            .Select(action => $"{action.Kind.Name()} {action.Name}")
            .Distinct()
            .ToList();
        if (actions.Count > 0)
            session.Warn($"undo does not reverse packages, scripts or settings: {Words.List(actions, most: 8)}");
        if (!transaction.Propose(plan, "Undo this?", preferences.Changes))
            return transaction.Declined();
        HeadMoves.Revert(session, transaction, entry.Number, () => transaction.Run(plan));
        tracking?.Record();
        preferences.Run(transaction);
        if (!session.DryRun)
            PointToOnlyCopies(session, transaction, plan);
        return transaction.Finish();
    }

    // An edit made through a link is in no commit yet, and has just left both the repository and home.
    private static void PointToOnlyCopies(Session session, CommandTransaction transaction, Plan plan)
    {
        var displaced = plan
            .Steps.Where(step => step is { BacksUp: true, Operation.Before.IsFile: true })
            .Select(step => step.Operation!.Path)
            .ToList();
        foreach (var root in transaction.Store.Repositories.Select(FileSystem.Resolve).Distinct())
        {
            var (git, backups) = (
                new GitRepository(session.Machine, root),
                displaced
                    .Where(path => path.IsBelow(root))
                    .ToDictionary(path => transaction.Store.BackupOf(path, $"{transaction.Number}"))
            );
            if (backups.Count == 0)
                continue;
            foreach (
                var backup in git.IsRepository && session.Machine.HasCommand("git")
                    ? SavedVersions
                        .Behind(git, "--all")
                        .Lacking(backups.Select(pair => (pair.Key, pair.Value.RelativeTo(root))))
                    : [.. backups.Keys]
            )
                session.Warn(
                    $"{session.Show(backups[backup])} had edits that are in no commit",
                    $"their only copy is now {session.Show(backup)}"
                );
        }
    }
}
