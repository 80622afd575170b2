namespace Hearth.Shells.Startup;

/// <summary>Code from another part of hearth that interactive shells load, after the variables and before the aliases.</summary>
/// <param name="Shell">bash, zsh, fish, pwsh or nu.</param>
/// <param name="Name">Names its file and its line in a trace.</param>
public sealed record Snippet(string Shell, string Name, string Code)
{
    /// <summary>Loaded only where something else already calls for a hook.</summary>
    public bool IsIncidental { get; init; }
}
