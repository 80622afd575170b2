using System.Text;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Speed;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Speeding;

public sealed record StartCompared(ShellStart Start, double Before, double After, int Rewritten, int TakenBack)
    : WorkflowEvent;

/// <summary>Rewrites the start-up files, and keeps each rewrite only if the shell is the same with it.</summary>
internal sealed class SpeedFix(Workspace workspace, ShellStart start, ShellRunner runner, List<TracedFile> files)
{
    private readonly AbsPath helper = FastCode.FileFor(start.Shell, workspace.Session.Places);
    private readonly Dictionary<AbsPath, byte[]?> written = [];
    private List<TracedFile> edited = [];
    private byte[]? formerHelper;

    /// <summary>A file that came rewritten from another machine lacks only the code for its caches.</summary>
    public bool HasWork =>
        files.Exists(file => file.Rewrites.Count > 0)
        || (
            files.Exists(file => FastCode.IsUsedBy(file.Script))
            && FileSystem.TryReadText(helper) != FastCode.TextFor(start.Shell)
        );

    public Summary Run(CommandTransaction transaction, double before)
    {
        var session = workspace.Session;
        var obstacles = files.Where(file => file.Rewrites.Count > 0).ToLookup(file => file.Obstacle is not null);
        transaction.Tell(
            obstacles[true]
                .Select(file => new Notice(
                    Severity.Skipped,
                    $"{session.Show(file.Path)} is not rewritten: {file.Obstacle}"
                ))
        );
        files.RemoveAll(obstacles[true].Contains);
        if (!HasWork)
        {
            session.Say("\nThere is nothing that hearth can rewrite.");
            return transaction.Finish(Ending.Explained);
        }

        (edited, formerHelper) = ([.. obstacles[false]], FileSystem.TryRead(helper));
        List<Fix> all = [.. edited.SelectMany(file => file.Rewrites.Select(rewrite => new Fix(file, rewrite)))];
        var plan = PlanFor(all);
        session.Say("");
        session.Report(
            new DiffsShown(plan.Steps.Where(step => step.Changes && step.Target.Name != helper.Name), AreNamed: true)
        );
        if (!transaction.Propose(plan, "Rewrite, and check that the shell stays the same?"))
            return transaction.Declined();
        if (session.DryRun)
        {
            transaction.Run(plan);
            return transaction.Finish();
        }

        // A rewrite that has not been checked must not stay.
        using var catching = runner.CatchInterrupts();
        var kept = Prove(transaction, all);
        // Each trial was a round of its own, and only the outcome counts.
        transaction.Counts.Changed =
            plan.Steps.Count(step => step.Changes) - edited.Except(kept.Select(fix => fix.File)).Count();
        transaction.Counts.Unchanged = 0;
        foreach (var command in runner.Uncached().Distinct())
            session.Warn(
                $"'{command}' still runs at each start",
                "nothing is cached of a shim, or of a command that fails or prints a warning"
            );
        session.Progress($"timing {start.Shell}");
        session.Report(new StartCompared(start, before, runner.Time(), kept.Count, all.Count - kept.Count));
        return transaction.Finish();
    }

    private List<Fix> Prove(CommandTransaction transaction, List<Fix> all)
    {
        transaction.ListsPlans = false;
        var comparison = new Comparison(workspace.Session, runner);
        List<string> Try(List<Fix> fixes)
        {
            Write(transaction, fixes);
            return comparison.Differences();
        }

        if (Try(all) is [])
            return all;
        // The clock or something else may have moved meanwhile.
        Write(transaction, null);
        comparison.NoteWhatVaries();
        if (Try([]) is [_, ..] inherent)
            throw HearthException.NeedsUser(
                $"with its caches, {start.Shell} differs in {Words.List(inherent, most: 5)}",
                $"take {FastCode.Word} out of the line that is to blame"
            );

        List<Fix> kept = [];
        foreach (var fix in all)
        {
            if (Try([.. kept, fix]) is [_, ..] differences)
                transaction.Tell([
                    new(
                        Severity.Skipped,
                        $"taken back, since {start.Shell} then differs in {Words.List(differences, most: 5)}",
                        new(fix.File.Path.Value, fix.Rewrite.Line)
                    ),
                ]);
            else
                kept.Add(fix);
        }
        if (kept.Count == 0 && all.Count > 0)
            throw HearthException.NeedsUser($"no rewrite leaves {start.Shell} as it was");
        Write(transaction, kept);
        return kept;
    }

    /// <param name="fixes">Null for the state before the command.</param>
    private void Write(CommandTransaction transaction, List<Fix>? fixes)
    {
        foreach (
            var file in edited.Where(file =>
                !FileSystem
                    .TryRead(file.Edited!.Value)
                    .AsSpan()
                    .SequenceEqual(written.GetValueOrDefault(file.Path, file.Bytes))
            )
        )
            throw HearthException.Failed(
                $"{workspace.Session.Show(file.Path)} has changed meanwhile",
                "run the command again"
            );
        transaction.Run(PlanFor(fixes));
        ApplyCopies(transaction);
        edited.ForEach(file => written[file.Path] = FileSystem.TryRead(file.Edited!.Value));
    }

    private Plan PlanFor(List<Fix>? fixes)
    {
        var edits = new Edits(workspace.Store);
        foreach (var file in edited)
            edits.Write(
                file.Edited!.Value,
                Content.Of(file.With([.. (fixes ?? []).Where(fix => fix.File == file).Select(fix => fix.Rewrite)]))
            );
        var code = fixes is null ? formerHelper : Encoding.UTF8.GetBytes(FastCode.TextFor(start.Shell));
        return (code is null ? edits.Delete(helper) : edits.Write(helper, Content.Of(code))).ToPlan();
    }

    /// <summary>The generated code holds a digest of the files in the repository's shell folder.</summary>
    private void ApplyCopies(CommandTransaction transaction)
    {
        var copies = edited.Where(file => file.Edited != file.Path).Select(file => file.Path).ToHashSet();
        var isHandWritten = edited.Exists(file => workspace.Roots.Any(root => file.Path.Parent == root / "shell"));
        if (copies.Count == 0 && !isHandWritten)
            return;
        var options = ApplyOptions.FilesOnly with
        {
            Limit = (target, kind) => copies.Contains(target) || (isHandWritten && kind == Kind.Shell),
        };
        PlanRunner.Run(transaction, DesiredState.Load(workspace, options), ask: false);
    }

    private sealed record Fix(TracedFile File, Rewrite Rewrite);
}
