using System.Diagnostics;
using Hearth.Cli.Commands.Machines;
using Hearth.Cli.Commands.Shells;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Changes;

/// <summary>
/// A command that changes something, from taking the lock to its summary. All that it runs is one transaction: disposed
/// before it has settled, it takes its rounds back. Under
/// <c>--dry-run</c> it reports the same and writes nothing.
/// </summary>
internal sealed class CommandTransaction : IDisposable
{
    private const string HolderVariable = "HEARTH_WRITER";
    private readonly Run run;
    private readonly WriterLock? writerLock;
    private readonly Transaction rounds;
    private readonly Disk disk;
    private (int Changed, int BackedUp) settled;
    private bool hasFailed;

    /// <summary>Waits for any other writer, then ends a transaction that one left unfinished. Plan only after this.</summary>
    public CommandTransaction(Run run, StateStore store)
    {
        (this.run, Store) = (run, store);
        (disk, EditorText) = (SystemAccess.DiskFor(run, store), new(run, store));
        rounds = new(store, disk, new(run.Line.Name))
        {
            Progress = (done, total) => run.Out.Progress("writing", done, total),
        };
        if (run.DryRun)
        {
            WarnIfUnfinished(run, store);
            return;
        }
        RefuseAnotherUsersHome(run.Machine);
        Signals.SurviveFileSizeLimit();
        Disk.Local.MakeFolders(run.Places.Home, FileModes.PrivateFolder);
        writerLock = Lock(run, store);
        if (Recovery.Run(store, disk) is { } notice)
            run.Out.Notice(notice);
        if (OpenRounds.Read(store) is { } open)
            EndInterrupted(open);
    }

    public StateStore Store { get; }

    /// <summary>Conflicts that were resolved by hand, until the merge that holds them stands.</summary>
    public EditorText EditorText { get; }

    /// <summary>Whether something has been written that a failure would not take back.</summary>
    public bool HasSettledChanges => settled.Changed > 0;

    /// <summary>Whether a branch has moved since the command last settled.</summary>
    public bool HasPulled => OpenRounds.Read(Store) is { Notes.Length: > 0 };

    /// <summary>What the history calls this transaction; the command's name unless set before the first write.</summary>
    public Purpose Purpose
    {
        get => rounds.Purpose;
        set => rounds.Purpose = value;
    }

    public bool OffersUndo { get; init; } = true;

    /// <summary>The command did something that the tally does not count, such as a push.</summary>
    public bool HasDoneMore { get; set; }

    public ChangeCounts Counts { get; } = new();

    /// <summary>The transaction's number in the history; 0 while nothing has changed.</summary>
    public int Number => rounds.Number;

    /// <summary>The environment for programs started under the lock, so that a hearth among them fails instead of waiting for ever.</summary>
    public Machine ChildMachine => run.Machine.With((HolderVariable, Environment.ProcessId.ToString()));

    public static void WarnIfUnfinished(Run run, StateStore store)
    {
        if (store.HasUnfinishedTransaction)
            run.Out.Warn(
                "a transaction is running, or was interrupted",
                "the next command that writes finishes it or rolls it back"
            );
    }

    public static void RefuseAnotherUsersHome(Machine machine)
    {
        if (
            Facts.IsRoot
            && machine.Variable("SUDO_USER") is { } user
            && user != "root"
            && FileSystem.Follow(machine.Home).Owner != 0
        )
            throw HearthException.Invalid(
                $"refusing to run under sudo on {machine.Home}, which is another user's home",
                hint: "run hearth without sudo; it asks when a step needs it"
            );
    }

    /// <summary>Shows a plan, asks if there is a question and something to change, and runs it. False if the user declines.</summary>
    public bool Offer(Plan plan, string? question = null)
    {
        if (!Propose(plan, question))
            return false;
        Run(plan);
        return true;
    }

    /// <summary>The first half of <see cref="Offer"/>: it runs nothing.</summary>
    public bool Propose(Plan plan, string? question)
    {
        Show(plan);
        return question is null || !plan.HasChanges || run.DryRun || run.Ask.Confirm(question);
    }

    public void Show(Plan plan) => ChangeList.Print(run, ChangeList.Of(plan, run.Out.IsVerbose));

    /// <summary>Runs a plan, counts its steps and emits their events. On failure it has rolled back, and throws.</summary>
    /// <param name="isLast">The command then settles.</param>
    public void Run(Plan plan, bool isLast = false)
    {
        if (!run.DryRun && (plan.HasChanges || plan.Operations.Count + plan.Entries.Count > 0 || Purpose.Undoes > 0))
            Commit(plan, isLast);
        foreach (var step in plan.Steps)
            Counts.Count(step.Verb, step.BacksUp);
        if (isLast)
            Settle();
        if (!run.Out.IsJson)
            return;
        foreach (var change in ChangeList.Of(plan, run.Out.IsVerbose, Store.Repositories))
            ChangeList.Emit(run.Out, change);
    }

