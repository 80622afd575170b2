using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Workflows.Reporting;

namespace Hearth.Cli.Printing;

/// <summary>Makes a plan fit a screen: first one row for what happens to a folder, then a count for the rest.</summary>
internal static class LongLists
{
    private const int MostRows = 40;
    private const int FewestSummed = 4;

    /// <summary>The rows, each with the number of changes that it stands for, and how many changes have no row.</summary>
    public static (List<(Change Change, int Count)> Rows, Dictionary<Verb, int> Hidden) Sum(
        List<Change> changes,
        Places places
    )
    {
        var (rows, hidden, routine) = (new List<(Change Change, int Count)>(), new Dictionary<Verb, int>(), 0);
        var groups = changes.GroupBy(change =>
            changes.Count > MostRows && IsRoutine(change) && FolderOf(change, places) is { } folder
                ? (change.Verb, change.BacksUp, folder)
                : (object)change
        );
        foreach (
            var row in groups.SelectMany(group =>
                group.Count() < FewestSummed
                    ? group.Select(change => (Change: change, Count: 1))
                    : [Summed([.. group], places)]
            )
        )
        {
            if (!IsRoutine(row.Change) || ++routine <= MostRows)
                rows.Add(row);
            else
                hidden[row.Change.Verb] = hidden.GetValueOrDefault(row.Change.Verb) + row.Count;
        }
        return (rows, hidden);
    }

    // What is skipped, runs, is installed or lies outside home always has its own row.
    private static bool IsRoutine(Change change) =>
        change is { Kind: Kind.File, Changes: true } && Path.IsPathRooted(change.Target);

    private static AbsPath? FolderOf(Change change, Places places) =>
        AbsPath.From(change.Target).Ancestors().TakeWhile(places.IsAppFolder).Cast<AbsPath?>().LastOrDefault();

    private static (Change, int) Summed(List<Change> group, Places places)
    {
        var paths = group.ConvertAll(change => AbsPath.From(change.Target));
        var folder = paths[0]
            .Ancestors()
            .FirstOrDefault(above => paths.TrueForAll(path => path.IsWithin(above)), places.Home);
        return (
            group[0] with
            {
                Target = folder.Value,
                Reason = group.TrueForAll(change => change.Reason == group[0].Reason) ? group[0].Reason : null,
            },
            group.Count
        );
    }
}
