using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Chezmoi;

/// <summary>Names sources as chezmoi would, and keeps its ignore list in step.</summary>
/// <param name="source">The folder of the source state.</param>
internal sealed class ChezmoiWriter(AbsPath root, AbsPath source, Places places) : ILayoutWriter
{
    private const Marks OfMode = Marks.Private | Marks.ReadOnly | Marks.Executable;

    public AbsPath? SourceFor(Configuration configuration, SourceWish wish)
    {
        if (!IsInHome(wish.Target))
            return null;
        var (folder, isLiteral) = FolderFor(wish.Target.Parent, wish.MovedFolders);
        var config = configuration.Chezmoi ?? new(TableNode.Empty, configuration.Machine);
        // A folder follows its files, and any other entry with no content is a line in some list.
        if (wish.Old is { Placement: Placement.Folder or Placement.Absent } bare && !IsMarker(bare))
            return bare.Source;
        var old = wish.Old is { } entry && entry.Source.IsBelow(source) ? entry : null;

        var name = NameOf(old, wish, config)
            .With(Marks.Template, wish.IsTemplate)
            .With(Marks.Encrypted, wish.IsEncrypted);
        if (wish.Mode is { } mode && !name.Has(Marks.Symlink))
            name = name.With(OfMode, false).With(ChezmoiName.MarksOf(mode, isFolder: false), true);
        // What a template will come to is not known, so it keeps what it has.
        if (wish.IsBlank == true || !name.Has(Marks.Template))
            name = name.With(Marks.Empty, name.Has(Marks.Modify | Marks.Symlink) ? null : wish.IsBlank);
        if (isLiteral)
            return (name.Marks & ~(OfMode | Marks.Empty)) == 0
                ? folder / wish.Target.Name
                : throw HearthException.Invalid(
                    $"{places.Show(wish.Target)} is in an external_ folder, where chezmoi keeps every file as it is"
                );
        if (name.Has(Marks.Encrypted) && old is not { IsEncrypted: true } && config.Encryption is null)
            throw HearthException.Invalid(
                "chezmoi's config sets no encryption, so chezmoi could not read an encrypted file",
                hint: "set encryption = \"age\" with age.identity and age.recipient there, or in .chezmoi.toml.tmpl"
            );
        var suffix =
            old is { IsEncrypted: true } && Path.GetExtension(old.Source.Name) is (".age" or ".asc") and var kept
                ? kept
                : config.EncryptedSuffix;
        return (old?.Target.Parent == wish.Target.Parent ? old.Source.Parent : folder)
            / name.Spelled(isFolder: false, suffix);
    }

    public IEnumerable<SideEdit> Follow(Configuration configuration, SourceChanges changes)
    {
        var list = new IgnoreFile(source);
        foreach (var (target, _) in changes.Added)
            list.TakeBack(PathOf(target));
        // In an exact_ folder, the next apply would remove the file that was meant to stay.
        foreach (var gone in changes.Removed.Where(entry => changes.LeavesFiles && entry.Placement != Placement.Absent))
        {
            if (
                configuration.Files.Any(folder =>
                    folder.ExactNames is not null
                    && folder.Target == gone.Target.Parent
                    && !changes.Removed.Contains(folder)
                )
            )
                list.LeaveBehind(PathOf(gone.Target));
        }
        foreach (
            var (from, to) in changes.MovedFolders.Concat(changes.Moved.Select(move => (move.Old.Target, move.Target)))
        )
            list.Rename(PathOf(from), PathOf(to));
        return list.Edits().Concat(Markers(changes.Removed)).Concat(LeftBehind(changes));
    }

    public IEnumerable<(AbsPath From, AbsPath To, bool IsClosed)> FolderRenames(
        Configuration configuration,
        IEnumerable<AbsPath> folders
    ) =>
        from folder in folders.Where(IsInHome).OrderDescending()
        let now = FolderFor(folder, []).Path
        where
            FileSystem.Status(now).IsFolder
            && FileSystem.Status(folder).IsFolder
            && !FolderFor(folder.Parent, []).IsLiteral
        let name = ChezmoiName.OfFolder(now.Name)
        let isPrivate = (MarksOf(folder) & Marks.Private) != 0
        where name.Has(Marks.Private) != isPrivate
        select (now, now.Parent / name.With(Marks.Private, isPrivate).Spelled(isFolder: true), isPrivate);

