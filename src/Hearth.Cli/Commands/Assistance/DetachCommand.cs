using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.Diagnosing;

namespace Hearth.Cli.Commands.Assistance;

/// <summary>Runs a program with no terminal of its own to find, as setsid does where it is installed.</summary>
internal static class DetachCommand
{
    public static Subcommand Build() =>
        new Subcommand(ShellChecks.DetachCommand, "Run a program away from the terminal") { Hidden = true }
            .TakesTail(Tail.Everything, "CMD...")
            .Runs(call =>
            {
                Signals.Detach();
                return call.Rest is [var program, ..]
                    ? (ExitCode)new Invocation(call.Machine, program, [.. call.Rest.Skip(1)]).Attach()
                    : ExitCode.Invalid;
            });
}
