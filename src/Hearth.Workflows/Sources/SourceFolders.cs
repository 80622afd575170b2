using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Sources;

/// <summary>Renames the folders of a repository in which a folder's name says its mode.</summary>
public static class SourceFolders
{
    /// <param name="files">Just taken in. The closed folders above them are closed in the repository too.</param>
    /// <param name="named">Folders that are taken as they are, even if that opens them.</param>
    public static void Follow(
        CommandTransaction transaction,
        DesiredState desired,
        IEnumerable<AbsPath> files,
        IEnumerable<AbsPath> named
    )
    {
        var (repository, session) = (
            Targets.Destination(desired.Workspace, desired.Configuration),
            desired.Workspace.Session
        );
        var closed = files
            .SelectMany(file => file.Ancestors())
            .Distinct()
            .Where(folder => FileModes.IsClosed(FileSystem.Follow(folder).Mode));
        foreach (
            var (from, to, isClosed) in repository
                .Writer?.FolderRenames(desired.Configuration, closed.Union(named))
                .ToList()
                ?? []
        )
        {
            if (
                FileSystem.Exists(to)
                || FileSystem.FilesBelow(from).Any(file => file.Name == ".git" || file.Parent.Name == ".git")
            )
                session.Warn(
                    $"{session.Show(from)} does not say the mode that its folder has",
                    $"rename it to {to.Name} with git"
                );
            else
            {
                transaction.Offer(new Edits(transaction.Store).Copy(from, to).Delete(from).ToPlan());
                if (isClosed)
                    transaction.Offer(Planner.PlanModes(transaction.Store, [new(to, to)]));
            }
        }
    }
}
