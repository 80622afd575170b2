namespace Hearth.Config.Sections;

/// <summary>How a source becomes its target.</summary>
public enum Placement : byte
{
    /// <summary>A link to the source, which may be a whole folder.</summary>
    Link,
    Copy,
    Template,
    Block,
    Keys,

    /// <summary>A link whose text is the entry's text, or else the source file's.</summary>
    Symlink,

    /// <summary>A folder that exists even when empty.</summary>
    Folder,

    /// <summary>The target must not exist.</summary>
    Absent,
}
