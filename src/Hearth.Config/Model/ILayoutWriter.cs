using Hearth.Host;

namespace Hearth.Config.Model;

/// <summary>
/// Keeps a repository in another tool's terms, so that this tool still applies it to the same result. It only says what
/// to write; the commands do that in their transaction.
/// </summary>
public interface ILayoutWriter
{
    /// <summary>False for a tool that only links, where modes and copies are still written to hearth's config.</summary>
    bool NamesSayHowStored => true;

    /// <summary>Where a source belongs, under a name that says how it is stored; null if the layout has no place for it.</summary>
    /// <exception cref="HearthException">The tool cannot store it in this way.</exception>
    AbsPath? SourceFor(Configuration configuration, SourceWish wish);

    /// <summary>What must change beside the sources, such as the tool's own config.</summary>
    IEnumerable<SideEdit> Follow(Configuration configuration, SourceChanges changes) => [];

    /// <summary>The source folders to rename, deepest first, so that their names say the modes that these folders have.</summary>
    IEnumerable<(AbsPath From, AbsPath To, bool IsClosed)> FolderRenames(
        Configuration configuration,
        IEnumerable<AbsPath> folders
    ) => [];

    /// <summary>Keeps the tool from taking hearth's own new files, named from the root, for dotfiles.</summary>
    IEnumerable<SideEdit> Hide(IEnumerable<string> names) => [];
}

/// <summary>A target that needs a source. What is not given stays as <see cref="Old"/> has it.</summary>
public sealed record SourceWish(AbsPath Target, string Topic)
{
    /// <summary>The entry whose place it takes, for this target or for the one that it was moved from.</summary>
    public FileEntry? Old { get; init; }

    public int? Mode { get; init; }

    /// <summary>It holds nothing, or only white space.</summary>
    public bool? IsBlank { get; init; }

    public bool? IsTemplate { get; init; }

    public bool? IsEncrypted { get; init; }

    /// <summary>The folders in home that were moved whole along with it.</summary>
    public IReadOnlyList<(AbsPath From, AbsPath To)> MovedFolders { get; init; } = [];
}

/// <summary>What one command does to the sources of a repository.</summary>
public sealed record SourceChanges
{
    public IReadOnlyList<(AbsPath Target, AbsPath Source)> Added { get; init; } = [];

    public IReadOnlyList<FileEntry> Removed { get; init; } = [];

    /// <summary>The removed targets stay in home as real files.</summary>
    public bool LeavesFiles { get; init; }

    public IReadOnlyList<(FileEntry Old, AbsPath Target, AbsPath Source)> Moved { get; init; } = [];

    public IReadOnlyList<(AbsPath From, AbsPath To)> MovedFolders { get; init; } = [];
}

/// <summary>A change to a file of the repository that is no target's source. With neither text nor origin, it is deleted.</summary>
public sealed record SideEdit(AbsPath File)
{
    public string? Text { get; init; }

    public AbsPath? MovedFrom { get; init; }
}
