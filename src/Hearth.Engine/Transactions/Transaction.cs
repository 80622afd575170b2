using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>
/// The only code that changes a user's files. One command has one transaction, and so one number in the history,
/// even when it must run several plans. The caller holds the <see cref="WriterLock"/>.
/// </summary>
public sealed class Transaction(StateStore store, Disk disk, Purpose purpose)
{
    // Entries as they were before rounds that changed only the manifest; the first journal takes them along.
    private readonly Dictionary<AbsPath, ManifestEntry?> unjournalled = [];
    private int rounds;

    public Purpose Purpose { get; set; } = purpose;

    /// <summary>Its number in the history; 0 while it has changed nothing.</summary>
    public int Number { get; private set; }

    /// <summary>Told how many operations of how many are done.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>Makes every change of the plan or, on any failure or interruption, none.</summary>
    /// <param name="isLast">Otherwise the round joins the <see cref="OpenRounds"/>, and the caller must close those or take them back.</param>
    public void Run(Plan plan, bool isLast = true, CancellationToken interruption = default)
    {
        Run(plan, [], isLast, interruption);
        if (isLast)
            OpenRounds.Close(store, disk);
    }

    /// <summary>Adds to the history what was done outside the file system.</summary>
    public void Record(IReadOnlyList<RecordedAction> actions) =>
        Run(
            new([], [], new Dictionary<AbsPath, ManifestEntry>(), new Dictionary<AbsPath, ManifestEntry?>(), []),
            actions,
            isLast: true,
            default
        );

    private void Run(Plan plan, IReadOnlyList<RecordedAction> actions, bool isLast, CancellationToken interruption)
    {
        // An undo that finds nothing to change is still recorded, or the next one could not step past it.
        var isEvent =
            plan.Operations.Count + actions.Count > 0 || (rounds == 0 ? Purpose.Undoes > 0 : plan.Entries.Count > 0);
        if (!isEvent && plan.Entries.Count == 0 && !plan.HasChanges)
            return;
        var earlier = plan
            .Entries.Keys.Where(path => !unjournalled.ContainsKey(path))
            .Select(path => KeyValuePair.Create(path, plan.Manifest.GetValueOrDefault(path)));
        store.Create(disk);
        if (!isEvent)
        {
            // Taking over what is already right changes no file, and is no event in the history.
            disk.Flush(StoreObjects(plan));
            store.ReplaceManifest(disk, plan.Manifest, plan.Entries);
            earlier.ToList().ForEach(pair => unjournalled.Add(pair.Key, pair.Value));
            return;
        }

        var number = Number > 0 ? Number : History.LastNumber(store) + 1;
        var changes = plan.Steps.Count(step => step.Changes) + actions.Count;
        var head = new JournalHead(
            number,
            rounds + 1,
            DateTimeOffset.UtcNow,
            Purpose,
            changes,
            $"{Random.Shared.Next():x8}"
        );
        plan = StateFolder.StepAsideFor(plan, store, disk);
        if (!isLast && !FileSystem.Exists(store.Open))
            OpenRounds.Begin(store, disk, head);
        var journal = new Journal(head, plan.Operations, earlier.Concat(unjournalled), actions);

        disk.MakeFolder(store.Pending, FileModes.PrivateFolder);
        try
        {
            Prepare(plan, journal, interruption);
            Change(plan, journal, interruption);
            disk.RenameToNew(store.Pending, store.Committed);
        }
        catch (Exception failure)
            when (failure
                    is IOException
                        or UnauthorizedAccessException
                        or HearthException
                        or OperationCanceledException
                        or OutOfMemoryException
            )
        {
            throw RollBack(failure);
        }
        (Number, rounds) = (number, head.Round);
        unjournalled.Clear();
        Recovery.Finish(store, disk, journal);
    }

    private void Prepare(Plan plan, Journal journal, CancellationToken interruption)
    {
        var backups = new Backups(store, disk, store.Pending);
        foreach (var operation in plan.Operations)
        {
            interruption.ThrowIfCancellationRequested();
            if (operation.Former is { } former)
                backups.KeepBytes(operation.Path, former, operation.Before.Mode);
            else if (operation.Before.IsFile)
                backups.KeepFile(operation.Path);
        }
        journal.Write(disk, store.Pending, store.RealHome);
        disk.Flush([store.Pending / Journal.FileName, .. backups.Written.Append(store.Pending).Distinct(), store.Root]);
    }

