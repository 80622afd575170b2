using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;

namespace Hearth.Provisioning.Running;

/// <summary>A line of a plan that is not a file: a package, a script or a setting.</summary>
public sealed record PlannedAction(Kind Kind, Verb Verb, string Name, string? Reason = null)
{
    public bool NeedsRoot { get; init; }

    public Location? At { get; init; }

    /// <summary>What a diff compares, for an action that replaces a value.</summary>
    public (string Before, string After)? Texts { get; init; }

    public bool Changes => Verb is not (Verb.Keep or Verb.Skip);

    /// <summary>This action as one for root, or skipped with the commands to run by hand if root is out of reach.</summary>
    internal PlannedAction ForRoot(Sudo sudo, Func<IEnumerable<object>> byHand) =>
        sudo.IsPossible
            ? this with
            {
                NeedsRoot = true,
            }
            : this with
            {
                Verb = Verb.Skip,
                Reason = Sudo.ByHand(byHand()),
            };
}

/// <summary>The means to carry actions out, and where their outcomes go.</summary>
/// <param name="Commit">Runs a plan as part of the command's transaction.</param>
public sealed record ProvisioningContext(
    Runner Runner,
    Action<Plan> Commit,
    Action<PlannedAction> Report,
    Action<HearthException> Fail
)
{
    public Action<Notice> Tell { get; init; } = _ => { };

    /// <summary>Journals what is about to be done, so that it can be undone even after a crash.</summary>
    public required Action<IReadOnlyList<RecordedAction>> Foretell { get; init; }

    /// <summary>Says what is about to print on the terminal.</summary>
    public Action<string> Announce { get; init; } = _ => { };

    /// <summary>Replace a link that stands where a downloaded file goes.</summary>
    public bool Overwrite { get; init; }

    public bool NoBackup { get; init; }
}
