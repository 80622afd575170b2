using Hearth.Config.Tree;
using Hearth.Shells.Scripts;

namespace Hearth.Shells.Import;

/// <summary>The sections that a file's lines go to.</summary>
public static class ImportSections
{
    public const string Aliases = "aliases";
    public const string Functions = "functions";
    public const string Env = "env";
    public const string Prepend = "path.prepend";
    public const string Append = "path.append";
    public const string Dirs = "dirs";
    public const string Gh = "tools.gh.aliases";
}

/// <summary>One place where a file gives a name a meaning.</summary>
/// <param name="Value">As the configuration would hold it, without a condition; null if it cannot.</param>
/// <param name="Obstacle">Why it cannot.</param>
internal sealed record Sighting(string Section, string Name, Statement Origin, Node? Value, string? Obstacle = null)
{
    public Condition When { get; init; } = Condition.Always;

    /// <summary>The exported variables of the same file that its value uses.</summary>
    public IReadOnlyList<string> Uses { get; init; } = [];

    /// <summary>An earlier assignment that gave the value.</summary>
    public Statement? Prelude { get; init; }

    /// <summary>It takes the name away, as <c>unalias</c> does.</summary>
    public bool Removes { get; init; }
}
