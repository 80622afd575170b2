using Hearth.Shells.Cmd;
using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Nu;
using Hearth.Shells.Posix;
using Hearth.Shells.Pwsh;

namespace Hearth.Shells;

public static class KnownShells
{
    /// <summary>Those that hearth can hook.</summary>
    public static IReadOnlyList<Shell> All { get; } =
    [new BashShell(), new ZshShell(), new FishShell(), new PwshShell(), new NuShell()];

    public static Shell Bash => All[0];

    /// <summary>Everything that <c>hearth shell</c> can write.</summary>
    public static IReadOnlyList<string> Names => ["bash", "zsh", "fish", "pwsh", "pwsh-conflict", "nu", "cmd", "cmder"];

    public static Dialect? Named(string name) =>
        name switch
        {
            "bash" => new BashShell(),
            "zsh" => new ZshShell(),
            "fish" => new FishShell(),
            "pwsh" or "pwsh-conflict" => new PwshShell(keepsBuiltInAliases: name != "pwsh"),
            "nu" => new NuShell(),
            "cmd" or "cmder" => new Doskey(isBatchFile: name == "cmd"),
            _ => null,
        };
}
