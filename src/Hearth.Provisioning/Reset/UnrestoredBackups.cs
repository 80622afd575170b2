using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Reset;

/// <summary>Finds the backups that are the only copy of something that the user wrote.</summary>
/// <param name="repositories">Each with the revisions whose versions will outlast the backups.</param>
/// <param name="doomed">The folders that are about to be deleted.</param>
public sealed class UnrestoredBackups(
    StateStore store,
    Machine machine,
    IReadOnlyList<(GitRepository Git, string Revisions)> repositories,
    IReadOnlyList<AbsPath> doomed
)
{
    // What hearth made from the repository, and so can make again.
    private readonly HashSet<(AbsPath Path, string? Digest)> made = [];

    private readonly HashSet<AbsPath> touched = [];
    private readonly List<(AbsPath Backup, AbsPath Path)> candidates = [];
    private readonly List<AbsPath> lost = [];

    /// <summary>The paths that those backups were taken from.</summary>
    public List<AbsPath> Find()
    {
        foreach (var journal in History.Read(store).SelectMany(entry => History.JournalsOf(store, entry)))
        foreach (var operation in journal.Operations)
            Consider(operation, journal.Head);
        var surviving = touched
            .Where(path => !doomed.Any(folder => SameFile.LeadsInto(path, folder)))
            .Select(ValueOf)
            .OfType<string>()
            .ToHashSet();
        candidates.RemoveAll(each => ValueOf(each.Backup) is { } value && surviving.Contains(value));
        foreach (var (git, revisions) in repositories.Where(each => candidates.Count > 0 && each.Git.IsRepository))
        {
            var root = FileSystem.Resolve(git.WorkTree);
            var lacking = SavedVersions
                .Behind(git, revisions)
                .Lacking(candidates.Select(each => (each.Backup, each.Path.RelativeTo(root))))
                .ToHashSet();
            candidates.RemoveAll(each => !lacking.Contains(each.Backup));
        }
        return
        [
            .. lost.Concat(candidates.Select(each => each.Path))
                .Select(store.Familiar)
                .Concat(FileSystem.FilesBelow(store.Rescued))
                .Distinct(),
        ];
    }

    private static string? ValueOf(AbsPath path) =>
        PathObservation.Of(path).State is { IsFolder: false, Value: not PathState.Unreadable and var value }
            ? value
            : null;

    private void Consider(Operation operation, JournalHead head)
    {
        var (path, backup) = (operation.Path, store.BackupOf(operation.Path, head.FolderName));
        touched.Add(path);
        if (operation.Before.IsTree && FileSystem.Exists(backup))
            ConsiderFolder(backup, path);
        // An app that held the file open may have written to its backup since.
        else if (
            operation.Before.IsFile
            && FileSystem.Exists(backup)
            && !(operation.IsAmendment && PathObservation.Of(backup).State.Holds(operation.Before))
        )
            ConsiderFile(backup, path);
        // Undo and reset put the user's own versions back, and what goes into a repository is the user's too.
        if (head.Purpose is { Undoes: 0, Command: not "reset" } && !operation.HasHappened && !IsInRepository(path))
            made.Add((path, operation.After.Value));
    }

    private void ConsiderFile(AbsPath backup, AbsPath path)
    {
        touched.Add(path);
        if (ValueOf(backup) is not { } value || !made.Contains((path, value)))
            candidates.Add((backup, path));
    }

    private void ConsiderFolder(AbsPath backup, AbsPath path)
    {
        if (!FileSystem.CanList(backup))
            lost.Add(path);
        else if (
            !FileSystem.Exists(backup / ".git") || UnsavedWork.In(new(machine, backup), withIgnored: true) is not null
        )
        {
            foreach (var name in FileSystem.List(backup).Select(entry => entry.Name))
            {
                if (FileSystem.Status(backup / name).IsFolder)
                    ConsiderFolder(backup / name, path / name);
                else if (FileSystem.ReadLink(backup / name) is not { } text || !IsInRepository(path / text))
                    ConsiderFile(backup / name, path / name);
            }
        }
    }

    private bool IsInRepository(AbsPath path) =>
        store.Repositories.Any(root => SameFile.IsWithin(path, FileSystem.Resolve(root)));
}
