using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Commands.Shells;

internal static class ShellCommand
{
    private static readonly Argument<string> Name = Takes.Required(
        "SHELL",
        "The shell to write for",
        [.. Dialect.Names]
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

    private static ExitCode Execute(Run run)
    {
        var name = run.Get(Name);
        var compiled = ShellSetupLoader
            .Here(run, name == "pwsh-conflict" ? name : "pwsh", isRun: true)
            .For(Dialect.Named(name)!, isApplied: false);
        var code = PortableCode.Write(compiled);
        ShellSetupLoader.Warn(run, compiled);
        if (run.Out.IsJson)
            run.Out.Event("code", ("shell", name), ("code", code));
        else
            run.Out.Raw(code);
        return ExitCode.Done;
    }
}
