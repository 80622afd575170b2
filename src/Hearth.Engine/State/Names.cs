using Hearth.Engine.Resources;

namespace Hearth.Engine.State;

/// <summary>The public spellings of the engine's enums, in events and in stored state.</summary>
public static class Names
{
    private static readonly string[] Kinds = ["file", "shell", "package", "script", "system"];
    private static readonly string[] Actions = ["keep", "create", "update", "replace", "remove", "run", "skip"];
    private static readonly string[] States =
    [
        "current",
        "linked",
        "missing",
        "broken",
        "conflicting",
        "edited",
        "outdated",
        "stale",
        "held",
    ];

    public static string Name(this Kind kind) => Kinds[(int)kind];

    public static string Name(this Verb verb) => Actions[(int)verb];

    public static string Name(this TargetState state) => States[(int)state];

    internal static Kind ToKind(string name) => (Kind)Math.Max(0, Array.IndexOf(Kinds, name));

    internal static Verb ToVerb(string name) => (Verb)Math.Max(0, Array.IndexOf(Actions, name));
}
