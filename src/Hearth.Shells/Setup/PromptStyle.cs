using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Posix;

namespace Hearth.Shells.Setup;

/// <summary>The <c>prompt</c> setting.</summary>
internal static class PromptStyle
{
    public const string Starship = "starship";

    public static string? Of(CompiledShell compiled) => compiled.Scope.Table.Text("prompt");

    /// <summary>The command that switches style in a running shell, where hearth sets the prompt.</summary>
    public static Shortcut? Switch(CompiledShell compiled) =>
        Of(compiled) is null || compiled.Dialect is not (PosixShell or FishShell)
            ? null
            : new(
                "hearth-prompt",
                compiled.Dialect is FishShell ? "__hearth_style $argv" : "__hearth_style \"$@\"",
                Language: Language.Generated
            )
            {
                About = "Switch the prompt's style",
            };
}
