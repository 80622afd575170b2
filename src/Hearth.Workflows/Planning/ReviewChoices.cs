using Hearth.Host;

namespace Hearth.Workflows.Planning;

/// <summary>What the user said about single entries of a plan.</summary>
public sealed class ReviewChoices
{
    /// <summary>The <see cref="Change.Target"/> of each change that is not wanted.</summary>
    public HashSet<string> Declined { get; } = [];

    /// <summary>Conflicts in which the repository wins.</summary>
    public HashSet<AbsPath> Forced { get; } = [];

    /// <summary>A source changed, so the configuration must be read again.</summary>
    public bool HasCaptured { get; set; }

    /// <summary>The targets that were written ahead of a script, and are not planned again.</summary>
    public HashSet<AbsPath> Done { get; } = [];

    public bool Any => Declined.Count + Forced.Count > 0 || HasCaptured;
}
