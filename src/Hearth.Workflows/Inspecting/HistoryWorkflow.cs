using Hearth.Engine.State;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Inspecting;

/// <summary>Reads the transactions.</summary>
public static class HistoryWorkflow
{
    public static string Title(HistoryEntry entry) =>
        entry.Purpose.Undoes > 0 ? $"undo {entry.Purpose.Undoes}" : entry.Purpose.Command;

    public static string When(HistoryEntry entry) => entry.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm");

    /// <param name="number">Null for all.</param>
    public static List<HistoryEntry> Run(Session session, int? number)
    {
        var store = new StateStore(session.Places, []);
        CommandTransaction.WarnIfUnfinished(session, store);
        return number is { } one ? [History.Find(store, one)] : History.Read(store);
    }

    /// <param name="withFolders">Also the folders that were only made or removed on the way.</param>
    public static List<Change> ChangesOf(Session session, HistoryEntry entry, bool withFolders)
    {
        var store = new StateStore(session.Places, []);
        return
        [
            .. History
                .JournalsOf(store, entry)
                .SelectMany(journal =>
                    journal
                        .Operations.Where(operation => withFolders || !IsImpliedFolder(operation))
                        .Select(operation => new Change(
                            operation.Kind,
                            VerbOf(operation),
                            store.Familiar(operation.Path).Value
                        )
                        {
                            Reason =
                                operation.Before.IsLink ? $"was a link to {operation.Before.Value}"
                                : operation.Before.IsFile || operation.Before.IsTree
                                    ? $"backup: {session.Show(store.BackupOf(operation.Path, journal.Head.FolderName))}"
                                : null,
                        })
                        .Concat(journal.Actions.Select(action => new Change(action.Kind, action.Verb, action.Name)))
                ),
        ];
    }

    private static bool IsImpliedFolder(Operation operation) =>
        operation
            is { Before.Exists: false, After.IsPlainFolder: true }
                or { Before.IsPlainFolder: true, After.Exists: false };

    private static Verb VerbOf(Operation operation) =>
        !operation.Before.Exists ? Verb.Create
        : !operation.After.Exists ? Verb.Remove
        : operation.Before.Type == operation.After.Type ? Verb.Update
        : Verb.Replace;
}
