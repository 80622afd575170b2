using Hearth.Cli.Framework;
using Hearth.Provisioning.Running;

namespace Hearth.Cli.Commands.Machines;

internal static class MachineCommands
{
    public static Listing[] All =>
        [
            new("packages", PackagesCommand.Build),
            new("profile", ProfileCommand.Build),
            new("reset", ResetCommand.Build),
            new(PrivilegedDisk.HelperCommand, SystemAccess.BuildHelper),
        ];
}
