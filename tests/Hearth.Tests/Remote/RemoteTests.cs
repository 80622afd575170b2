using Hearth.Host.Storage;
using Hearth.Tests.Provisioning;

namespace Hearth.Tests.Remote;

public class RemoteTests : SshSandbox
{
    [Fact]
    public void Twenty_homes_apply_then_repeat_with_no_change_and_no_upload_and_a_dead_host_stops_none()
    {
        Write(Repo, ("hearth.toml", "shells = ['bash']\n[aliases]\ng = 'git'\n"), ("files/b/.bashrc", "# mine\n"));
        string[] hosts = [.. Enumerable.Range(1, 20).Select(i => $"h{i}")];
        var first = Remote("apply", ["dead", .. hosts, "-o", "json"]).Exits(1);
        Assert.Equal(
            ("unreachable", 20),
            (Statuses(first)["dead"], Statuses(first).Values.Count(status => status == "changed"))
        );
        Assert.All(first.Events("change"), change => Assert.Contains(change.Field("host"), hosts));
        Assert.All(hosts, host => Assert.Equal("one\n", Read(HostHome(host) / ".vimrc")));

        var again = Remote("apply", [.. hosts, "-o", "json"]).Ok();
        Assert.All(again.Events("host"), host => Assert.Equal(("ok", "0"), (host.Field("status"), host.Field("sent"))));
    }

    [Fact]
    public void Status_writes_nothing_sees_a_changed_source_and_undo_steps_back()
    {
        Remote("status", "h1", "--check").Exits(3).Says(".vimrc");
        Remote("apply", "h1", "-n").Ok();
        Assert.Empty(Snapshot.Of(HostHome("h1"), everything: true));

        Write(HostHome("h1") / ".vimrc", "the host's");
        Remote("apply", "h1", "h2").Ok().Says("h1: changed", "unchanged");
        Write(Repo / "files/v/.vimrc", "two\n");
        var before = Snapshot.Of(HostHome("h1"), everything: true);
        Assert.Equal(1, Remote("status", "h1", "-o", "json").Ok().Summary("changed"));
        Remote("status", "h1", "-d").Says("-one", "+two");
        Assert.Equal(before, Snapshot.Of(HostHome("h1"), everything: true));

        Assert.Equal("4", Remote("apply", "h1", "-o", "json").Ok().Events("host").Single().Field("sent"));
        Remote("undo", "h1").Ok();
        Assert.Equal("one\n", Read(HostHome("h1") / ".vimrc"));
        Remote("undo", "h1").Ok();
        Assert.Equal("the host's", Read(HostHome("h1") / ".vimrc"));
        Remote("apply", "h1").Ok();
        Assert.Equal("two\n", Read(HostHome("h1") / ".vimrc"));
    }

    [Fact]
    public void A_host_that_is_cut_off_mid_apply_loses_nothing_and_recovers()
    {
        Write(Repo, Enumerable.Range(0, 9).Select(i => ($"files/m/.m{i}", "new")));
        Write(HostHome("h1"), Enumerable.Range(0, 9).Select(i => ($".m{i}", "old")));
        var before = Snapshot.Of(HostHome("h1"));
        Wrap(
            $"[ $TEST_HOST = h1 ] || exec sh -c \"$SSH_ORIGINAL_COMMAND\"\nexec {Machine.FindCommand("strace")} -fqqo /dev/null -e trace=symlink,symlinkat -e inject=symlink,symlinkat:signal=KILL:when=5 sh -c \"$SSH_ORIGINAL_COMMAND\""
        );
        var cut = Remote("apply", "h1", "h2", "-o", "json").Exits(1);
        Assert.Equal(("failed", "changed"), (Statuses(cut)["h1"], Statuses(cut)["h2"]));
        Assert.Equal(["new", "old"], Enumerable.Range(0, 9).Select(i => Read(HostHome("h1") / $".m{i}")).Distinct());

        File.Delete((Root / "ssh/wrap").Value);
        Remote("apply", "h1").Ok().Says("rolled back");
        Assert.Equal("new", Read(HostHome("h1") / ".m8"));
        Remote("undo", "h1").Ok();
        Assert.Equal(before, Snapshot.Of(HostHome("h1")));
    }

    [Fact]
    public void An_edit_on_the_host_is_a_conflict_and_a_broken_config_changes_nothing_there()
    {
        Remote("apply", "h1").Ok();
        Write(HostHome("h1") / ".vimrc", "edited there");
        Remote("apply", "h1").Exits(3).Says("edited on the host");
        Write(Repo / "files/v/.bad.tmpl", "{{ vars.who }}");
        Remote("apply", "h1", "--overwrite").Exits(2).Says("files/v/.bad.tmpl:1");
        Assert.Equal("edited there", Read(HostHome("h1") / ".vimrc"));
        Remote("apply", "h1", "--overwrite", "--var", "who=a b; $(id)").Ok();
        Assert.Equal(("one\n", "a b; $(id)"), (Read(HostHome("h1") / ".vimrc"), Read(HostHome("h1") / ".bad")));
    }

    [Fact]
    public void What_the_host_adds_to_the_lock_file_is_no_conflict()
    {
        var there = HostHome("h1") / ".local/share/hearth/remote/dotfiles/hearth.lock";
        Write(Repo / "hearth.lock", "# one\n");
        Remote("apply", "h1").Ok();
        Write(there, "# one, and the host's\n");
        Remote("apply", "h1").Ok();
        Assert.Equal("# one, and the host's\n", Read(there));
        Write(Repo / "hearth.lock", "# two\n");
        Remote("apply", "h1").Ok();
        Assert.Equal("# two\n", Read(there));
    }

