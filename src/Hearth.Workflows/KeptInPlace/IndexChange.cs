using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.KeptInPlace;

/// <summary>
/// A change to which files an in-place repository tracks. git changes a copy of its index, and the transaction swaps
/// that in, so that undo covers it.
/// </summary>
public sealed class IndexChange : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly CommandTransaction transaction;
    private readonly AbsPath index;
    private readonly GitRepository copy;
    private readonly List<AbsPath> files;

    public IndexChange(CommandTransaction transaction, GitRepository git, List<AbsPath> files)
    {
        (this.transaction, this.files, index) = (transaction, files, git.GitDir!.Value / "index");
        copy = git with { Index = scratch.Folder / "index" };
        if (FileSystem.Exists(index))
            Disk.Local.CopyTree(index, copy.Index.Value);
    }

    private IEnumerable<string> Names => files.Select(file => file.RelativeTo(copy.WorkTree));

    /// <summary>The change that a transaction made, if it was one of these.</summary>
    public static IndexChange? Of(Session session, CommandTransaction transaction, int number) =>
        transaction.Store.ReadRecord(NameOf(number))?.Split('\0') is [var place, .. var names]
        && session.Places.Expand(place, session.Places.Home) is var data
        && FileSystem.IsFolder(data)
            ? new(
                transaction,
                new(session.Machine, session.Places.Home, data),
                [.. names.Select(name => session.Places.Home / name)]
            )
            : null;

    public Plan Plan(Dictionary<AbsPath, Verb> verbs)
    {
        var names = verbs.ToLookup(pair => pair.Value == Verb.Remove, pair => pair.Key.RelativeTo(copy.WorkTree));
        GitIndex.Update(copy, names[true], "--force-remove", "-z", "--stdin");
        GitIndex.Update(copy, names[false], "--add", "--remove", "-z", "--stdin");
        return Swap(file => verbs[file]);
    }

    /// <summary>
    /// Puts back the entries of these files alone. The whole earlier index lacks what has been pulled since, which the
    /// next sync would take off every machine.
    /// </summary>
    public Plan PlanUndo(List<Journal> journals)
    {
        var (names, real) = (Names.ToHashSet(), FileSystem.Resolve(index));
        var journal = journals.Find(round => round.Operations.Any(operation => operation.Path == real)) ?? journals[0];
        var backup = transaction.Store.BackupOf(real, journal.Head.FolderName);
        var earlier = GitIndex
            .Entries(copy with { Index = backup })
            .Where(entry => names.Contains(entry.Name))
            .ToList();
        GitIndex.Update(copy, names, "--force-remove", "-z", "--stdin");
        GitIndex.Update(copy, earlier.Select(entry => entry.Row), "-z", "--index-info");
        var tracked = earlier.Select(entry => copy.WorkTree / entry.Name).ToHashSet();
        // The other rounds changed files, such as the config.
        var (own, rest) = (
            Swap(file => tracked.Contains(file) ? Verb.Update : Verb.Remove),
            UndoPlanner.Plan(
                transaction.Store,
                [
                    .. journals.Select(round =>
                        round with
                        {
                            Operations = [.. round.Operations.Where(operation => operation.Path != real)],
                        }
                    ),
                ]
            )
        );
        return rest with
        {
            Steps = [.. own.Steps, .. rest.Steps],
            Operations = [.. own.Operations, .. rest.Operations],
        };
    }

    /// <summary>Call it once the plan has run.</summary>
    public void Record()
    {
        if (transaction.Number > 0)
            transaction.Store.WriteRecord(
                NameOf(transaction.Number),
                string.Join('\0', Names.Prepend(transaction.Store.Places.Abbreviate(index.Parent)))
            );
    }

    public static string Reason(Verb verb) => verb == Verb.Remove ? "no longer tracked" : "tracked";

    public void Dispose() => scratch.Dispose();

    private static string NameOf(int number) => $"tracking/{number}";

    private Plan Swap(Func<AbsPath, Verb> verbOf)
    {
        var edits = new Edits(transaction.Store);
        if (FileSystem.Exists(copy.Index!.Value))
            edits.Write(index, Content.OfFile(copy.Index.Value));
        return edits.ToPlan() with
        {
            Steps =
            [
                .. files.Select(file => new Step(file, Kind.File, verbOf(file), TargetState.Outdated)
                {
                    Reason = Reason(verbOf(file)),
                }),
            ],
        };
    }
}
