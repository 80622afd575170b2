using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.Speaking;

namespace Hearth.Cli.Commands.Shells;

/// <summary>What every sentence of the grammar runs.</summary>
internal static class SayCommand
{
    public static Subcommand Build() =>
        new Subcommand("__say", "Carry out a sentence of the grammar") { Hidden = true }
            .TakesTail(Tail.Everything, "SENTENCE [KEY=VALUE...] -- [ARGS...]")
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        (ExitCode)SayWorkflow.Run(call.Session, new(call.Rest, ReadInput));

    private static string ReadInput()
    {
        using var reader = new StreamReader(StandardStream.Input, leaveOpen: true);
        return reader.ReadToEnd();
    }
}
