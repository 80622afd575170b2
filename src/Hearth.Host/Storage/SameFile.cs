namespace Hearth.Host.Storage;

/// <summary>
/// Compares paths by what they name. Spelling is no proof of a difference: a Mac's disk ignores case and Unicode form,
/// and a bind mount shows one folder in two places.
/// </summary>
public static class SameFile
{
    /// <summary>Whether two paths name one entry of one folder. Neither is followed, and two hard links are two entries.</summary>
    public static bool Is(AbsPath one, AbsPath other)
    {
        if (one == other)
            return true;
        var status = FileSystem.Status(one);
        if (OperatingSystem.IsWindows())
            return status.Exists && string.Equals(one.Value, other.Value, StringComparison.OrdinalIgnoreCase);
        if (status.Identity is null || status.Identity != FileSystem.Status(other).Identity)
            return false;
        return status.IsFolder
            || status.HardLinks == 1
            || (LeadsTo(one.Parent, other.Parent) && StoredName(one) == StoredName(other));
    }

    /// <summary>Equal for all paths that may name one entry, to find them among many; null if nothing is there.</summary>
    public static object? KeyOf(AbsPath path) =>
        OperatingSystem.IsWindows() ? path.Value.ToUpperInvariant() : FileSystem.Status(path).Identity;

    /// <summary>Whether two paths end at one entry, with their links followed.</summary>
    public static bool LeadsTo(AbsPath one, AbsPath other) => Is(FileSystem.Resolve(one), FileSystem.Resolve(other));

    /// <summary>Whether a path leads to a folder or to something below it. The path need not exist.</summary>
    public static bool LeadsInto(AbsPath path, AbsPath folder) =>
        IsWithin(FileSystem.Resolve(path), FileSystem.Resolve(folder));

    /// <summary>The same for paths whose links are not to be followed.</summary>
    public static bool IsWithin(AbsPath path, AbsPath folder) =>
        path.IsWithin(folder)
        || (FileSystem.Exists(folder) && path.Ancestors().Prepend(path).Any(above => Is(folder, above)));

    /// <summary>Tells whether any of these paths <see cref="IsWithin"/> a folder, at one look for each folder asked about.</summary>
    public static Predicate<AbsPath> Holds(params IEnumerable<AbsPath> paths)
    {
        var way = paths.SelectMany(path => path.Ancestors().Prepend(path)).ToHashSet();
        var byKey = new Lazy<ILookup<object?, AbsPath>>(() => way.ToLookup(KeyOf));
        return folder =>
            way.Contains(folder) || (KeyOf(folder) is { } key && byKey.Value[key].Any(above => Is(folder, above)));
    }

    /// <summary>A path with each name that exists spelled as its folder lists it.</summary>
    public static AbsPath AsStored(AbsPath path) =>
        path.IsRoot ? path : AsStored(path.Parent) / (MayBeSpelledOtherwise(path) ? StoredName(path) : path.Name);

    // This spares most disks the listing of every folder on the way.
    private static bool MayBeSpelledOtherwise(AbsPath path) =>
        FileSystem.Exists(path)
        && (
            !System.Text.Ascii.IsValid(path.Name)
            || new[] { path.Name.ToUpperInvariant(), path.Name.ToLowerInvariant() }.Any(name =>
                name != path.Name && FileSystem.Exists(path.Parent / name)
            )
        );

    private static string StoredName(AbsPath path)
    {
        var names = FileSystem.ListIfAllowed(path.Parent).ConvertAll(entry => entry.Name);
        if (names.Contains(path.Name))
            return path.Name;
        var identity = FileSystem.Status(path).Identity;
        return names.Find(name => name.Equals(path.Name, StringComparison.OrdinalIgnoreCase))
            ?? names.Find(name => identity is not null && FileSystem.Status(path.Parent / name).Identity == identity)
            ?? path.Name;
    }
}
