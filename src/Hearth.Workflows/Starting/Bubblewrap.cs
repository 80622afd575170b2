using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Workflows.Starting;

/// <summary>Runs a program under bubblewrap, where it sees the system's programs and one folder, and has no network.</summary>
internal static class Bubblewrap
{
    private static readonly string[] SystemFolders =
    [
        "/usr",
        "/bin",
        "/sbin",
        "/lib",
        "/lib32",
        "/lib64",
        "/etc",
        "/opt",
        "/nix/store",
        "/home/linuxbrew/.linuxbrew",
    ];

    // Any other variable may hold a token, or lead to an agent.
    private static readonly string[] KeptVariables =
    [
        "HOME",
        "PWD",
        "PATH",
        "USER",
        "LOGNAME",
        "SHELL",
        "TERM",
        "COLORTERM",
        "NO_COLOR",
        "LANG",
        "TZ",
        "DOTNET_ROOT",
        "HEARTH_TRY",
    ];

    public static void Require(Machine machine)
    {
        if (!OperatingSystem.IsLinux() || !machine.HasCommand("bwrap"))
            throw HearthException.Invalid(
                "--sandbox needs bubblewrap, which is not installed",
                hint: OperatingSystem.IsLinux()
                    ? "install the package bubblewrap, as with 'sudo apt install bubblewrap' or 'sudo dnf install bubblewrap'"
                    : "it runs on Linux only; here, try the repository in a container or a virtual machine"
            );
        if (
            new Invocation(machine, "bwrap", "--unshare-all", "--ro-bind", "/", "/", "true").Capture() is
            { Succeeded: false } refusal
        )
            throw HearthException.Invalid(
                $"bubblewrap cannot make a sandbox here: {refusal.Complaint}",
                hint: "it needs user namespaces, which this system may have switched off"
            );
    }

    /// <param name="real">The user's own places, which are covered even where they lie in a system folder.</param>
    /// <param name="scratch">The folder that holds the throwaway home. Only that home can be written.</param>
    public static Invocation Around(Invocation program, Places real, AbsPath scratch)
    {
        var machine = program.Machine;
        var filter = scratch / "filter";
        if (!FileSystem.Exists(filter))
            Disk.Local.MakeFile(filter, TerminalFilter(), FileModes.PrivateFile);
        var own = RuntimeFeature.IsDynamicCodeSupported ? Machine.Self.Parent : Machine.Self;
        var covered = new[] { real.Home, real.ConfigHome, real.DataHome, real.StateHome, real.CacheHome }
            .Select(FileSystem.Resolve)
            .Where(folder =>
                FileSystem.IsFolder(folder) && SystemFolders.Any(system => folder.IsBelow(AbsPath.From(system)))
            );
        string[] arguments =
        [
            .. "--unshare-all --die-with-parent --cap-drop ALL --seccomp 9 --proc /proc --dev /dev --tmpfs /tmp".Split(
                ' '
            ),
            .. SystemFolders.SelectMany(folder => new[] { "--ro-bind-try", folder, folder }),
            .. covered.SelectMany(folder => new[] { "--tmpfs", folder.Value }),
            .. new[] { own, scratch / "bin" }.SelectMany(path => new[] { "--ro-bind", path.Value, path.Value }),
            .. new[]
            {
                "--bind",
                machine.Home.Value,
                machine.Home.Value,
                "--chdir",
                machine.Home.Value,
                "--",
                program.Program,
            },
            .. program.Arguments,
        ];
        var dropped = machine.Env.Keys.Where(name =>
            !KeptVariables.Contains(name) && !name.StartsWith("LC_", StringComparison.Ordinal)
        );
        return new(
            machine.With(dropped.Select(name => (name, (string?)null))),
            "/bin/sh",
            ["-c", "exec \"$@\" 9<\"$0\"", filter.Value, machine.FindCommand("bwrap")!.Value.Value, .. arguments]
        )
        {
            Folder = machine.Home,
        };
    }

    /// <summary>
    /// A seccomp program that refuses TIOCSTI and TIOCLINUX, with which a program could type into the shell outside.
    /// bubblewrap's own way, a new session, would cost the shell its job control.
    /// </summary>
    private static byte[] TerminalFilter()
    {
        const ushort load = 0x20,
            ifEqual = 0x15,
            ifAtLeast = 0x35,
            give = 0x06;
        const uint allow = 0x7fff0000,
            refuse = 0x00050001,
            otherCallingConvention = 0x40000000;
        var (architecture, ioctl) =
            RuntimeInformation.OSArchitecture == Architecture.Arm64 ? (0xC00000B7u, 29u) : (0xC000003Eu, 16u);
        (ushort Code, byte Then, byte Else, uint Value)[] steps =
        [
            (load, 0, 0, 4),
            (ifEqual, 0, 7, architecture),
            (load, 0, 0, 0),
            (ifAtLeast, 5, 0, otherCallingConvention),
            (ifEqual, 0, 3, ioctl),
            (load, 0, 0, 24),
            (ifEqual, 2, 0, 0x5412),
            (ifEqual, 1, 0, 0x541C),
            (give, 0, 0, allow),
            (give, 0, 0, refuse),
        ];
        return
        [
            .. steps.SelectMany(step =>
                BitConverter
                    .GetBytes(step.Code)
                    .Append(step.Then)
                    .Append(step.Else)
                    .Concat(BitConverter.GetBytes(step.Value))
            ),
        ];
    }
}
