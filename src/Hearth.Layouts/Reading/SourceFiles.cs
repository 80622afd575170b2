using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Reading;

/// <summary>Lists the files of a repository, with no system call per file.</summary>
public static class SourceFiles
{
    /// <summary>Whether to pass over a file or a whole folder, given its path from where the walk began.</summary>
    public delegate bool Filter(string path, bool isFolder);

    /// <summary>Paths from <paramref name="folder"/>, in name order. A link is a file, wherever it leads.</summary>
    public static IEnumerable<string> Walk(AbsPath folder, Filter skip)
    {
        var pending = new Stack<(string Path, bool IsFolder)>([("", true)]);
        while (pending.TryPop(out var next))
        {
            if (!next.IsFolder)
            {
                yield return next.Path;
                continue;
            }
            var entries = List(folder / next.Path);
            for (var i = entries.Count - 1; i >= 0; i--)
            {
                var name = entries[i].Name;
                var path = next.Path.Length == 0 ? name : $"{next.Path}/{name}";
                var isFolder = entries[i].IsFolder;
                if (
                    name is not (".git" or ".DS_Store")
                    && (isFolder || !EditorFiles.Includes(name))
                    && !skip(path, isFolder)
                )
                    pending.Push((path, isFolder));
            }
        }
    }

    /// <summary>The <c>ignore</c> list, matched from the walked folder and from the repository.</summary>
    public static Filter Ignoring(IgnoreList ignore, AbsPath folder, AbsPath repository)
    {
        if (ignore.IsEmpty)
            return (_, _) => false;
        var prefix = folder == repository ? "" : folder.RelativeTo(repository) + "/";
        for (var end = prefix.IndexOf('/'); end > 0; end = prefix.IndexOf('/', end + 1))
        {
            // Only a pattern with a slash means a topic's own folder: "bin" must not drop a topic of that name.
            if (ignore.IgnoresAnchored(prefix[..end]))
                return (_, _) => true;
        }
        return (path, isFolder) => ignore.Ignores(path, isFolder, prefix + path);
    }

    /// <summary>The target of a path from home, following <c>XDG_CONFIG_HOME</c>.</summary>
    public static AbsPath InHome(Places places, string path) =>
        path.StartsWith(".config/", StringComparison.Ordinal)
            ? AbsPath.From(Path.Join(places.ConfigHome.Value, path.AsSpan(".config/".Length)))
        : path == ".config" ? places.ConfigHome
        : places.Home / path;

    /// <summary>One entry like this one for each file in its source folder.</summary>
    public static IEnumerable<FileEntry> Below(FileEntry folder, IgnoreList ignore) =>
        Walk(folder.Source, Ignoring(ignore, folder.Source, folder.Repository))
            .Select(path => folder with { Source = folder.Source / path, Target = folder.Target / path });

    /// <summary>Reads <c>.tmpl</c> and <c>.age</c> at the end of a source's name.</summary>
    /// <param name="rename">Takes them off the target's name.</param>
    public static FileEntry BySuffix(FileEntry entry, bool rename)
    {
        var name = Path.GetFileName(entry.Source.Value.AsSpan());
        var length = name.Length;
        var isEncrypted = Strip(ref name, ".age");
        var isTemplate = Strip(ref name, ".tmpl");
        if (name.Length == length)
            return entry;
        return entry with
        {
            Target = rename ? entry.Target.Parent / entry.Target.Name[..^(length - name.Length)] : entry.Target,
            Placement = isTemplate ? Placement.Template : Placement.Copy,
            IsTemplate = isTemplate,
            IsEncrypted = isEncrypted,
        };
    }

    private static bool Strip(ref ReadOnlySpan<char> name, string suffix)
    {
        if (!name.EndsWith(suffix) || name[..^suffix.Length] is "" or "." or "..")
            return false;
        name = name[..^suffix.Length];
        return true;
    }

    private static List<FolderEntry> List(AbsPath folder)
    {
        try
        {
            return FileSystem.List(folder);
        }
        catch (UnauthorizedAccessException)
        {
            // Going on would remove the links to everything in it.
            throw HearthException.Invalid("no permission to read this folder", new(folder.Value));
        }
    }
}
