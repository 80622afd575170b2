using System.Text;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Migrating;

/// <summary>A file of the migrated repository: a copy of an old one, unless it has bytes or a link's text of its own.</summary>
public sealed record NewFile(AbsPath? From)
{
    public byte[]? Bytes { get; init; }

    public string? LinkText { get; init; }

    public bool? IsExecutable { get; init; }

    public static NewFile Of(string text, AbsPath? from = null) => new(from) { Bytes = Encoding.UTF8.GetBytes(text) };
}

/// <summary>The migrated repository, in memory, and where the old one's files went.</summary>
internal sealed class NewTree(AbsPath root)
{
    private readonly HashSet<string> folders = [];

    public AbsPath Root => root;

    public SortedDictionary<string, NewFile> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>The new path of each old file, and of each folder that moved whole.</summary>
    public Dictionary<AbsPath, string> Moved { get; } = [];

    /// <summary>Adds a file at a path, or at a numbered one if that is taken. Returns the path.</summary>
    public string Add(string path, NewFile file)
    {
        path = Free(path);
        Files[path] = file;
        folders.UnionWith(Above(path));
        return path;
    }

    public string Move(AbsPath from, string path, NewFile? file = null)
    {
        if (file is not null || !FileSystem.Status(from).IsFolder)
            path = Add(path, file ?? new(from));
        else
        {
            path = Free(path);
            var inside = SourceFiles.Walk(from, (_, _) => false).ToList();
            foreach (var name in inside)
                Move(from / name, $"{path}/{name}");
            // A submodule that is not checked out, for one.
            if (inside.Count == 0)
                Add($"{path}/.gitkeep", NewFile.Of(""));
        }
        Moved.TryAdd(from, path);
        return path;
    }

    /// <summary>Where a file or folder is now. A folder that was taken file by file is found from its files, or its neighbours'.</summary>
    public string? PlaceOf(AbsPath old)
    {
        if (Moved.TryGetValue(old, out var known))
            return known;
        foreach (var folder in old.Ancestors().Prepend(old).TakeWhile(folder => folder.IsBelow(root)))
        {
            var places = Moved
                .Where(move =>
                    move.Key.IsBelow(folder)
                    && move.Value.EndsWith("/" + move.Key.RelativeTo(folder), StringComparison.Ordinal)
                )
                .Select(move => move.Value[..^(move.Key.RelativeTo(folder).Length + 1)])
                .Where(place => place != folder.RelativeTo(root))
                .Distinct()
                .ToList();
            if (places.Count > 0 || Moved.Keys.Any(other => other.IsBelow(folder)))
                return places is not [var only] ? null
                    : folder == old ? only
                    : $"{only}/{old.RelativeTo(folder)}";
        }
        return null;
    }

    public bool Has(string path) => Files.ContainsKey(path) || folders.Contains(path);

    private string Free(string path)
    {
        var name = Path.GetFileName(path);
        for (
            var (number, top, rest) = (2, path.Split('/')[0], path.Contains('/') ? path[path.IndexOf('/')..] : "");
            Has(path) || Above(path).Any(Files.ContainsKey);
            number++
        )
            path = rest == "" ? $"{number}-{name}" : $"{top}/{number}{rest}";
        return path;
    }

    private static IEnumerable<string> Above(string path) =>
        Enumerable.Range(0, path.Length).Where(end => path[end] == '/').Select(end => path[..end]);
}
