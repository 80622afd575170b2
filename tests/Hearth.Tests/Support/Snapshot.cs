using System.Text;
using Hearth.Host.Storage;

namespace Hearth.Tests.Support;

/// <summary>A folder as a sorted map, to compare before and after.</summary>
public static class Snapshot
{
    private static readonly string[] OwnFolders =
    [
        ".local/state/hearth",
        ".local/share/hearth",
        ".cache",
        ".config/hearth",
    ];
    private static readonly string[] Containers = [".local", ".local/state", ".local/share", ".config"];

    /// <summary>Each path's link text, or its mode and bytes. hearth's own folders count only with <paramref name="everything"/>.</summary>
    public static SortedDictionary<string, string> Of(AbsPath root, bool everything = false)
    {
        var found = new SortedDictionary<string, string>(StringComparer.Ordinal);
        Visit(root);
        return found;

        void Visit(AbsPath folder)
        {
            foreach (var path in FileSystem.List(folder).Select(entry => folder / entry.Name))
            {
                var (name, status) = (path.RelativeTo(root), FileSystem.Status(path));
                if (path.Name == ".git" || (!everything && OwnFolders.Contains(name)))
                    continue;
                if (everything || !status.IsFolder || !Containers.Contains(name))
                {
                    found[name] = status.IsLink
                        ? "-> " + FileSystem.ReadLink(path)
                        : $"{status.Type} {FileModes.Octal(status.Mode)} {Encoding.Latin1.GetString(FileSystem.TryRead(path) ?? [])}";
                }
                if (status.IsFolder)
                    Visit(path);
            }
        }
    }

    /// <summary>What a program reading each file would see, through any links.</summary>
    public static SortedDictionary<string, string> Contents(AbsPath root)
    {
        var found = new SortedDictionary<string, string>(StringComparer.Ordinal);
        Visit(root);
        return found;

        void Visit(AbsPath folder)
        {
            foreach (var path in FileSystem.List(folder).Select(entry => folder / entry.Name))
            {
                if (FileSystem.TryReadText(path) is { } text)
                    found[path.RelativeTo(root)] = text;
                else if (!OwnFolders.Contains(path.RelativeTo(root)))
                    Visit(path);
            }
        }
    }
}
