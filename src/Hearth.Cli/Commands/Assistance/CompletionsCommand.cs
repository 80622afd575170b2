using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;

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

    public static string Script(string shell) =>
        Product.Assets.Text(
            $"completions/hearth.{shell switch { "powershell" or "pwsh" => "ps1", "elvish" => "elv", _ => shell }}"
        );

    private static ExitCode Execute(Run run)
    {
        var script = Script(run.Get(Shell));
        run.Out.Event("code", ("shell", run.Get(Shell)), ("code", script));
        if (!run.Out.IsJson)
            run.Out.Raw(script);
        return ExitCode.Done;
    }
}
