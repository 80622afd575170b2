using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Sources;

/// <summary>Lists the files that a path given to <c>add</c> stands for.</summary>
public static class LiveFiles
{
    /// <summary>The regular files at or below a path. Links into a repository are managed already, and pass silently.</summary>
    public static List<AbsPath> At(Workspace workspace, AbsPath path, AbsPath key)
    {
        var (session, places) = (workspace.Session, workspace.Session.Places);
        AbsPath[] repositories =
        [
            .. (workspace.InPlace is { } data ? [data] : workspace.Roots).Select(FileSystem.Resolve),
        ];
        AbsPath[] own =
        [
            .. new[] { places.State, places.StateAside, places.Data, places.Cache, places.LocalConfig, key }.Select(
                FileSystem.Resolve
            ),
        ];
        if (!FileSystem.Exists(path))
            throw HearthException.Invalid($"{session.Show(path)} does not exist");
        if (places.Home.IsWithin(path))
            throw HearthException.Invalid(
                $"{session.Show(path)} is your whole home; name the files and folders to add"
            );
        if (own.Any(folder => SameFile.LeadsInto(path, folder)))
            throw HearthException.Invalid(
                $"{session.Show(path)} belongs to this machine alone, and must not go into a repository"
            );
        if ((workspace.InPlace is null ? workspace.Roots : repositories).Any(root => SameFile.IsWithin(path, root)))
            throw HearthException.Invalid($"{session.Show(path)} is inside the repository");

        if (EditorFiles.Includes(path.Name) && !FileSystem.IsFolder(path))
            throw HearthException.Invalid(
                $"{session.Show(path)} is an editor's swap or backup file, and those are never applied"
            );
        var files = new List<AbsPath>();
        foreach (var file in FileSystem.IsFolder(path) ? FileSystem.FilesBelow(path, Enter) : [path])
        {
            var status = FileSystem.Status(file);
            if (
                file.Name is ".git" or ".DS_Store"
                || EditorFiles.Includes(file.Name)
                || own.Concat(repositories).Any(other => SameFile.LeadsInto(file, other))
            )
                continue;
            var problem =
                status.IsLink && workspace.InPlace is null ? $"is a link to {FileSystem.ReadLink(file)}"
                : !status.IsFile && !status.IsLink ? "is not a regular file"
                : status.IsFile && !FileSystem.CanRead(file) ? "cannot be read"
                : null;
            if (problem is null)
                files.Add(file);
            else if (file == path)
                throw HearthException.Invalid($"{session.Show(file)} {problem}");
            else
                session.Warn($"passed over {session.Show(file)}, which {problem}");
        }
        return files;

        bool Enter(AbsPath folder)
        {
            if (folder.Name == ".git")
                session.Warn(
                    $"passed over {session.Show(folder)}",
                    "a checkout is better declared as a package with 'git = URL'"
                );
            return folder.Name != ".git" && !own.Concat(repositories).Any(other => SameFile.LeadsTo(folder, other));
        }
    }

    public static void WarnAboutUnfit(Session session, IEnumerable<AbsPath> files)
    {
        foreach (
            var group in files
                .GroupBy(file => UnfitFiles.Why(session.Places.Abbreviate(file), FileSystem.Status(file).Size))
                .Where(group => group.Key is not null)
        )
            session.Warn(
                $"{Words.List(group.Select(session.Show), most: 3)}: this looks like {group.Key}",
                "'hearth remove' takes it out again, and 'ignore' in the config keeps it out"
            );
    }
}
