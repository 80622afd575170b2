using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>What hearth remembers about one real path.</summary>
/// <param name="Written">What hearth put there; absent when it owns only parts, or only remembers an original.</param>
public sealed record ManifestEntry(PathState Written)
{
    public Kind Kind { get; init; }

    public string Topic { get; init; } = "";

    /// <summary>Where a written file came from. A link says so itself.</summary>
    public AbsPath? Source { get; init; }

    /// <summary>What was there before hearth; null if nothing was.</summary>
    public Original? Original { get; init; }

    /// <summary>The stored object that holds a file as it was last written, for a three-way merge.</summary>
    public string? Base { get; init; }

    public IReadOnlyList<OwnedPart> Parts { get; init; } = [];

    /// <summary>The file exists only because a part needed it.</summary>
    public bool IsMadeForParts { get; init; }

    public bool IsSecret { get; init; }

    public bool IsGenerated { get; init; }

    /// <summary>What is left to remember once hearth's own file has left the path: only an original that was displaced.</summary>
    public ManifestEntry? Vacated() =>
        Original is not { KeptIn: not null }
            ? null
            : new(PathState.Absent)
            {
                Kind = Kind,
                Topic = Topic,
                Original = Original,
                IsSecret = IsSecret,
            };

    public bool SameAs(ManifestEntry? other) =>
        other is not null
        && Parts.SequenceEqual(other.Parts)
        && (ReferenceEquals(Parts, other.Parts) ? this : this with { Parts = other.Parts }) == other;
}

/// <param name="KeptIn">
/// The history folder with its backup, or <see cref="InObjects"/>. Null for a link, and for a file that was already
/// right and has not been displaced.
/// </param>
public sealed record Original(PathState State, string? KeptIn)
{
    public const string InObjects = "objects";

    /// <summary>Stands for the history folder until the transaction has a name.</summary>
    public const string InThisTransaction = "this";
}

/// <summary>A piece of a file that hearth wrote.</summary>
public sealed record OwnedPart(string Format, string Id, string Memo, Kind Kind, string Topic, bool IsGenerated)
{
    public AbsPath? Source { get; init; }

    /// <summary>The stored object that holds the body as it was last written.</summary>
    public string? Base { get; init; }

    /// <summary>Whether these are keys whose source is gone, and may have been renamed to that part's.</summary>
    public bool GoesOnAs(PartResource part) =>
        part.Format is not BlockFormat
        && Format == part.Format.Name
        && !IsGenerated
        && !part.IsGenerated
        && Source is { } source
        && !FileSystem.Exists(source);
}