    /// <summary>Lets all that has been written so far stand, whatever fails later.</summary>
    public void Settle()
    {
        if (run.DryRun)
            return;
        if (HasPulled)
            EditorText.Release();
        OpenRounds.Close(Store, disk);
        (settled, hasFailed) = ((Counts.Changed, Counts.BackedUp), false);
    }

    /// <summary>Counts and emits a package, script or setting, and records it in the history if it was done.</summary>
    public void Report(params IReadOnlyList<Change> changes)
    {
        foreach (var change in changes)
        {
            Counts.Count(change.Verb);
            if (change.Verb != Verb.Keep || run.Out.IsVerbose)
                ChangeList.Emit(run.Out, change);
        }
        if (!run.DryRun)
            rounds.Record([
                .. changes
                    .Where(change => change.Changes)
                    .Select(change => new RecordedAction(change.Kind, change.Verb, change.Target)),
            ]);
    }

    /// <summary>Prints notices; one about something skipped makes the command exit 3.</summary>
    public void Tell(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            run.Out.Notice(notice);
            Counts.Skipped += notice.Severity == Severity.Skipped ? 1 : 0;
        }
    }

    /// <summary>Reports a failure that the command carries on after; it will exit 1.</summary>
    public void Fail(HearthException error)
    {
        run.Out.Error(error);
        Counts.Failed++;
    }

    public ExitCode Declined()
    {
        Settle();
        run.Out.Line(Number == 0 ? "Nothing was changed." : "Nothing more was changed.");
        Counts.Emit(run.Out);
        return ExitCode.Done;
    }

    /// <summary>Prints the summary and gives the exit code.</summary>
    public ExitCode Finish()
    {
        Settle();
        Counts.Emit(run.Out, ("transaction", Number > 0 ? Number : null), ("dry_run", run.DryRun ? true : null));
        var counts = Counts.Describe(isDone: !run.DryRun);
        if (Counts.Changed + Counts.Skipped + Counts.Failed == 0)
            run.Out.Line(
                HasDoneMore ? "Done."
                : counts.Length > 0 ? $"Nothing to do: {counts}."
                : "Nothing to do."
            );
        else if (run.DryRun)
            run.Out.Line($"Dry run: {counts}.");
        else
            run.Out.Line(
                $"{counts}.{(Number > 0 && OffersUndo ? Paint.Dim($" 'hearth undo {Number}' takes it back.") : "")}"
            );
        return Counts.Code;
    }

    public void Dispose()
    {
        using (writerLock)
        using (EditorText)
        {
            if (!run.DryRun)
                TakeBackAfterFailure();
            if (!hasFailed)
                return;
            Counts.Failed++;
            Counts.Emit(run.Out);
        }
    }

    private void TakeBackAfterFailure()
    {
        try
        {
            // A round that could not be rolled back or filed is for the next command, and so are those before it.
            if (Store.HasUnfinishedRound || OpenRounds.Read(Store) is not { } open)
                return;
            TakeBack(open, "the command failed, so the files that it had changed are as they were");
            (Counts.Changed, Counts.BackedUp) = settled;
        }
        catch (Exception error) when (error is HearthException or IOException or UnauthorizedAccessException)
        {
            run.Out.Warn(
                $"taking back what the command had changed stopped: {error.Message}",
                "nothing is lost: the next command that writes goes on with it"
            );
        }
    }

    private void EndInterrupted(OpenRounds open)
    {
        if (open.IsUntouched && HeadMoves.AreUntouched(run.Machine, open))
        {
            TakeBack(open, "rolled back a command that was interrupted");
            return;
        }
        OpenRounds.Close(Store, disk);
        run.Out.Warn(
            $"transaction {open.Number} was interrupted halfway, and is left so, as you have worked on its files since",
            $"'hearth undo {open.Number}' takes it back"
        );
    }

    private void TakeBack(OpenRounds open, string message)
    {
        HeadMoves.TakeBack(run.Machine, Store, open);
        var rescued = open.TakeBack(disk);
        if (open.Journals.Count == 0)
            return;
        ShellCaches.Refresh(run.Machine);
        run.Out.Warn(
            message,
            rescued is null ? null : $"files that it displaced in doing so are kept in {run.Show(rescued.Value)}"
        );
    }

    private static WriterLock Lock(Run run, StateStore store)
    {
        if (WriterLock.TryTake(store) is { } taken)
            return taken;
        if (int.TryParse(run.Machine.Variable(HolderVariable), out var holder) && IsRunning(holder))
            throw HearthException.Failed(
                "this was started by a hearth that is still writing, and one writer runs at a time"
            );
        run.Out.Note("waiting for another hearth to finish");
        while ((taken = WriterLock.TryTake(store)) is null)
            Thread.Sleep(25);
        return taken;
    }

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private void Commit(Plan plan, bool isLast)
    {
        run.Out.Flush();
        var interruption = new CancellationTokenSource();
        try
        {
            using (Signals.OnInterrupt(interruption.Cancel))
                rounds.Run(plan, isLast: isLast && !Store.HasUnfinishedTransaction, interruption.Token);
        }
        catch (HearthException)
        {
            hasFailed = true;
            throw;
        }
        ShellStage.AfterChange(run, plan);
    }
}
