using Hearth.Engine.Resources;
using Hearth.Host;

namespace Hearth.Engine.State;

/// <summary>One real path going from one state to another.</summary>
public sealed record Operation(AbsPath Path, PathState Before, PathState After)
{
    public Kind Kind { get; init; }

    public bool IsSecret { get; init; }

    /// <summary>The file's <see cref="FileStatus.Stamp"/> when the plan looked at it.</summary>
    public long Stamp { get; init; }

    /// <summary>A new file's bytes.</summary>
    public Content? Content { get; init; }

    /// <summary>Instead of content: a file or folder to copy exactly, such as a backup.</summary>
    public AbsPath? CopyOf { get; init; }

    /// <summary>An editor has made this change already. It is journalled so that undo can take it back, and never rolled back.</summary>
    public bool HasHappened { get; init; }

    /// <summary>What comes was made from what goes, so the backup is only an earlier state of text that lives on.</summary>
    public bool IsAmendment { get; init; }

    /// <summary>What the file held, for a change that has happened.</summary>
    public byte[]? Former { get; init; }

    /// <summary>For a link that becomes a folder: the links that it holds from its first instant, by name.</summary>
    public Dictionary<string, string>? Seeds { get; init; }
}
