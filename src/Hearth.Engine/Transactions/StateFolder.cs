using System.Text;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>
/// Makes the state folder, and keeps it out of repositories. Where its usual place leads into one, as through a
/// <c>~/.local</c> that Stow folded, it stands aside, so that the link is unfolded and folded again under a journal.
/// </summary>
public static class StateFolder
{
    /// <summary>Makes the state folder if it is missing.</summary>
    public static void Create(this StateStore store, Disk disk)
    {
        store.RequireKnownFormat();
        if (FileSystem.Exists(store.Root / "format"))
            return;
        if (!FileSystem.IsFolder(store.Root))
            Make(store, disk);
        else if (FileSystem.Follow(store.Root).Mode != FileModes.PrivateFolder)
            disk.SetMode(store.Root, FileModes.PrivateFolder);
        if (!FileSystem.Exists(store.LockFile))
            disk.MakeFile(store.LockFile, default, FileModes.PrivateFile);
        disk.Replace(store.Root / "format", Encoding.UTF8.GetBytes($"{StateStore.Format}\n"), durable: false);
    }

    /// <summary>Stores a record, or deletes it given null. It is no part of any transaction, so undo leaves it.</summary>
    public static void WriteRecord(this StateStore store, string name, string? text, bool durable = true)
    {
        if (store.ReadRecord(name) == text)
            return;
        store.Create(Disk.Local);
        Disk.Local.MakeFolders(store.RecordPath(name).Parent, FileModes.PrivateFolder);
        if (text is null)
            Disk.Local.Delete(store.RecordPath(name));
        else
            Disk.Local.Replace(store.RecordPath(name), Encoding.UTF8.GetBytes(text), durable);
    }

    /// <summary>Moves the folder aside if the plan displaces one that holds it, and gives the plan as it then must be.</summary>
    internal static Plan StepAsideFor(Plan plan, StateStore store, Disk disk)
    {
        var (usual, aside) = (store.Places.State, store.Places.StateAside);
        if (
            !plan.Operations.Any(operation => operation.Before.IsTree && SameFile.LeadsInto(store.Root, operation.Path))
        )
            return plan;
        Move(usual, aside, disk);
        return plan with
        {
            Operations =
            [
                .. plan.Operations.Select(operation =>
                    operation.CopyOf is { } backup && backup.IsBelow(usual)
                        ? operation with
                        {
                            CopyOf = aside / backup.RelativeTo(usual),
                        }
                        : operation
                ),
            ],
        };
    }

    /// <summary>Moves the folder to its usual place once that is free.</summary>
    internal static void Return(StateStore store, Disk disk)
    {
        if (store.Root == store.Places.State || store.Repositories.Count == 0 || store.IsPlaceTaken)
            return;
        try
        {
            MakeFoldersAbove(store, disk);
            Move(store.Places.StateAside, store.Places.State, disk);
        }
        catch (Exception error) when (error is DiskException or HearthException)
        {
            // It serves as well where it is, and the next command tries again.
        }
    }

    /// <summary>Makes the folder, and those above it. No journal can precede this, so it only adds folders.</summary>
    private static void Make(StateStore store, Disk disk)
    {
        if (store.IsPlaceTaken)
        {
            disk.MakeFolder(store.Places.StateAside, FileModes.PrivateFolder);
            return;
        }
        MakeFoldersAbove(store, disk);
        disk.MakeFolder(store.Places.State, FileModes.PrivateFolder);
    }

    private static void MakeFoldersAbove(StateStore store, Disk disk)
    {
        var draft = new PlanDraft(store, new Dictionary<AbsPath, ManifestEntry>(), new() { NoBackup = true });
        if (draft.Folders.Prepare(store.Places.StateHome).Blocked is { } reason)
            throw HearthException.Failed(
                $"cannot make {store.Places.State}: {reason}",
                "move it away, or set XDG_STATE_HOME"
            );
        foreach (var operation in draft.Operations)
            disk.MakeFolder(operation.Path, operation.After.Mode);
    }

    private static void Move(AbsPath from, AbsPath to, Disk disk)
    {
        disk.RenameToNew(from, to);
        disk.Flush([from.Parent, to.Parent]);
    }
}
