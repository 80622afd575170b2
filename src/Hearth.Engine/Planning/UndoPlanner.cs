using Hearth.Engine.State;
using Hearth.Host;

namespace Hearth.Engine.Planning;

public static class UndoPlanner
{
    /// <summary>Plans putting every path of a transaction back as that transaction found it.</summary>
    public static Plan Plan(StateStore store, IReadOnlyList<Journal> rounds)
    {
        var operations = rounds.SelectMany(journal => journal.Operations);
        var draft = new PlanDraft(
            store,
            store.ReadManifest(operations.SelectMany(done => new[] { done.Path.Value, done.After.Value ?? "" })),
            new() { Overwrite = true }
        );
        var exactStates = new Dictionary<AbsPath, ExactState>(operations.Count());
        foreach (var journal in rounds)
        {
            foreach (var done in journal.Operations)
            {
                exactStates[done.Path] = exactStates.TryGetValue(done.Path, out var first)
                    ? first with
                    {
                        Expected = done.After,
                        IsSecret = first.IsSecret || done.IsSecret,
                    }
                    : new(done.Path, done.Before)
                    {
                        Kind = done.Kind,
                        IsSecret = done.IsSecret,
                        Expected = done.After,
                        CopyOf =
                            done.Before.IsFile || done.Before.IsTree
                                ? store.BackupOf(done.Path, journal.Head.FolderName)
                                : null,
                    };
            }
        }

        draft.ExpectChanges(exactStates.Count);
        var missed = ExactStatePlanner.Plan(draft, exactStates.Values);
        // The first round knows what was there before them all, so it has the last word.
        foreach (var (path, entry) in rounds.Reverse().SelectMany(journal => journal.Earlier))
        {
            if (!missed.Contains(path))
                draft.Remember(path, entry);
        }
        return draft.ToPlan();
    }
}
