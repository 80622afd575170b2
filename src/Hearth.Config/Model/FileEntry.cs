using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Model;

/// <summary>One target that the configuration asks for on this machine.</summary>
/// <param name="Source">The file or folder in the repository that it comes from.</param>
/// <param name="Repository">The root of the repository that holds the source.</param>
public sealed record FileEntry(AbsPath Target, AbsPath Source, string Topic, AbsPath Repository)
{
    public Placement Placement { get; init; }

    /// <summary>Rendered first. Always true for <see cref="Placement.Template"/>; also possible for a block, keys or a symlink.</summary>
    public bool IsTemplate { get; init; }

    /// <summary>The template is in Go's language, and is translated as it is rendered.</summary>
    public bool IsGoTemplate { get; init; }

    /// <summary>
    /// chezmoi's rules hold: blank content removes the target, a first version keeps its mode in step, and the
    /// encryption is that of chezmoi's config.
    /// </summary>
    public bool IsChezmois { get; init; }

    /// <summary>Set if the source is a script or template that rewrites the file which is there: the script's name.</summary>
    public string? Modifier { get; init; }

    /// <summary>For a folder that may hold nothing else: the names that its source has.</summary>
    public IReadOnlySet<string>? ExactNames { get; init; }

    /// <summary>A folder that has to be made only if its files all come to nothing.</summary>
    public bool IsImplied { get; init; }

    /// <summary>Decrypted first.</summary>
    public bool IsEncrypted { get; init; }

    /// <summary>Stands in for the source's content, as when another tool's template was translated.</summary>
    public string? Text { get; init; }

    /// <summary>Exact permissions; without them the target is executable if the source is.</summary>
    public int? Perm { get; init; }

    /// <summary>Stands in for the source's execute bit.</summary>
    public bool? IsExecutable { get; init; }

    /// <summary>A link to somewhere else is replaced, not skipped.</summary>
    public bool Relink { get; init; }

    /// <summary>The machines that a layout means it for. A configuration holds only the entries for this one.</summary>
    public Node? When { get; init; }

    /// <summary>Only a first version: a file that is already there is left alone.</summary>
    public bool OnlyIfAbsent { get; init; }

    /// <summary>No file is made when the content comes out blank.</summary>
    public bool OmitIfEmpty { get; init; }

    /// <summary>Why this target cannot be applied, if it cannot. It is reported as skipped and left as it is.</summary>
    public string? Held { get; init; }
}