    public IEnumerable<SideEdit> Hide(IEnumerable<string> names)
    {
        var list = new IgnoreFile(source);
        foreach (var name in source == root ? names : [])
            list.Add(name);
        return list.Edits();
    }

    private static ChezmoiName NameOf(FileEntry? old, SourceWish wish, ChezmoiConfig config) =>
        old is null ? new(wish.Target.Name, Marks.None)
        : old.Source.Name == old.Target.Name
        && FileSystem.Status(old.Source) is var plain
        && ChezmoiName.OfFile(old.Source.Name).Name != old.Target.Name
            ? new(wish.Target.Name, ChezmoiName.MarksOf(plain.Mode, isFolder: false))
        // A modify_ script keeps the ending that names its interpreter.
        : ChezmoiName.OfFile(old.Source.Name, config.EncryptedSuffix) is var name
        && name.Name.StartsWith(old.Target.Name, StringComparison.Ordinal)
            ? name with
            {
                Name = wish.Target.Name + name.Name[old.Target.Name.Length..],
            }
        : name with { Name = wish.Target.Name };

    // Under a closed umask, a folder is closed for no reason of its own.
    private Marks MarksOf(AbsPath folder) =>
        FileSystem.Follow(folder) is { IsFolder: true } status
        && (!FileModes.IsClosed(FileModes.NewFolder) || places.AlwaysPrivate.Contains(folder))
            ? ChezmoiName.MarksOf(status.Mode, isFolder: true)
            : Marks.None;

    private bool IsInHome(AbsPath target) => places.Portable(target) is ['~', '/', ..];

    private string PathOf(AbsPath target) => places.Portable(target).TrimStart('~').TrimStart('/');

    /// <summary>The source of a folder in home: the one that there is, or else the one to make.</summary>
    private (AbsPath Path, bool IsLiteral) FolderFor(AbsPath target, IReadOnlyList<(AbsPath From, AbsPath To)> moved)
    {
        var (folder, isLiteral, path) = (source, false, "~");
        foreach (var name in PathOf(target).Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            var live = places.Target(path += "/" + name);
            folder /= isLiteral
                ? name
                : Existing(folder, name)
                    ?? new ChezmoiName(name, Inherited(live, moved) ?? MarksOf(live)).Spelled(isFolder: true);
            isLiteral |= ChezmoiName.OfFolder(folder.Name).Has(Marks.External);
        }
        return (folder, isLiteral);
    }

    private static string? Existing(AbsPath folder, string name) =>
        FileSystem
            .List(folder)
            .Find(entry => entry.LeadsToFolder && entry.Name[0] != '.' && ChezmoiName.OfFolder(entry.Name).Name == name)
            .Name;

    private Marks? Inherited(AbsPath live, IReadOnlyList<(AbsPath From, AbsPath To)> moved) =>
        moved
            .Where(move => live.IsWithin(move.To))
            .Select(move => FolderFor(move.From / live.RelativeTo(move.To), []).Path)
            .Where(FileSystem.IsFolder)
            .Select(old => (Marks?)ChezmoiName.OfFolder(old.Name).Marks)
            .FirstOrDefault();

    /// <summary>The files that stand for an entry with no content.</summary>
    private static IEnumerable<SideEdit> Markers(IEnumerable<FileEntry> removed) =>
        from entry in removed
        from marker in IsMarker(entry) ? [entry.Source]
        : entry.Placement is Placement.Folder or Placement.Absent
            ? FileSystem.FilesBelow(entry.Source, inner => inner.Name[0] != '.').Where(IsKeeper)
        : []
        select new SideEdit(marker);

    private static bool IsMarker(FileEntry entry) =>
        entry.Placement == Placement.Absent
        && ChezmoiName.OfFile(entry.Source.Name).Has(Marks.Remove)
        && FileSystem.IsFile(entry.Source);

    private static bool IsKeeper(AbsPath file) => file.Name is ".keep" or ".gitkeep";

    /// <summary>A moved folder takes along its scripts and lists, and the sources that are not applied here.</summary>
    private IEnumerable<SideEdit> LeftBehind(SourceChanges changes)
    {
        var moved = changes.Moved.Select(move => move.Old.Source).ToHashSet();
        return from move in changes.MovedFolders
            let old = FolderFor(move.From, []).Path
            from file in FileSystem.FilesBelow(old)
            where !moved.Contains(file)
            select new SideEdit(FolderFor(move.To, changes.MovedFolders).Path / file.RelativeTo(old))
            {
                MovedFrom = file,
            };
    }
}
