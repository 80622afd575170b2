using System.Diagnostics;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Shells.Startup;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Writing;

/// <summary>
/// All that one command changes, from taking the lock to the summary. Disposed before it has settled, it takes its rounds
/// back. In a dry run it reports the same and writes nothing.
/// </summary>
public sealed class CommandTransaction : IDisposable
{
    private readonly Session session;
    private readonly WriterLock? writerLock;
    private readonly Transaction rounds;
    private readonly Disk disk;
    private readonly HashSet<string> foretold = [];
    private (int Changed, int BackedUp) settled;
    private bool hasFailed;

    /// <summary>Waits for any other writer, then ends a transaction that one left unfinished. Plan only after this.</summary>
    public CommandTransaction(Session session, StateStore store)
    {
        (this.session, Store) = (session, store);
        (disk, EditorText) = (SystemAccess.DiskFor(session, store), new(session, store));
        rounds = new(store, disk, new(session.Command))
        {
            Progress = (done, total) => session.Progress("writing", done, total),
        };
        if (session.DryRun)
        {
            WarnIfUnfinished(session, store);
            return;
        }
        RefuseAnotherUsersHome(session.Machine);
        Signals.SurviveFileSizeLimit();
        Disk.Local.MakeFolders(session.Places.Home, FileModes.PrivateFolder);
        writerLock = Lock(session, store);
        if (Recovery.Run(store, disk) is { } notice)
            session.Notice(notice);
        if (OpenRounds.Read(store) is { } open)
            EndInterrupted(open);
    }

    public StateStore Store { get; }

    /// <summary>Conflicts that were resolved by hand, until the merge that holds them stands.</summary>
    public EditorText EditorText { get; }

    /// <summary>Whether something has been written that a failure would not take back.</summary>
    public bool HasSettledChanges => settled.Changed > 0;

    /// <summary>Whether a branch has moved since the command last settled.</summary>
    public bool HasPulled => OpenRounds.HasNotes(Store);

    /// <summary>What the history calls this transaction; the command's name unless set before the first write.</summary>
    public Purpose Purpose
    {
        get => rounds.Purpose;
        set => rounds.Purpose = value;
    }

    public bool OffersUndo { get; init; } = true;

    /// <summary>False while the command carries out what it has shown in another form.</summary>
    public bool ListsPlans { get; set; } = true;

    /// <summary>The command did something that the counts leave out, such as a push.</summary>
    public bool HasDoneMore { get; set; }

    public ChangeCounts Counts { get; } = new();

    /// <summary>The transaction's number in the history; 0 while nothing has changed.</summary>
    public int Number => rounds.Number;

    /// <summary>The environment for programs started under the lock, so that a hearth among them fails instead of waiting for ever.</summary>
    public Machine ChildMachine =>
        session.Machine.With((GitRepository.StarterVariable, Environment.ProcessId.ToString()));

