using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;

namespace Hearth.Engine.Planning;

/// <summary>One line of a plan: a target, how it was found, and what happens to it.</summary>
public sealed record Step(AbsPath Target, Kind Kind, Verb Verb, TargetState State)
{
    public AbsPath? Source { get; init; }

    public string Topic { get; init; } = "";

    public string? Reason { get; init; }

    /// <summary>Something that is not hearth's own is displaced, and kept as a backup.</summary>
    public bool BacksUp { get; init; }

    /// <summary>The change that is made or, for a skipped conflict, the one that was wanted.</summary>
    public Operation? Operation { get; init; }

    public bool Changes => Verb is not (Verb.Keep or Verb.Skip);
}

/// <summary>What a command would do. Making one changes nothing.</summary>
/// <param name="Manifest">The manifest that the plan started from.</param>
/// <param name="Entries">New manifest entries; null drops one.</param>
/// <param name="Objects">Content that new entries refer to by digest.</param>
public sealed record Plan(
    IReadOnlyList<Step> Steps,
    IReadOnlyList<Operation> Operations,
    IReadOnlyDictionary<AbsPath, ManifestEntry> Manifest,
    IReadOnlyDictionary<AbsPath, ManifestEntry?> Entries,
    IReadOnlyList<Content> Objects
)
{
    public bool HasChanges => Steps.Any(step => step.Changes);
}

public sealed record PlanOptions
{
    /// <summary>Replace foreign links and edited files.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Skip, rather than back up and replace, what hearth does not own.</summary>
    public bool NoBackup { get; init; }

    /// <summary>Targets to treat as if <see cref="Overwrite"/> were set.</summary>
    public IReadOnlySet<AbsPath> Forced { get; init; } = new HashSet<AbsPath>();

    /// <summary>Whether the plan may touch a target, given its kind and topic. The others stay as they are.</summary>
    public Func<AbsPath, Kind, string, bool> Covers { get; init; } = (_, _, _) => true;

    /// <summary>No part is written to a file that links lead to outside this real folder.</summary>
    public AbsPath? Boundary { get; init; }

    /// <summary>Finds a format other than blocks by name, to erase a part that nothing asks for any more.</summary>
    public Func<string, IPartFormat?> PartFormats { get; init; } = _ => null;

    internal bool Overwrites(AbsPath target) => Overwrite || Forced.Contains(target);

    internal IPartFormat FormatOf(OwnedPart part) =>
        part.Format == "block"
            ? new BlockFormat()
            : PartFormats(part.Format)
                ?? throw HearthException.Invalid($"unknown kind of part '{part.Format}'", hint: "upgrade hearth");
}
