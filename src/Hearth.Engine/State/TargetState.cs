namespace Hearth.Engine.State;

/// <summary>How a target was found.</summary>
public enum TargetState : byte
{
    Current,
    Linked,
    Missing,
    Broken,
    Conflicting,
    Edited,
    Outdated,
    Stale,
    Held,
}
