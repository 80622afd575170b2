using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Files.Templates;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Chezmoi;

internal static class ChezmoiFiles
{
    /// <summary>The entry that a file's attributes ask for; null if it comes to nothing.</summary>
    public static FileEntry? Read(FileEntry entry, ChezmoiName name)
    {
        if (name.Has("remove"))
            return entry with { Placement = Placement.Absent };
        var status = FileSystem.Follow(entry.Source);
        var problem =
            name.Has("modify") ? "modify_ is not supported"
            : name.Has(".asc") ? "files encrypted with gpg are not supported"
            : name.Has("encrypted") && name.Has(".tmpl") ? "encrypted templates are not supported"
            : !status.IsFile ? "this is not a file, nor a link to one"
            : null;
        if (problem is not null)
            return entry with { Held = $"{entry.Source.RelativeTo(entry.Repository)}:1: {problem}" };
        if (!name.Has("empty") && status.Size < 64 && string.IsNullOrWhiteSpace(FileSystem.TryReadText(entry.Source)))
            return null;
        entry = entry with
        {
            Placement =
                name.Has("symlink") ? Placement.Symlink
                : name.Has(".tmpl") ? Placement.Template
                : Placement.Copy,
            IsTemplate = name.Has(".tmpl"),
            IsEncrypted = name.Has("encrypted"),
            IsExecutable = name.Has("executable"),
            Perm = name.Perm(isFolder: false),
            OnlyIfAbsent = name.Has("create"),
            OmitIfEmpty = name.Has(".tmpl") && !name.Has("empty") && !name.Has("symlink"),
        };
        try
        {
            return entry with
            {
                Text =
                    entry.IsTemplate ? Translate(entry.Source)
                    : name.Has("symlink") ? FileSystem.TryReadText(entry.Source)
                    : null,
            };
        }
        catch (HearthException error)
        {
            return entry with { Held = UnrenderedException.From(error).Describe(entry.Repository) };
        }
    }

    public static string Translate(AbsPath file, bool isPart = false) =>
        EncodedText.Decode(FileSystem.TryRead(file)) is { Encoding.CodePage: 65001, IsLegacy: false } read
            ? GoTemplate.Translate((read.Mark.Length > 0 ? "\ufeff" : "") + read.Text, file.Value, isPart)
            : throw new UnrenderedException(
                "a template that is not UTF-8 is not supported",
                new Location(file.Value, 1)
            );
}
