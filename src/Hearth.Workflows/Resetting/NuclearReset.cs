using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Reset;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Resetting;

/// <summary>The last step of <c>reset --nuclear</c>, and the only thing that hearth deletes with no way back.</summary>
public sealed class NuclearReset(Session session, CommandTransaction transaction)
{
    private readonly Places places = session.Places;

    public bool IsEmpty => !Folders.Any();

    // A repository anywhere else, behind a link, or kept in place is the user's own rather than hearth's clone.
    private bool HasClone =>
        FileSystem.Status(places.DefaultRepository).IsFolder
        && LastApplied.Read(transaction.Store)?.Root == places.DefaultRepository
        && InPlaceRepository.Find(session.Machine, places.DefaultRepository) is null;

    private IEnumerable<AbsPath> Folders =>
        new[] { places.Data, places.Cache, transaction.Store.Root }
            .Where(FileSystem.Exists)
            .Concat(HasClone ? [places.DefaultRepository] : [])
            .Distinct();

    public void Show() => session.Report(new ChangesListed(Folders.Select(ToChange)));

    public Summary Finish(bool force)
    {
        transaction.Settle();
        List<AbsPath> doomed = [.. Folders];
        if (!transaction.Counts.IsComplete)
        {
            session.Warn("hearth's data and clone are kept, since not everything was restored or removed");
            return transaction.Finish();
        }
        if (Losses(doomed) is { Count: > 0 } losses)
        {
            losses.ForEach(loss => session.Warn(loss));
            if (
                !force
                && (
                    session.DryRun
                    || !session.IsInteractive
                    || session.Ask.Text("Type 'delete' to lose this for good, or press Enter to keep it") != "delete"
                )
            )
            {
                transaction.Tell([
                    new(
                        Severity.Skipped,
                        "hearth's data and clone are kept",
                        Hint: "push or copy what you need, then run 'hearth reset --nuclear --force'"
                    ),
                ]);
                return transaction.Finish();
            }
        }

        var disk = SystemAccess.DiskFor(session, transaction.Store);
        foreach (var folder in doomed)
        {
            if (!session.DryRun)
                Delete(folder, disk);
            transaction.Counts.Count(Verb.Remove);
            session.Report(new ChangesMade([ToChange(folder)]));
        }
        if (session.DryRun)
            return transaction.Finish();
        if (FileSystem.List(places.Config).Count > 0)
            session.Note($"{session.Show(places.Config)} is kept: your settings and your key are yours to delete");
        return new(transaction.Counts, Ending.Erased);
    }

    private static Change ToChange(AbsPath folder) => new(Kind.File, Verb.Remove, folder.Value) { Reason = "for good" };

    private List<string> Losses(List<AbsPath> doomed)
    {
        var losses = new List<string>();
        if (HasClone && UnsavedWork.In(new(session.Machine, places.DefaultRepository), withIgnored: true) is { } work)
            losses.Add($"{session.Show(places.DefaultRepository)} has {work}");
        foreach (var folder in doomed.Where(folder => folder != places.DefaultRepository))
            losses.AddRange(
                transaction
                    .Store.Repositories.Where(root => SameFile.LeadsInto(root, folder) && FileSystem.Exists(root))
                    .Select(root => $"{session.Show(root)} is a repository")
            );
        if (!session.DryRun && HasClone && StillLinked() is { Count: > 0 } links)
            losses.Add(
                $"links that are not hearth's lead into {session.Show(places.DefaultRepository)}: {Words.List(links.Select(session.Show), most: 5)}"
            );
        // In a dry run nothing has been restored yet, so every backup would be named.
        if (
            !session.DryRun
            && new UnrestoredBackups(transaction.Store, session.Machine, Keepers(), doomed).Find()
                is { Count: > 0 } paths
        )
            losses.Add(
                $"the backups in {session.Show(transaction.Store.Root)} hold versions that are not in place: {Words.List(paths.Select(session.Show), most: 8)}"
            );
        return losses;
    }

    // A repository that stays keeps all its commits; of the clone, only what is pushed will be left.
    private List<(GitRepository, string)> Keepers() =>
        [
            .. transaction.Store.Repositories.Select(root =>
                InPlaceRepository.Find(session.Machine, root) is { } data
                    ? (new GitRepository(session.Machine, places.Home, data), "--all")
                    : (
                        new GitRepository(session.Machine, root),
                        HasClone && SameFile.LeadsTo(root, places.DefaultRepository) ? "--remotes" : "--all"
                    )
            ),
        ];

    // Such as those that Stow made, which a reset leaves as they were.
    private List<AbsPath> StillLinked()
    {
        try
        {
            return
            [
                .. Workspace
                    .Find(session, places.DefaultRepository)
                    .Load()
                    .Files.Select(entry => entry.Target)
                    .Where(target => SameFile.LeadsInto(target, places.DefaultRepository)),
            ];
        }
        catch (HearthException)
        {
            // A config that does not load names no targets.
            return [];
        }
    }

    private void Delete(AbsPath folder, Disk disk)
    {
        disk.DeleteTree(folder);
        foreach (
            var parent in folder
                .Ancestors()
                .TakeWhile(parent =>
                    parent.IsBelow(places.Home) && FileSystem.Status(parent) is { IsFolder: true, IsMountPoint: false }
                )
        )
            disk.TryRemoveFolder(parent);
    }
}
