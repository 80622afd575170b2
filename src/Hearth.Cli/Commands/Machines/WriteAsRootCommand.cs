using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Provisioning.Running;

namespace Hearth.Cli.Commands.Machines;

internal static class WriteAsRootCommand
{
    public static Subcommand Build() =>
        new Subcommand(
            PrivilegedDisk.HelperCommand,
            "Carry out the writes of a hearth that started this one through sudo"
        )
        {
            Hidden = true,
        }.Runs(_ =>
        {
            // The hearth that asks decides what Ctrl-C means, and needs this one to roll back.
            using var ignored = Signals.OnInterrupt(() => { });
            PrivilegedDisk.Serve(StandardStream.Input, StandardStream.Output);
            return ExitCode.Done;
        });
}
