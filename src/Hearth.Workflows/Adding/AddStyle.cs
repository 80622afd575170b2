using Hearth.Config.Model;
using Hearth.Config.Sections;

namespace Hearth.Workflows.Adding;

/// <summary>How the user asked for files to be stored.</summary>
public sealed record AddStyle(string? Topic = null, bool Copy = false, bool Template = false, bool Encrypt = false)
{
    /// <summary>Whether a managed file is stored in another way than this.</summary>
    public bool Converts(FileEntry entry) =>
        (Encrypt && !entry.IsEncrypted)
        || (Template && !entry.IsTemplate)
        || (Copy && entry.Placement == Placement.Link)
        || (Topic is not null && Topic != entry.Topic);
}