    public static void WarnIfUnfinished(Session session, StateStore store)
    {
        if (store.HasUnfinishedTransaction)
            session.Warn(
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
    public bool Propose(Plan plan, string? question, List<Change>? actions = null)
    {
        Show(plan, actions);
        var hasChanges = plan.HasChanges || actions?.Exists(action => action.Changes) == true;
        return question is null || !hasChanges || session.DryRun || session.Ask.Confirm(question);
    }

    public void Show(Plan plan, IEnumerable<Change>? actions = null) =>
        session.Report(
            new PlanMade(
                ListsPlans ? plan : plan with { Steps = [.. plan.Steps.Where(step => step.Verb == Verb.Skip)] },
                actions ?? []
            )
        );

    /// <summary>Runs a plan, counts its steps and emits their events. On failure it has rolled back, and throws.</summary>
    /// <param name="isLast">The command then settles.</param>
    public void Run(Plan plan, bool isLast = false)
    {
        if (
            !session.DryRun && (plan.HasChanges || plan.Operations.Count + plan.Entries.Count > 0 || Purpose.Undoes > 0)
        )
            Commit(plan, isLast);
        Counts.Count(plan, session.Places);
        if (isLast)
            Settle();
        session.Report(new PlanCarriedOut(plan, Store.Repositories));
        if (SideEdits.Hiding(plan, Store, session.Machine) is { } hiding)
        {
            Show(hiding);
            Run(hiding, isLast);
        }
    }

    /// <summary>Lets all that has been written so far stand, whatever fails later.</summary>
    public void Settle()
    {
        if (session.DryRun)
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
            Counts.Count(change.Verb);
        session.Report(new ChangesMade(changes));
        if (!session.DryRun)
            rounds.Record([
                .. changes
                    .Where(change => change.Changes && !foretold.Remove(change.Target))
                    .Select(change => new RecordedAction(change.Kind, change.Verb, change.Target)),
            ]);
    }

    /// <summary>Records actions before they are done. Reporting them afterwards does not record them again.</summary>
    public void Foretell(IReadOnlyList<RecordedAction> actions)
    {
        rounds.Record(actions);
        foretold.UnionWith(actions.Select(action => action.Name));
    }

    /// <summary>Prints notices; one about something skipped makes the command exit 3.</summary>
    public void Tell(IEnumerable<Notice> notices)
    {
        foreach (var notice in notices)
        {
            session.Notice(notice);
            Counts.Skipped += notice.Severity == Severity.Skipped ? 1 : 0;
        }
    }

    /// <summary>Reports a failure that the command carries on after; it will exit 1.</summary>
    public void Fail(HearthException error)
    {
        session.Error(error);
        Counts.Failed++;
    }

    public Summary Declined() => Finish(Ending.Declined);

    public Summary Finish(Ending ending = Ending.Finished)
    {
        Settle();
        return new(Counts, ending)
        {
            Transaction = Number,
            IsDryRun = session.DryRun && ending == Ending.Finished,
            OffersUndo = OffersUndo,
            HasDoneMore = HasDoneMore,
        };
    }

    public void Dispose()
    {
        using (writerLock)
        using (EditorText)
        {
            if (!session.DryRun)
                TakeBackAfterFailure();
            if (!hasFailed)
                return;
            Counts.Failed++;
            session.Report(new Aborted(Counts));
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
            session.Warn(
                $"taking back what the command had changed stopped: {error.Message}",
                "nothing is lost: the next command that writes goes on with it"
            );
        }
    }

    private void EndInterrupted(OpenRounds open)
    {
        if (open.IsUntouched && HeadMoves.AreUntouched(session.Machine, open))
        {
            TakeBack(open, "rolled back a command that was interrupted");
            return;
        }
        OpenRounds.Close(Store, disk);
        session.Warn(
            $"transaction {open.Number} was interrupted halfway, and is left so, as you have worked on its files since",
            $"'hearth undo {open.Number}' takes it back"
        );
    }

    private void TakeBack(OpenRounds open, string message)
    {
        HeadMoves.TakeBack(session.Machine, Store, open);
        var rescued = open.TakeBack(disk);
        if (open.Journals.Count == 0)
            return;
        ShellCaches.Refresh(session.Machine);
        session.Warn(
            message,
            rescued is null ? null : $"files that it displaced in doing so are kept in {session.Show(rescued.Value)}"
        );
    }

    private static WriterLock Lock(Session session, StateStore store)
    {
        if (WriterLock.TryTake(store) is { } taken)
            return taken;
        if (int.TryParse(session.Machine.Variable(GitRepository.StarterVariable), out var holder) && IsRunning(holder))
            throw HearthException.Failed(
                "this was started by a hearth that is still writing, and one writer runs at a time",
                $"a hook or script can leave this step out when {GitRepository.StarterVariable} is set"
            );
        session.Note("waiting for another hearth to finish");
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
        session.Report(new AboutToWait());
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
        if (plan.Steps.Any(step => step.Kind == Kind.Shell))
            ShellCaches.Refresh(session.Machine);
    }
}
