using System.Text;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Files.Rendering;
using Hearth.Files.Templates;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Chezmoi;

/// <summary>A file or folder of the source state, with its target under chezmoi's usual settings.</summary>
/// <param name="Children">For a folder: what it holds.</param>
internal sealed record ChezmoiSource(FileEntry Entry, ChezmoiName Name, List<FolderEntry>? Children = null);

/// <summary>Turns sources into the entries that their attributes and chezmoi's config ask for.</summary>
internal sealed class ChezmoiFiles(FileScope scope)
{
    private readonly ChezmoiConfig config = scope.Configuration.Chezmoi
        ?? new(TableNode.Empty, scope.Configuration.Machine);
    private readonly AbsPath[] alwaysPrivate = [.. scope.Configuration.Machine.Places.AlwaysPrivate];

    public FileScope Scope => scope;

    private int? Umask => field ??= scope.IsPortable ? FileModes.Umask : config.Umask;

    private bool? LinksFiles => field ??= config.LinksFiles;

    public static string Translate(AbsPath file, bool isPart = false) =>
        EncodedText.Decode(FileSystem.TryRead(file)) is { Encoding.CodePage: 65001, IsLegacy: false } read
            ? GoTemplate.Translate((read.Mark.Length > 0 ? "\ufeff" : "") + read.Text, file.Value, isPart)
            : throw new UnrenderedException(
                "a template that is not UTF-8 is not supported",
                new Location(file.Value, 1)
            );

    /// <summary>Null if it comes to nothing.</summary>
    public FileEntry? Read(ChezmoiSource source) =>
        scope.IsPortable ? Portable(source)
        : source.Children is null ? File(source.Entry, source.Name)
        : Folder(source);

    private int ModeOf(FileEntry entry, ChezmoiName name, bool isFolder)
    {
        var isClosed = name.Has(Marks.Encrypted);
        foreach (var folder in alwaysPrivate)
            isClosed |= entry.Target.IsWithin(folder);
        return name.Mode(isFolder, Umask!.Value) & ~(isClosed ? FileModes.OthersBits : 0);
    }

    private FileEntry Folder(ChezmoiSource source) =>
        source.Entry with
        {
            IsChezmois = true,
            Placement = source.Name.Has(Marks.Remove) ? Placement.Absent : Placement.Folder,
            Perm = ModeOf(source.Entry, source.Name, isFolder: true),
            IsImplied = !source.Name.Has(Marks.Private | Marks.Exact),
            ExactNames = source.Name.Has(Marks.Exact)
                ? source
                    .Children!.SelectMany(child => source.Name.Has(Marks.External) ? [child.Name] : NamesOf(child))
                    .ToHashSet()
                : null,
        };

    private IEnumerable<string> NamesOf(FolderEntry child) =>
        child.LeadsToFolder ? [ChezmoiName.OfFolder(child.Name).Name]
        : child.Name[0] == '.' ? []
        : [Refined(child.Name).Name];

    private ChezmoiName Refined(string sourceName) =>
        ChezmoiName.OfFile(sourceName, config.EncryptedSuffix) is var name
        && name.Has(Marks.Modify)
        && config.InterpreterFor(name.Name) is not null
        && Path.GetFileNameWithoutExtension(name.Name) is { Length: > 0 } stem
            ? name with
            {
                Name = stem,
            }
            : name;

    private FileEntry File(FileEntry entry, ChezmoiName name)
    {
        if (name.Has(Marks.Remove))
            return entry with { Placement = Placement.Absent };
        var isLinked =
            LinksFiles == true
            && (name.Marks & ~(Marks.Empty | Marks.ReadOnly)) == 0
            && (name.Has(Marks.Empty) || !IsBlank(entry));
        return isLinked
            ? entry
            : entry with
            {
                Target = name.Has(Marks.Modify | Marks.Encrypted)
                    ? entry.Target.Parent / Refined(entry.Source.Name).Name
                    : entry.Target,
                IsChezmois = true,
                Placement =
                    name.Has(Marks.Symlink) ? Placement.Symlink
                    : name.Has(Marks.Template) ? Placement.Template
                    : Placement.Copy,
                IsTemplate = name.Has(Marks.Template),
                IsGoTemplate = name.Has(Marks.Template),
                IsEncrypted = name.Has(Marks.Encrypted),
                IsExecutable = name.Has(Marks.Executable),
                Modifier = name.Has(Marks.Modify) ? name.Name : null,
                Perm = name.Has(Marks.Symlink) ? null : ModeOf(entry, name, isFolder: false),
                OnlyIfAbsent = name.Has(Marks.Create),
                OmitIfEmpty = !name.Has(Marks.Empty | Marks.Symlink),
            };
    }

    private static bool IsBlank(FileEntry entry) => Content.OfFile(entry.Source).IsBlank;

    /// <summary>The entry in the terms of hearth's own layout, for a migration.</summary>
    private FileEntry? Portable(ChezmoiSource source)
    {
        var (entry, name, at) = (source.Entry, source.Name, new Location(source.Entry.Source.Value));
        int? perm = name.Has(Marks.Private | Marks.ReadOnly)
            ? name.Mode(source.Children is not null, FileModes.Umask)
            : null;
        if (source.Children is { } children)
        {
            if (name.Has(Marks.Remove | Marks.Exact))
                scope.Notices.Add(
                    new(
                        Severity.Warning,
                        name.Has(Marks.Remove)
                            ? "this folder is no longer removed"
                            : "other files in this folder are no longer removed",
                        at
                    )
                );
            return
                !name.Has(Marks.Remove)
                && (
                    perm is not null
                    || (!name.Has(Marks.External) && children.TrueForAll(child => child.Name[0] == '.'))
                )
                ? entry with
                {
                    Placement = Placement.Folder,
                    Perm = perm,
                }
                : null;
        }

        entry = File(entry, name) with { Perm = perm, IsChezmois = false, IsGoTemplate = false };
        var problem =
            name.Has(Marks.Modify) ? "hearth's layout has nothing like modify_"
            : name.Has(Marks.Encrypted) && !entry.Source.Name.EndsWith(".age", StringComparison.Ordinal)
                ? "hearth's layout has only age for encryption"
            : name.Has(Marks.Encrypted) && name.Has(Marks.Template) ? "an encrypted template cannot be translated"
            : null;
        if (problem is not null)
            return entry with { Held = $"{entry.Source.RelativeTo(entry.Repository)}:1: {problem}" };
        if (entry.Held is not null || entry.Text is not null || name.Has(Marks.Remove))
            return entry;
        try
        {
            return !name.Has(Marks.Empty) && IsBlank(entry)
                ? null
                : entry with
                {
                    OmitIfEmpty = entry is { OmitIfEmpty: true, IsTemplate: true },
                    Text =
                        entry.IsTemplate ? Translate(entry.Source)
                        : name.Has(Marks.Symlink) ? FileSystem.TryReadText(entry.Source)
                        : null,
                };
        }
        catch (HearthException error)
        {
            return entry with { Held = UnrenderedException.From(error).Describe(entry.Repository) };
        }
    }
}
