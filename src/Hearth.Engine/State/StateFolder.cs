using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>
/// Keeps the state folder out of repositories. Where its usual place leads into one, as through a <c>~/.local</c> that
/// Stow folded, it stands aside, so that the link is unfolded and folded again under a journal like any other.
/// </summary>
internal static class StateFolder
{
    public static bool IsPlaceTaken(StateStore store) =>
        store.Repositories.Any(root =>
            !SameFile.LeadsInto(store.RealHome, root) && SameFile.LeadsInto(store.Places.StateHome, root)
        );

    /// <summary>Makes the folder, and those above it. No journal can precede this, so it only adds folders.</summary>
    public static void Make(StateStore store, Disk disk)
    {
        if (IsPlaceTaken(store))
        {
            disk.MakeFolder(store.Places.StateAside, FileModes.PrivateFolder);
            return;
        }
        MakeFoldersAbove(store, disk);
        disk.MakeFolder(store.Places.State, FileModes.PrivateFolder);
    }

    /// <summary>Moves the folder aside if the plan displaces one that holds it, and gives the plan as it then must be.</summary>
    public static Plan StepAsideFor(Plan plan, StateStore store, Disk disk)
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
    public static void Return(StateStore store, Disk disk)
    {
        if (store.Root == store.Places.State || store.Repositories.Count == 0 || IsPlaceTaken(store))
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
