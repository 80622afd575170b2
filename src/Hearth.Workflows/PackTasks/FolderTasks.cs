using System.IO.Enumeration;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Speaking;

namespace Hearth.Workflows.PackTasks;

public static class FolderTasks
{
    /// <summary>Prints the folder of the nearest match, asking if several are as near.</summary>
    public static int Nearest(Session session, TaskWords words)
    {
        if (words.Operands is not [{ Length: > 0 } name])
            throw words.Misuse;
        var here = session.PathFrom(".");
        AbsPath FolderOf(AbsPath path) => FileSystem.IsFolder(path) ? path : path.Parent;
        List<AbsPath> partial = [];
        bool Counts(AbsPath path) => words.Has('d') ? FileSystem.IsFolder(path) : FileSystem.Exists(path);
        var found = Counts(session.PathFrom(name)) ? [session.PathFrom(name)] : new List<AbsPath>();
        // The whole name at any depth is a better match than a part of one.
        foreach (var level in Levels(here, words.Has('H')).TakeWhile(_ => found.Count == 0))
        {
            found = level.FindAll(path =>
                FileSystemName.MatchesSimpleExpression(name, path.Name, ignoreCase: false) && Counts(path)
            );
            partial = partial.Count > 0 ? partial : level.FindAll(path => Matches(name, path) && Counts(path));
        }
        var folders = (found.Count > 0 ? found : partial)
            .Select(FolderOf)
            .Distinct()
            .Select(folder => new Referent("directory", folder.Value) { Label = folder.RelativeTo(here) })
            .ToList();
        if ((folders.Count > 1 ? new Picker(session, "directory", []).From(folders) : folders) is not [var chosen])
            throw HearthException.Failed($"nothing below {session.Show(here)} is named like '{name}'");
        session.Print(chosen.Name + "\n");
        return 0;
    }

    public static int FindFolders(Session session, TaskWords words)
    {
        if (words.Operands is not [var name, ..] || words.Operands.Length > 2)
            throw words.Misuse;
        var (here, any) = (session.PathFrom("."), false);
        foreach (
            var path in Levels(session.PathFrom(words.Operands.ElementAtOrDefault(1) ?? "."), words.Has('H'))
                .SelectMany(level => level)
                .Where(path => Matches(name, path) && FileSystem.IsFolder(path))
        )
        {
            session.Print((path.IsBelow(here) ? path.RelativeTo(here) : path.Value) + "\n");
            any = true;
        }
        return any ? 0 : 1;
    }

    private static bool Matches(string name, AbsPath path) =>
        FileSystemName.MatchesSimpleExpression(name.AsSpan().ContainsAny('*', '?') ? name : $"*{name}*", path.Name);

    /// <summary>What is in a folder, then what is one deeper, and so on. Links are not followed.</summary>
    private static IEnumerable<List<AbsPath>> Levels(AbsPath top, bool entersAll)
    {
        bool IsEntered(AbsPath folder) =>
            folder.Value is not ("/proc" or "/sys")
            && (entersAll || folder.Name is not (".git" or "node_modules"))
            && FileSystem.Status(folder).IsFolder;
        for (List<AbsPath> folders = [top]; folders.Count > 0; )
        {
            var entries = folders
                .Where(FileSystem.CanList)
                .SelectMany(folder =>
                    FileSystem.List(folder).Select(entry => (Path: folder / entry.Name, entry.LeadsToFolder))
                )
                .ToList();
            yield return entries.ConvertAll(entry => entry.Path);
            folders = [.. entries.Where(entry => entry.LeadsToFolder).Select(entry => entry.Path).Where(IsEntered)];
        }
    }
}
