using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Shortcuts;

/// <summary>Where a change to a start-up file has to be made.</summary>
internal static class EditedFile
{
    /// <summary>The file itself, or for a copy its source. Null for one that hearth renders or decrypts.</summary>
    public static AbsPath? For(AbsPath path, IReadOnlyList<FileEntry> managed) =>
        managed.FirstOrDefault(entry =>
            entry.Target == path && entry.Placement is not (Placement.Block or Placement.Keys)
        ) switch
        {
            null => path,
            var entry when SameFile.LeadsTo(path, entry.Source) => path,
            { Placement: Placement.Link or Placement.Copy, IsTemplate: false, IsEncrypted: false, Text: null } entry =>
                entry.Source,
            _ => null,
        };

    public static string? Obstacle(AbsPath? edited) =>
        edited is not { } file ? "hearth makes that file from a source that is not plain text"
        : !FileSystem.CanWrite(FileSystem.Resolve(file)) ? "it is read-only"
        : null;
}
