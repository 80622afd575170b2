using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Shells;
using Hearth.Shells.Startup;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

internal static class ShellCommand
{
    private static readonly Argument<string> Name = Takes.Required(
        "SHELL",
        "The shell to write for",
        [.. KnownShells.Names]
    );

    public static Subcommand Build() =>
        new Subcommand(
            "shell",
            "Print your shortcuts as code for one shell",
            "eval \"$(hearth shell zsh)\"",
            "hearth shell fish | source",
            "hearth shell cmd > aliases.cmd"
        )
            .Takes(Name)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var name = call.Get(Name);
        var compiled = ShellSetupLoader
            .Here(call.Session, name == "pwsh-conflict" ? name : "pwsh", isRun: true)
            .For(KnownShells.Named(name)!, isApplied: false);
        var code = PortableCode.Write(compiled);
        ShellSetupLoader.Warn(call.Session, compiled);
        if (call.Out.IsJson)
            call.Out.Event("code", ("shell", name), ("code", code));
        else
            call.Out.Raw(code);
        return ExitCode.Done;
    }
}
