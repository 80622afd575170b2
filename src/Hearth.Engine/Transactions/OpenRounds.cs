using System.Text;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>The committed rounds of a command that has not ended. If it fails or dies, they are taken back too.</summary>
public sealed class OpenRounds
{
    private readonly StateStore store;

    private OpenRounds(StateStore store, int number, List<Journal> journals, string notes) =>
        (this.store, Number, Journals, Notes) = (store, number, journals, notes);

    /// <summary>What the command said must go back with the files.</summary>
    public string Notes { get; }

    public int Number { get; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Journal> Journals { get; }

    /// <summary>Whether every file is still as these rounds left it.</summary>
    public bool IsUntouched =>
        Journals
            .SelectMany(journal => journal.Operations)
            .GroupBy(operation => operation.Path, (_, all) => all.Last())
            .All(last => last.After.IsFolder || PathObservation.Of(last.Path).State.Holds(last.After));

    /// <summary>Null if no command is open. Call it once no round is pending.</summary>
    public static OpenRounds? Read(StateStore store)
    {
        if (FileSystem.TryReadText(store.Open) is not { } text)
            return null;
        var fields = text.Split('\t', 3);
        var (number, first) = (int.Parse(fields[0]), int.Parse(fields[1]));
        var journals = History.Read(store).Find(entry => entry.Number == number) is { } entry
            ? History.JournalsOf(store, entry)
            : [];
        // A round that records a script or a package stays, since those are not reversed.
        return new(
            store,
            number,
            journals.FindAll(journal => journal.Head.Round >= first && journal.Actions.Count == 0),
            fields[2]
        );
    }

    /// <summary>Whether a command is open and has <see cref="Notes"/>. It reads no journal.</summary>
    public static bool HasNotes(StateStore store) =>
        FileSystem.TryReadText(store.Open)?.Split('\t', 3) is [_, _, [_, ..]];

    /// <summary>Rolls each round back, newest first, as if it had never been committed. It can be repeated after a crash.</summary>
    /// <returns>A folder of files that could not safely be dropped, if there are any.</returns>
    public AbsPath? TakeBack(Disk disk)
    {
        AbsPath? rescued = null;
        foreach (var journal in Journals.Reverse())
        {
            store.ReplaceManifest(disk, store.ReadManifest(), journal.Earlier.ToDictionary());
            ParkFoldersAgain(disk, journal);
            disk.RenameToNew(store.History / journal.Head.FolderName, store.Pending);
            disk.Flush([store.Root, store.History]);
            rescued = Rollback.Run(store, disk) ?? rescued;
        }
        Close(store, disk);
        return rescued;
    }

    /// <summary>Lets the rounds stand for good.</summary>
    public static void Close(StateStore store, Disk disk)
    {
        if (FileSystem.Exists(store.Open))
        {
            disk.Delete(store.Open);
            disk.Flush([store.Root]);
        }
        StateFolder.Return(store, disk);
    }

    /// <summary>Adds to the <see cref="Notes"/>, if a command is open.</summary>
    public static void Note(StateStore store, string text)
    {
        if (FileSystem.TryReadText(store.Open) is { } known)
            Disk.Local.Replace(store.Open, Encoding.UTF8.GetBytes(known + text));
    }

    internal static void Begin(StateStore store, Disk disk, JournalHead first) =>
        disk.Replace(store.Open, Encoding.UTF8.GetBytes($"{first.Number}\t{first.Round}\t"));

    // A rollback looks for a displaced folder beside its path, from where the commit has filed it.
    private void ParkFoldersAgain(Disk disk, Journal journal)
    {
        var (swaps, backups) = (
            new Swaps(disk, journal.Head.Token),
            new Backups(store, disk, store.History / journal.Head.FolderName)
        );
        foreach (var (index, operation) in journal.Operations.Index())
        {
            if (
                operation.Before.IsTree
                && store.BackupOf(operation.Path, journal.Head.FolderName) is var filed
                && FileSystem.Exists(filed)
            )
            {
                disk.MakeFolders(operation.Path.Parent, FileModes.NewFolder);
                backups.Move(filed, swaps.ParkedAt(operation, index));
            }
        }
    }
}
