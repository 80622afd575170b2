using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows;

namespace Hearth.Cli.Commands.Assistance;

internal static class CompletionsCommand
{
    private static readonly Argument<string> Shell = Takes.Required(
        "SHELL",
        "bash, zsh, fish, powershell, elvish or nu",
        "bash",
        "zsh",
        "fish",
        "powershell",
        "pwsh",
        "elvish",
        "nu"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "completions",
            "Print hearth's own completion script; a hooked shell has it already",
            "hearth completions fish > ~/.config/fish/completions/hearth.fish"
        )
            .Takes(Shell)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var script = ShippedFiles.Completions(call.Get(Shell));
        call.Out.Event("code", ("shell", call.Get(Shell)), ("code", script));
        if (!call.Out.IsJson)
            call.Out.Raw(script);
        return ExitCode.Done;
    }
}