    [Fact]
    public void Keys_and_ignored_files_never_travel_and_secrets_only_when_asked()
    {
        Write(Home / ".netrc", "password swordfish\n");
        Cli("add", ".netrc", "--encrypt").Ok();
        File.AppendAllText((Home / ".config/hearth/local.toml").Value, "secrets.command = ['show']\n");
        File.Copy((Home / ".config/hearth/key.txt").Value, (Repo / "files/v/.stray-key").Value);
        Write(
            Repo,
            (".gitignore", "private\n"),
            ("files/v/private", "swordfish"),
            ("files/v/.t.tmpl", "{{ secret 'mail' }}")
        );
        Write(Repo / "files/v/plugin", (".gitignore", "token\n"), ("token", "swordfish"));
        Commit(Repo / "files/v/plugin");
        Commit(Repo);

        Remote("apply", "h1").Ok().Says("does not travel", "--secrets");
        Assert.Equal(
            1,
            Run(
                "grep",
                "-rqE",
                "--exclude-dir=bin",
                "swordfish|AGE-SECRET|AGE ENCRYPTED|only here",
                HostHome("h1").Value
            ).ExitCode
        );
        Remote("apply", "h1", "--secrets").Ok();
        Remote("apply", "h1").Ok();
        Assert.Equal(
            ("password swordfish\n", "600", "[mail]"),
            (Read(HostHome("h1") / ".netrc"), ModeOf(HostHome("h1") / ".netrc"), Read(HostHome("h1") / ".t"))
        );
    }

    [Fact]
    public void Layers_travel_and_the_host_remembers_its_profile()
    {
        Env.Remove("HEARTH_REPO");
        Write(Root / "team", ("hearth.toml", ""), ("files/t/.team", "team"), ("profiles/web/t/.web", "web"));
        File.AppendAllText(
            (Home / ".config/hearth/local.toml").Value,
            $"repos = ['{Root}/team', '{Repo}']\ntargets.prod.host = 'h1'\n"
        );
        Remote("apply", "prod", "--profile", "web").Ok();
        Remote("status", "prod", "--check").Ok();
        Assert.Equal([".team", ".vimrc", ".web"], Snapshot.Contents(HostHome("h1")).Keys);
    }

    [Fact]
    public void Another_platform_gets_its_binary_from_a_checked_release()
    {
        File.Delete((HostBin / "uname").Value);
        Write(HostBin / "uname", "#!/bin/sh\necho Linux riscv64\n");
        Remote("apply", "h1").Exits(1).Says("no hearth for linux-riscv64");

        Write(Root / "release/hearth", $"#!/bin/sh\nexec '{Binary}' \"$@\"\n");
        var sums = Run("sh", "-ec", "cd ../release; tar czf hearth-linux-riscv64.tar.gz hearth; sha256sum *.gz")
            .Ok()
            .Output;
        using var web = new WebServer();
        Env["HEARTH_RELEASE_URL"] = web.Url;
        web.Serve(
            "/hearth-linux-riscv64.tar.gz",
            new(FileSystem.TryRead(Root / "release/hearth-linux-riscv64.tar.gz")!)
        );
        web.Serve("/SHA256SUMS", new("0" + sums));
        Remote("apply", "h1").Exits(1).Says("does not match");
        web.Serve("/SHA256SUMS", new(sums));
        Remote("apply", "h1").Ok();
    }

    [Fact]
    public void An_unknown_host_key_is_refused() =>
        Remote("apply", "stranger").Exits(1).Says("Host key verification failed");

    [Theory]
    [InlineData("-oProxyCommand=touch pwned")]
    [InlineData("a b")]
    [InlineData("h1;touch pwned")]
    [InlineData("-x@h1")]
    public void A_host_name_that_is_not_one_is_refused(string name)
    {
        Remote("apply", "--", name).Exits(2).Says("cannot be a host");
        Cli("enter", "--", name).Exits(2).Says("cannot be a host");
    }

    [Fact]
    public void On_a_terminal_it_shows_the_plan_and_asks_once()
    {
        Cli("remote", "apply", "h1").Exits(2).Says("--yes");
        using var terminal = new Terminal(this, "hearth", "remote", "apply", "-F", SshConfig.Value, "h1", "h2");
        terminal.Await("Apply this on 2 hosts?").Type("y").Await("[exit 0]");
        Assert.Equal("one\n", Read(HostHome("h2") / ".vimrc"));
    }

    [Fact]
    public void Enter_opens_the_named_tmux_session_and_prints_the_terminfo_fix()
    {
        Write(Repo / "hearth.toml", "[targets]\n'work@ec2' = { host = 'h1', identity = '~/my key' }\n");
        Cli("enter", "ada@work@ec2", "-n").Ok().Says($"-i '{Home}/my key'", "-- ada@h1", "new-session");
        foreach (var tool in new[] { "tmux", "infocmp" })
            Link(HostBin / tool, Machine.FindCommand(tool)!.Value.Value);

        using var terminal = new Terminal(
            this,
            "env",
            "TERM=xterm-unheard-of",
            "hearth",
            "enter",
            "work@ec2",
            "-F",
            SshConfig.Value
        );
        terminal
            .Await("[work]")
            .Type("exit")
            .Await("infocmp -x xterm-unheard-of | ssh h1 -- tic -x -")
            .Await("[exit 0]");
        Assert.False(FileSystem.Exists(HostHome("h1") / ".terminfo"));
    }
}
