namespace Hearth.Git;

/// <summary>What a commit holds at one path.</summary>
public sealed record TreeEntry(string Mode, string Id)
{
    public bool IsFile => Mode.StartsWith("100", StringComparison.Ordinal);
}

/// <summary>A path that both sides of a merge changed. A version is null where there is no such file.</summary>
public sealed record Overlap(string Name, TreeEntry? Common, TreeEntry? Mine, TreeEntry? Theirs)
{
    /// <summary>git could not merge it by itself.</summary>
    public bool IsConflict { get; init; }

    /// <summary>No side has a link, a submodule or a folder here.</summary>
    public bool HasOnlyFiles { get; init; }

    /// <summary>git stores it in another form than the user sees, as under git-crypt.</summary>
    public bool IsFiltered { get; init; }

    /// <summary>The repository's attributes say how it merges, or that it must not.</summary>
    public bool HasMergeRule { get; init; }

    /// <summary>The mode of the side that changed it.</summary>
    internal string Mode => (Mine is null || Mine.Mode == Common?.Mode ? Theirs ?? Mine : Mine)!.Mode;
}
