using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Workflows.Shipping;

namespace Hearth.Cli.Commands.Remote;

/// <summary>What the commands that reach other machines share.</summary>
internal static class RemoteFlags
{
    public static readonly Option<string?> SshConfig = Takes.Value(
        "--ssh-config -F",
        "FILE",
        "An SSH config to use instead of your own"
    );
    private static readonly Option<bool> Secrets = Takes.Flag("--secrets", "Decrypt secrets here, and send them too");

    /// <summary>The flags of an apply that a host honours.</summary>
    public static Option[] Apply =>
        [Secrets, ApplyFlags.Overwrite, ApplyFlags.NoBackup, ApplyFlags.Copy, .. ApplyFlags.Scope];

    public static RemoteOptions Read(CommandCall call) => new(ApplyFlags.Read(call), call.Has(Secrets));
}
