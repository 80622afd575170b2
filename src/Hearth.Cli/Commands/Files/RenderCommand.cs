using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.Inspecting;

namespace Hearth.Cli.Commands.Files;

internal static class RenderCommand
{
    private static readonly Argument<string> Target = Takes.Required("PATH", "A target, or its source");

    public static Subcommand Build() =>
        new Subcommand("render", "Print what a target would hold", "hearth render ~/.gitconfig --profile server")
            .Takes(Target, GlobalOptions.ShowSecrets)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var content = RenderWorkflow.Run(call.Session, new(call.Get(Target), call.Has(GlobalOptions.ShowSecrets)));
        if (call.Out.IsJson)
            call.Out.Event("output", ("text", System.Text.Encoding.UTF8.GetString(content.Read())));
        else
        {
            using var bytes = content.Open();
            bytes.CopyTo(StandardStream.Output);
        }
        return ExitCode.Done;
    }
}
