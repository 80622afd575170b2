using Hearth.Engine.Parts;
using Hearth.Host;

namespace Hearth.Engine.Resources;

/// <summary>The <c>kind</c> of a change event.</summary>
public enum Kind : byte
{
    File,
    Shell,
    Package,
    Script,
    System,
}

/// <summary>What one path on the machine should be.</summary>
public abstract record Resource(AbsPath Target)
{
    public Kind Kind { get; init; }

    /// <summary>The unit that <c>--only</c> selects: a topic, or a package's name.</summary>
    public string Topic { get; init; } = "";

    /// <summary>The file in a repository that this comes from, if any.</summary>
    public AbsPath? Source { get; init; }
}

/// <summary>A link to a file or to a whole folder.</summary>
/// <param name="To">The link's text; relative text is read from the target's folder.</param>
public sealed record LinkResource(AbsPath Target, string To) : Resource(Target);

/// <summary>A whole file: copied, rendered, decrypted or generated.</summary>
public sealed record FileResource(AbsPath Target, Content Content) : Resource(Target)
{
    /// <summary>Exact permissions. Without them a new file follows the umask.</summary>
    public int? Mode { get; init; }

    public bool IsExecutable { get; init; }

    /// <summary>Its source is closed to other users, so a new copy is too.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>Private from the start, and never shown.</summary>
    public bool IsSecret { get; init; }

    /// <summary>Output that nobody should edit: an edit is backed up and replaced, not held as a conflict.</summary>
    public bool IsGenerated { get; init; }

    /// <summary>Only a first version: a file that is already there is left alone.</summary>
    public bool OnlyIfAbsent { get; init; }

    /// <summary>
    /// Set if the content was made from the file that is there: that file's digest, or empty for none. The file stays
    /// the user's, so no edit of it is a conflict and hearth never removes it.
    /// </summary>
    public string? MadeFrom { get; init; }
}

/// <summary>A folder that should exist even when empty.</summary>
public sealed record FolderResource(AbsPath Target, int? Mode = null) : Resource(Target);

/// <summary>
/// The mode of a file or folder that git keeps, and so makes anew as open as the umask allows. The path is not managed:
/// nothing is made or removed there.
/// </summary>
/// <param name="For">The target that this is needed for, and so is selected with.</param>
/// <param name="Mode">Exact, but for the execute bits, which git knows. Null closes it to all but its owner.</param>
public sealed record ModeResource(AbsPath Target, AbsPath For, int? Mode = null) : Resource(Target);

/// <summary>A target that hearth lets go of. It stays as it is, except that a link becomes a file with this content.</summary>
public sealed record ReleasedResource(AbsPath Target, Content? Content = null, int Mode = 0) : Resource(Target);

/// <summary>A path that should not exist. What is there is backed up.</summary>
public sealed record AbsentResource(AbsPath Target) : Resource(Target)
{
    /// <summary>Set if nothing names this path: why it goes all the same.</summary>
    public string? StrayReason { get; init; }
}

/// <summary>A target that is wanted but cannot be made now. Whatever is there stays, and stays managed.</summary>
/// <param name="NeedsUser">Whether to report it as skipped; otherwise it counts as unchanged.</param>
public sealed record HeldResource(AbsPath Target, string Reason, bool NeedsUser = true) : Resource(Target);

/// <summary>
/// A piece of a file that others own. Several may share a target, with each other and with a whole file or a link:
/// on a link the piece goes into the file that the link leads to.
/// </summary>
/// <param name="Id">Tells the pieces of one file apart.</param>
public sealed record PartResource(AbsPath Target, IPartFormat Format, string Id, string Body) : Resource(Target)
{
    public int? Mode { get; init; }

    public bool IsSecret { get; init; }

    /// <summary>Why the body cannot be had now. The piece that is there stays, and is reported as skipped.</summary>
    public string? Held { get; init; }

    /// <inheritdoc cref="FileResource.IsGenerated"/>
    public bool IsGenerated { get; init; }
}
