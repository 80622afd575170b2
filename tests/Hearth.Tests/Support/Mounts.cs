using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Tests.Support;

/// <summary>A test that mounts file systems. It is skipped where the kernel allows no private mount namespace.</summary>
public sealed class MountFactAttribute : FactAttribute
{
    private static readonly bool CanMount =
        Machine.Current().HasCommand("unshare")
        && new Invocation(Machine.Current(), "unshare", "-rm", "mount", "-t", "tmpfs", "none", Path.GetTempPath())
            .Capture()
            .Succeeded;

    public MountFactAttribute() => Skip = CanMount ? null : "needs a private mount namespace";
}

public static class Confinement
{
    /// <summary>Runs a script in a mount namespace of its own, with the repository as <c>$repo</c>.</summary>
    public static Outcome WithMounts(this Sandbox sandbox, string script) =>
        sandbox.Run("unshare", "-rm", "sh", "-ec", $"repo=$0; {script}", sandbox.Repo.Value);

    /// <summary>Runs hearth so that file permissions bind it, even when the tests run as root.</summary>
    public static Outcome Unprivileged(this Sandbox sandbox, params IEnumerable<string> arguments) =>
        Facts.IsRoot
            ? sandbox.Run("setpriv", ["--bounding-set=-all", "--inh-caps=-all", Sandbox.Binary.Value, .. arguments])
            : sandbox.Cli(arguments);

    /// <summary>Runs hearth, and presses Ctrl-C at a thread's fifth link. A handler runs on a thread of its own, so the flush waits for it.</summary>
    public static Outcome InterruptedWhileLinking(this Sandbox sandbox, params IEnumerable<string> arguments) =>
        sandbox.Run(
            "strace",
            [
                .. "-fqqo /dev/null -e trace=symlink,symlinkat,syncfs".Split(' '),
                .. "-e inject=symlink,symlinkat:signal=INT:when=5 -e inject=syncfs:delay_enter=1000000".Split(' '),
                Sandbox.Binary.Value,
                .. arguments,
            ]
        );

    /// <summary>Runs hearth, and has the kernel send it a signal as it enters a system call for the nth time.</summary>
    public static Outcome Signalled(
        this Sandbox sandbox,
        string signal,
        string call,
        int nth,
        params IEnumerable<string> arguments
    ) =>
        sandbox.Run(
            "strace",
            [
                "-qqo",
                "/dev/null",
                "-e",
                $"trace={call}",
                "-e",
                $"inject={call}:signal={signal}:when={nth}",
                Sandbox.Binary.Value,
                .. arguments,
            ]
        );
}
