using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Engine;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Core;

internal static class UndoCommand
{
    private static readonly Argument<string?> Number = Takes.Optional(
        "N",
        "The transaction to revert; default: the newest that is not undone"
    );

    public static Subcommand Build() =>
        new Subcommand("undo", "Put files back as a transaction found them", "hearth undo", "hearth undo 3 --dry-run")
            .Takes(Number)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var number = run.Get(Number) is { } text ? Takes.Count(text, "N") : (int?)null;
        var store = Workspace.Guarding(run);
        using var transaction = new CommandTransaction(run, store);
        if ((number is null ? History.NextToUndo(store) : History.Find(store, number.Value)) is not { } entry)
        {
            run.Out.Line("There is nothing to undo.");
            transaction.Counts.Emit(run.Out);
            return ExitCode.Done;
        }
        var journals = History.JournalsOf(store, entry);
        using var tracking = IndexChange.Of(run, transaction, entry.Number);
        var plan = tracking?.PlanUndo(journals) ?? UndoPlanner.Plan(store, journals);
        // An earlier undo may have had to skip some paths.
        if (entry.IsUndone && !plan.HasChanges)
            throw HearthException.Invalid(
                $"transaction {entry.Number} is already undone",
                hint: "to do it again, undo its undo; see 'hearth history'"
            );
        transaction.Purpose = new("undo", entry.Number);
        run.Out.Line(
            $"Undoing {Paint.Bold($"{entry.Number}")}: {HistoryCommand.Title(entry)}, {HistoryCommand.When(entry)}"
        );
        var actions = journals
            .SelectMany(journal => journal.Actions)
            .Select(action => $"{action.Kind.Name()} {action.Name}")
            .Distinct()
            .ToList();
        if (actions.Count > 0)
            run.Out.Warn($"undo does not reverse packages, scripts or settings: {Words.List(actions, most: 8)}");
        if (!transaction.Propose(plan, "Undo this?"))
            return transaction.Declined();
        HeadMoves.Revert(run, transaction, entry.Number, () => transaction.Run(plan));
        tracking?.Record();
        if (!run.DryRun)
            PointToOnlyCopies(run, transaction, plan);
        return transaction.Finish();
    }

    // An edit made through a link is in no commit yet, and has just left both the repository and home.
    private static void PointToOnlyCopies(Run run, CommandTransaction transaction, Plan plan)
    {
        var displaced = plan
            .Steps.Where(step => step is { BacksUp: true, Operation.Before.IsFile: true })
            .Select(step => step.Operation!.Path)
            .ToList();
        foreach (var root in transaction.Store.Repositories.Select(FileSystem.Resolve).Distinct())
        {
            var (git, backups) = (
                new GitRepository(run.Machine, root),
                displaced
                    .Where(path => path.IsBelow(root))
                    .ToDictionary(path => transaction.Store.BackupOf(path, $"{transaction.Number}"))
            );
            if (backups.Count == 0)
                continue;
            foreach (
                var backup in git.IsRepository && run.Machine.HasCommand("git")
                    ? SavedVersions
                        .Behind(git, "--all")
                        .Lacking(backups.Select(pair => (pair.Key, pair.Value.RelativeTo(root))))
                    : [.. backups.Keys]
            )
                run.Out.Warn(
                    $"{run.Show(backups[backup])} had edits that are in no commit",
                    $"their only copy is now {run.Show(backup)}"
                );
        }
    }
}