    private void Change(Plan plan, Journal journal, CancellationToken interruption)
    {
        var (operations, swaps) = (plan.Operations, new Swaps(disk, journal.Head.Token));
        var staged = StoreObjects(plan);
        for (var i = 0; i < operations.Count; i++)
        {
            interruption.ThrowIfCancellationRequested();
            if (operations[i].After.IsPlainFolder)
                swaps.MakeFolder(operations[i], i);
        }
        for (var i = 0; i < operations.Count; i++)
        {
            interruption.ThrowIfCancellationRequested();
            if (swaps.Stage(operations[i], i) is { } path)
                staged.AddRange(FileSystem.FilesBelow(path).Append(path));
        }
        disk.Flush(staged);

        var backups = new Backups(store, disk, store.Pending);
        var (folders, newLinks) = (new HashSet<AbsPath>(), new List<int>());
        for (var i = 0; i < operations.Count; i++)
        {
            interruption.ThrowIfCancellationRequested();
            var operation = operations[i];
            folders.Add(operation.Path.Parent);
            // These depend on nothing but their folder and never need sudo, so several threads can make them.
            if (operation is { Before.Exists: false, After.IsLink: true } && operation.Path.IsBelow(store.RealHome))
            {
                newLinks.Add(i);
                continue;
            }
            if (!operation.After.IsPlainFolder)
                swaps.Swap(operation, i);
            if (operation.Before.IsTree)
                backups.CopyIfOnAnotherDevice(operation.Path, swaps.ParkedAt(operation, i));
            Progress?.Invoke(i + 1 - newLinks.Count, operations.Count);
        }
        var caller = Environment.CurrentManagedThreadId;
        Workers.EachIndex(newLinks.Count, number =>
        {
            interruption.ThrowIfCancellationRequested();
            swaps.Swap(operations[newLinks[number]], newLinks[number]);
            if (Environment.CurrentManagedThreadId == caller)
                Progress?.Invoke(operations.Count - newLinks.Count + number + 1, operations.Count);
        });

        var manifest = store.Pending / StateStore.ManifestName;
        if (plan.Entries.Count > 0)
            store.WriteManifest(disk, manifest, plan.Manifest, plan.Entries, journal.Head.FolderName);
        disk.Flush([manifest, store.Pending, .. folders, .. backups.Written]);
        interruption.ThrowIfCancellationRequested();
    }

    private List<AbsPath> StoreObjects(Plan plan)
    {
        var written = new List<AbsPath>();
        foreach (var content in plan.Objects)
        {
            var path = store.ObjectPath(content.Digest);
            // A crash may have left one half written.
            if (PathObservation.Of(path).State.Value == content.Digest)
                continue;
            if (written.Count == 0)
                disk.MakeFolders(path.Parent, FileModes.PrivateFolder);
            disk.DeleteTree(path);
            disk.MakeFile(path, content.Read(), FileModes.PrivateFile);
            written.Add(path);
        }
        return written;
    }

    // A state folder that stands aside with nothing to remember is only litter.
    private void TidyAfterFirstFailure()
    {
        OpenRounds.Close(store, disk);
        if (
            store.Root == store.Places.StateAside
            && FileSystem.List(store.Root).TrueForAll(entry => entry.Name is "format" or "lock" or Original.InObjects)
        )
            disk.DeleteTree(store.Root);
    }

    private HearthException RollBack(Exception failure)
    {
        var cause = failure switch
        {
            OperationCanceledException => "interrupted",
            DiskException { Path: var path } refusal when path.Name.StartsWith(".hearth-", StringComparison.Ordinal) =>
                $"cannot write in {path.Parent}: {refusal.Reason}",
            _ => failure.Message,
        };
        var code = failure is OperationCanceledException ? ExitCode.Interrupted : ExitCode.Failed;
        try
        {
            var rescued = Rollback.Run(store, disk);
            if (rounds == 0)
                TidyAfterFirstFailure();
            return new(
                code,
                rounds == 0 ? $"{cause}; nothing was changed" : cause,
                hint: rescued is null
                    ? (failure as HearthException)?.Hint
                    : $"files that changed meanwhile are kept in {rescued}"
            );
        }
        catch (Exception second) when (second is IOException or UnauthorizedAccessException)
        {
            return new(
                code,
                $"{cause}; rolling back stopped too: {second.Message}",
                hint: $"nothing is lost: the next command that writes finishes the rollback from {store.Pending}"
            );
        }
    }
}
