using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;

namespace Hearth.Cli.Doctor;

/// <summary>Runs a program with no terminal of its own to find, as setsid does where it is installed.</summary>
internal static class DetachCommand
{
    public const string Name = "__detach";

    public static Subcommand Build() =>
        new Subcommand(Name, "Run a program away from the terminal") { Hidden = true }
            .TakesTail(Tail.Everything, "CMD...")
            .Runs(run =>
            {
                Signals.Detach();
                return run.Rest is [var program, ..]
                    ? (ExitCode)new Invocation(run.Machine, program, [.. run.Rest.Skip(1)]).Attach()
                    : ExitCode.Invalid;
            });
}
