namespace Hearth.Engine.State;

/// <summary>The <c>action</c> of a change event.</summary>
public enum Verb : byte
{
    Keep,
    Create,
    Update,
    Replace,
    Remove,
    Run,
    Skip,
}
