using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Reset;

namespace Hearth.Cli.Commands.Machines;

/// <summary>The last step of <c>reset --nuclear</c>, and the only thing that hearth deletes with no way back.</summary>
internal sealed class NuclearReset(Run run, CommandTransaction transaction)
{
    private readonly Places places = run.Places;

    public bool IsEmpty => !Folders.Any();

    // A repository anywhere else, behind a link, or kept in place is the user's own rather than hearth's clone.
    private bool HasClone =>
        FileSystem.Status(places.DefaultRepository).IsFolder
        && LastApplied.Read(transaction.Store)?.Root == places.DefaultRepository
        && InPlaceRepository.Find(run.Machine, places.DefaultRepository) is null;

    private IEnumerable<AbsPath> Folders =>
        new[] { places.Data, places.Cache, transaction.Store.Root }
            .Where(FileSystem.Exists)
            .Concat(HasClone ? [places.DefaultRepository] : [])
            .Distinct();

    public void Show() => ChangeList.Print(run, Folders.Select(ToChange));

    public ExitCode Finish(bool force)
    {
        transaction.Settle();
        List<AbsPath> doomed = [.. Folders];
        if (transaction.Counts.Code != ExitCode.Done)
        {
            run.Out.Warn("hearth's data and clone are kept, since not everything was restored or removed");
            return transaction.Finish();
        }
        if (Losses(doomed) is { Count: > 0 } losses)
        {
            losses.ForEach(loss => run.Out.Warn(loss));
            if (
                !force
                && (
                    run.DryRun
                    || !run.IsInteractive
                    || run.Ask.Text("Type 'delete' to lose this for good, or press Enter to keep it") != "delete"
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

        var disk = SystemAccess.DiskFor(run, transaction.Store);
        foreach (var folder in doomed)
        {
            if (!run.DryRun)
                Delete(folder, disk);
            transaction.Counts.Count(Verb.Remove);
            ChangeList.Emit(run.Out, ToChange(folder));
        }
        if (run.DryRun)
            return transaction.Finish();
        if (FileSystem.List(places.Config).Count > 0)
            run.Out.Note($"{run.Show(places.Config)} is kept: your settings and your key are yours to delete");
        transaction.Counts.Emit(run.Out);
        run.Out.Line(
            doomed.Count == 0 && transaction.Counts.Changed == 0
                ? "Nothing to do."
                : $"{transaction.Counts.Describe(isDone: true)}. hearth's own data is gone."
        );
        return ExitCode.Done;
    }

    private static Change ToChange(AbsPath folder) => new(Kind.File, Verb.Remove, folder.Value) { Reason = "for good" };

    private List<string> Losses(List<AbsPath> doomed)
    {
        var losses = new List<string>();
        if (HasClone && UnsavedWork.In(new(run.Machine, places.DefaultRepository), withIgnored: true) is { } work)
            losses.Add($"{run.Show(places.DefaultRepository)} has {work}");
        foreach (var folder in doomed.Where(folder => folder != places.DefaultRepository))
            losses.AddRange(
                transaction
                    .Store.Repositories.Where(root => SameFile.LeadsInto(root, folder) && FileSystem.Exists(root))
                    .Select(root => $"{run.Show(root)} is a repository")
            );
        if (!run.DryRun && HasClone && StillLinked() is { Count: > 0 } links)
            losses.Add(
                $"links that are not hearth's lead into {run.Show(places.DefaultRepository)}: {Words.List(links.Select(run.Show), most: 5)}"
            );
        // In a dry run nothing has been restored yet, so every backup would be named.
        if (
            !run.DryRun
            && new UnrestoredBackups(transaction.Store, run.Machine, Keepers(), doomed).Find() is { Count: > 0 } paths
        )
            losses.Add(
                $"the backups in {run.Show(transaction.Store.Root)} hold versions that are not in place: {Words.List(paths.Select(run.Show), most: 8)}"
            );
        return losses;
    }

    // A repository that stays keeps all its commits; of the clone, only what is pushed will be left.
    private List<(GitRepository, string)> Keepers() =>
        [
            .. transaction.Store.Repositories.Select(root =>
                InPlaceRepository.Find(run.Machine, root) is { } data
                    ? (new GitRepository(run.Machine, places.Home, data), "--all")
                    : (
                        new GitRepository(run.Machine, root),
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
                    .Find(run, places.DefaultRepository)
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
