using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Hosts;

namespace Hearth.Tests.Remote;

/// <summary>
/// A real sshd on loopback. Each host name gets a throwaway home of its own, and a PATH with only a few POSIX tools.
/// </summary>
public class SshSandbox : Sandbox, IDisposable
{
    private static readonly string[] Tools =
    [
        "sh",
        "uname",
        "mkdir",
        "mktemp",
        "head",
        "wc",
        "chmod",
        "mv",
        "rm",
        "cat",
        "sleep",
    ];
    private readonly Process server;

    public SshSandbox()
    {
        var (folder, port, closed) = (Root / "ssh", FreePort(), FreePort());
        Directory.CreateDirectory((folder / "empty").Value);
        foreach (var key in new[] { "server", "client" })
            Run("ssh-keygen", "-qt", "ed25519", "-N", "", "-f", (folder / key).Value).Ok();
        foreach (var tool in Tools)
            Link(HostBin / tool, Machine.FindCommand(tool)!.Value.Value);

        Write(
            folder / "login",
            $"""
            #!/bin/sh
            export HOME={Root}/hosts/$TEST_HOST PATH={HostBin} SHELL=/bin/sh TMUX_TMPDIR={folder} DOTNET_ROOT={Env.GetValueOrDefault(
                "DOTNET_ROOT"
            )}
            mkdir -p "$HOME" && cd "$HOME" || exit 1
            echo "Welcome to $TEST_HOST"
            [ ! -e {folder}/wrap ] || exec {folder}/wrap
            exec sh -c "$SSH_ORIGINAL_COMMAND"
            """
        );
        Write(
            folder / "sshd_config",
            $"""
            ListenAddress 127.0.0.1:{port}
            HostKey {folder}/server
            AuthorizedKeysFile {folder}/client.pub
            PidFile none
            StrictModes no
            UsePAM no
            PasswordAuthentication no
            PermitUserRC no
            MaxStartups 100
            AcceptEnv TEST_HOST
            SetEnv HOME={folder}/empty
            ForceCommand {folder}/login
            """
        );
        Write(folder / "known_hosts", $"[127.0.0.1]:{port} {Read(folder / "server.pub")}");
        Write(
            SshConfig,
            $"""
            Host dead
              Port {closed}
            Host stranger
              UserKnownHostsFile /dev/null
            {string.Concat(Enumerable.Range(1, 20).Select(i => $"Host h{i}\n  SetEnv TEST_HOST=h{i}\n"))}
            Host *
              HostName 127.0.0.1
              Port {port}
              IdentityFile {folder}/client
              IdentitiesOnly yes
              KexAlgorithms curve25519-sha256
              UserKnownHostsFile {folder}/known_hosts
            """
        );

        string[] start = ["/usr/sbin/sshd", "-D", "-E", (folder / "log").Value, "-f", (folder / "sshd_config").Value];
        // As root, sshd wants a folder under /run; it gets a /run of its own.
        var command = Facts.IsRoot
            ? Command(
                "unshare",
                ["-m", "sh", "-ec", "mount -t tmpfs none /run; mkdir /run/sshd; exec \"$@\"", "sh", .. start]
            )
            : Command(start[0], start[1..]);
        server = command.Start(input: false, output: false, error: false);
        Assert.True(
            SpinWait.SpinUntil(
                () => FileSystem.TryReadText(folder / "log")?.Contains("listening") == true,
                TimeSpan.FromSeconds(30)
            ),
            "sshd did not start"
        );

        // The native binary sends itself. One that needs .NET sends this stand-in.
        Write(
            Root / "binaries" / $"hearth-{HostGreeting.OwnPlatform(Machine)}",
            $"#!/bin/sh\nexec '{Binary}' \"$@\"\n"
        );
        Write(Home / ".config/hearth/local.toml", $"remote.binaries = '{Root}/binaries'\nvars.who = 'only here'\n");
        Write(Repo, ("hearth.toml", ""), ("files/v/.vimrc", "one\n"));
        Env["HEARTH_REPO"] = Repo.Value;
    }

    public AbsPath SshConfig => Root / "ssh/config";

    public AbsPath HostBin => Root / "host-bin";

    public AbsPath HostHome(string host) => Root / "hosts" / host;

    public Outcome Remote(string action, params IEnumerable<string> arguments) =>
        Cli(["remote", action, "-F", SshConfig.Value, .. action == "status" ? [] : new[] { "-y" }, .. arguments]);

    /// <summary>Runs this on every login instead; <c>$SSH_ORIGINAL_COMMAND</c> is what was asked for.</summary>
    public void Wrap(string script) => Write(Root / "ssh/wrap", $"#!/bin/sh\n{script}\n");

    public static Dictionary<string, string?> Statuses(Outcome outcome) =>
        outcome.Events("host").ToDictionary(e => e.Field("host")!, e => e.Field("status"));

    void IDisposable.Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.Dispose();
        Dispose();
        GC.SuppressFinalize(this);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
