using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>One numbered transaction, with the journal of each of its rounds.</summary>
public sealed record HistoryEntry(IReadOnlyList<JournalHead> Rounds, bool IsUndone)
{
    public int Number => Rounds[0].Number;

    public DateTimeOffset Time => Rounds[0].Time;

    public Purpose Purpose => Rounds[0].Purpose;

    public int Changes => Rounds.Sum(round => round.Changes);
}

/// <summary>Reads the filed transactions.</summary>
public static class History
{
    /// <summary>All of them, oldest first.</summary>
    public static List<HistoryEntry> Read(StateStore store)
    {
        store.RequireKnownFormat();
        var newestFirst = FileSystem
            .List(store.History)
            .Select(folder => Journal.ReadHead(store.History / folder.Name, store.RealHome))
            .OfType<JournalHead>()
            .GroupBy(head => head.Number)
            .OrderByDescending(rounds => rounds.Key);
        var (entries, undone) = (new List<HistoryEntry>(), new HashSet<int>());
        foreach (var rounds in newestFirst)
        {
            var entry = new HistoryEntry([.. rounds.OrderBy(head => head.Round)], undone.Contains(rounds.Key));
            if (!entry.IsUndone)
                undone.Add(entry.Purpose.Undoes);
            entries.Add(entry);
        }
        entries.Reverse();
        return entries;
    }

    public static HistoryEntry Find(StateStore store, int number)
    {
        var entries = Read(store);
        return entries.Find(entry => entry.Number == number)
            ?? throw HearthException.Invalid(
                $"there is no transaction {number}",
                hint: entries.Count == 0
                    ? "the history is empty"
                    : $"the newest is {entries[^1].Number}; see 'hearth history'"
            );
    }

    /// <summary>The one that a plain undo reverts: the newest that is neither undone nor itself an undo.</summary>
    public static HistoryEntry? NextToUndo(StateStore store) =>
        Read(store).FindLast(entry => !entry.IsUndone && entry.Purpose.Undoes == 0);

    public static List<Journal> JournalsOf(StateStore store, HistoryEntry entry) =>
        [
            .. entry.Rounds.Select(head =>
                Journal.Read(store.History / head.FolderName, store.RealHome)
                ?? throw HearthException.Failed(
                    $"the journal of transaction {head.Number} is damaged",
                    $"its backups are plain files in {store.History / head.FolderName}"
                )
            ),
        ];

    /// <summary>Every journal that is whole, in no order.</summary>
    public static IEnumerable<Journal> Readable(StateStore store) =>
        FileSystem
            .List(store.History)
            .Select(folder => Journal.Read(store.History / folder.Name, store.RealHome))
            .OfType<Journal>();

    internal static int LastNumber(StateStore store) =>
        FileSystem
            .List(store.History)
            .Select(folder => int.TryParse(folder.Name.Split('.')[0], out var n) ? n : 0)
            .DefaultIfEmpty()
            .Max();
}
