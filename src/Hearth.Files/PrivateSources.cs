using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Files;

/// <summary>Keeps the source of a private file as private as the file. git would leave it open to everyone.</summary>
public static class PrivateSources
{
    /// <summary>The closed ones among these files and their folders, whose modes must be written down to reach another machine.</summary>
    public static IEnumerable<(AbsPath Path, int Mode)> ModesToRecord(IEnumerable<AbsPath> files, Places places) =>
        from path in files
            .SelectMany(file => file.Ancestors().TakeWhile(folder => places.IsAppFolder(folder)).Prepend(file))
            .Distinct()
        where !OperatingSystem.IsWindows() && !places.AlwaysPrivate.Any(path.IsWithin)
        let status = FileSystem.Status(path)
        where (status.IsFile || status.IsFolder) && FileModes.IsClosed(status.Mode)
        select (path, status.Mode & FileModes.Everyone);

    public static IEnumerable<ModeResource> Of(IReadOnlyList<FileEntry> entries, Places places)
    {
        List<AbsPath> closed =
        [
            .. places.AlwaysPrivate,
            .. entries
                .Where(entry => entry is { Placement: Placement.Folder, Perm: { } perm } && FileModes.IsClosed(perm))
                .Select(entry => entry.Target),
        ];
        foreach (var entry in entries)
        {
            var folder = FolderAround(entry.Target, closed);
            if ((folder is null && entry.Perm is null) || !HasPlainSource(entry))
                continue;
            if (folder is { } target && Counterpart(entry, target) is { } source)
                yield return Mode(source, entry, null);
            if (entry is { Placement: Placement.Link, Perm: { } exact })
                yield return Mode(entry.Source, entry, exact);
            else if (
                entry.Perm is { } perm ? FileModes.IsClosed(perm) : places.AlwaysPrivate.Any(entry.Target.IsWithin)
            )
            {
                // A folder may be linked whole, and ssh refuses a config that others can write.
                foreach (
                    var file in FileSystem.FilesBelow(entry.Source, inner => inner.Name != ".git").Prepend(entry.Source)
                )
                    yield return Mode(file, entry, null);
            }
        }
    }

    /// <summary>The same where home is the work tree, and each tracked file is its own source.</summary>
    public static IEnumerable<ModeResource> InPlace(Configuration configuration, IEnumerable<AbsPath> tracked)
    {
        var places = configuration.Machine.Places;
        foreach (var option in FileKeys.Read(configuration.Root, configuration.Machine))
        {
            if (
                option is { IsOff: false, Source: null, Perm: { } perm, Placement: null or Placement.Link }
                && places.Target(option.Key) is var path
            )
                yield return new(path, path, perm);
        }
        foreach (var file in tracked)
        {
            if (FolderAround(file, [.. places.AlwaysPrivate]) is not { } folder)
                continue;
            yield return new(folder, file);
            yield return new(file, file);
        }
    }

    private static AbsPath? FolderAround(AbsPath target, List<AbsPath> folders)
    {
        foreach (var folder in folders)
        {
            if (target.IsWithin(folder))
                return folder;
        }
        return null;
    }

    private static bool HasPlainSource(FileEntry entry) =>
        entry is { IsEncrypted: false, Placement: not (Placement.Folder or Placement.Absent or Placement.Symlink) }
        && entry.Source.IsBelow(entry.Repository);

    /// <summary>The folder of the repository that stands for a target's folder, where the two are laid out alike.</summary>
    private static AbsPath? Counterpart(FileEntry entry, AbsPath folder) =>
        entry
            .Source.Ancestors()
            .Prepend(entry.Source)
            .ElementAtOrDefault(entry.Target.Ancestors().Count(above => above.IsWithin(folder)))
            is { Value: not null } source
        && source.IsBelow(entry.Repository)
        && source.Name.EndsWith(folder.Name.TrimStart('.'), StringComparison.Ordinal)
            ? source
            : null;

    private static ModeResource Mode(AbsPath path, FileEntry entry, int? mode) =>
        new(path, entry.Target, mode) { Topic = entry.Topic };
}
