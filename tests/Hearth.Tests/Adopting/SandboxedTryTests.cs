using System.Net;
using System.Net.Sockets;
using Hearth.Host.Disks;
using Hearth.Host.Processes;

namespace Hearth.Tests.Adopting;

public class SandboxedTryTests : LivedInHome
{
    [BubblewrapFact]
    public void Start_up_files_see_neither_the_home_nor_the_network()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Files("diary");
        Env["MY_TOKEN"] = "mine";
        Write(
            Repo / "files/sh/.bashrc",
            $"cat '{Home}/diary' || echo no home\n(: </dev/tcp/127.0.0.1/{((IPEndPoint)listener.LocalEndpoint).Port}) && echo connected\necho token=$MY_TOKEN\n"
        );
        Assert.Equal(
            ["# diary", "connected", "token=mine"],
            Cli("try", Repo.Value, "--", "bash", "-ic", ":").Ok().Says("--sandbox").Lines
        );
        Assert.Equal(["no home", "token="], Cli("try", Repo.Value, "--sandbox", "--", "bash", "-ic", ":").Ok().Lines);
    }

    [BubblewrapFact]
    public void A_shell_there_keeps_its_terminal_but_cannot_type_on_it()
    {
        using var terminal = new Terminal(this, "hearth", "try", "--sandbox", "--shell", "bash");
        terminal
            .Await("this is a sandbox")
            .Type("perl -e 'my $key = \" \"; ioctl(STDIN, 0x5412, $key) or print $! + 0, \" refused\\n\"'")
            .Await("1 refused");
        terminal.Type("mkcd a && hearth status --check -q; echo \"[$?]\"").Await("[0]").Type("exit").Await("[exit 0]");
    }

    [Fact]
    public void Without_bubblewrap_the_flag_refuses()
    {
        WithoutManagers();
        Cli("try", "--sandbox").Exits(2).Says("install the package bubblewrap");
    }

    private sealed class BubblewrapFactAttribute : FactAttribute
    {
        public BubblewrapFactAttribute()
        {
            var machine = Hearth.Host.Machines.Machine.Current();
            if (
                !machine.HasCommand("bwrap")
                || !new Invocation(machine, "bwrap", "--unshare-all", "--ro-bind", "/", "/", "true").Capture().Succeeded
            )
                Skip = "needs the package bubblewrap, and user namespaces";
        }
    }
}
