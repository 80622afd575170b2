using Hearth.Engine.Transactions;
using Hearth.Host.Machines;

namespace Hearth.Tests.Applying;

/// <summary>Real mounts, permissions and signals against the real binary.</summary>
public class HostileMachineTests : Sandbox
{
    public HostileMachineTests()
    {
        Write(
            Repo,
            ("hearth.toml", ""),
            ("files/a/.a", "new a"),
            ("files/a/.dir", "new dir"),
            ("files/z/.z/rc", "new z")
        );
        Write(Home, (".a", "old a"), (".dir/inner", "old inner"), (".z/rc", "old z"));
    }

    [MountFact]
    public void State_on_another_file_system_still_backs_up_and_undoes()
    {
        Chmod(Home / ".a", "640");
        File.SetLastWriteTimeUtc((Home / ".a").Value, new DateTime(2001, 2, 3, 0, 0, 0, DateTimeKind.Utc));
        var before = Snapshot.Of(Home);
        this.WithMounts(
                "mkdir -p .local/state; mount -t tmpfs none .local/state; hearth apply \"$repo\" -y; cat .a .dir; hearth undo -y"
            )
            .Ok()
            .Says("new anew dir");
        Assert.Equal(before, Snapshot.Of(Home));
        Assert.Equal(2001, File.GetLastWriteTimeUtc((Home / ".a").Value).Year);
    }

    [MountFact]
    public void A_full_disk_at_any_level_changes_nothing_or_everything()
    {
        Write(Repo / "files/a/.big", new string('x', 20_000));
        const string script = """
            mkdir ../disk
            for size in $(seq 16 4 140); do
              mount -t tmpfs -o size=${size}k none ../disk
              cp -a . ../disk/home
              if HOME=$(cd ../disk/home; pwd) hearth apply "$repo" -y --copy >../log 2>&1; then echo applied
              elif diff -r -x .local . ../disk/home && grep -q 'No space left' ../log; then echo refused
              elif [ "$(cat ../disk/home/.a ../disk/home/.dir ../disk/home/.z/rc)" = "new anew dirnew z" ]; then echo applied
              else cat ../log; exit 1; fi
              umount ../disk
            done
            """;
        this.WithMounts(script).Ok().Says("refused\nrefused", "applied");
    }

    [MountFact]
    public void A_bind_mounted_file_is_backed_up_and_written_in_place()
    {
        Write(Root / "outside", "mounted");
        this.WithMounts(
                "mount --bind ../outside .a; hearth apply \"$repo\" -y; echo \"<$(cat ../outside)>\"; hearth status --check; hearth undo -y"
            )
            .Ok()
            .Says("<new a>");
        Assert.Equal("mounted", Read(Root / "outside"));
    }

    [MountFact]
    public void A_mounted_folder_is_not_displaced() =>
        this.WithMounts(
                "mount -t tmpfs none .dir; echo kept > .dir/f; hearth apply \"$repo\" -y || echo \"exit $?\"; cat .dir/f"
            )
            .Ok()
            .Says("mounted there", "exit 3", "kept");

    [Fact]
    public void A_read_only_folder_rolls_everything_back()
    {
        Chmod(Home / ".z", "555");
        var before = Snapshot.Of(Home);
        this.Unprivileged("apply", Repo.Value, "-y").Exits(1).Says(".z", "Permission denied", "nothing was changed");
        Assert.Equal(before, Snapshot.Of(Home));
        Assert.Empty(Cli("history", "-o", "json").Events("transaction"));
    }

    [Fact]
    public void A_file_that_its_owner_cannot_read_comes_back()
    {
        Write(Repo / "files/a/.closed", "new");
        Write(Home / ".closed", "mine");
        Chmod(Home / ".closed", "000");
        this.Unprivileged("apply", Repo.Value, "-y").Ok();
        this.Unprivileged("undo", "-y").Ok();
        Assert.Equal("000", ModeOf(Home / ".closed"));
        Chmod(Home / ".closed", "600");
        Assert.Equal("mine", Read(".closed"));
    }

    [Fact]
    public void A_file_size_limit_rolls_everything_back()
    {
        Write(Repo / "files/a/.big", new string('x', 1 << 20));
        var before = Snapshot.Of(Home);
        // The runtime of a build that is not native maps its own code through a large file.
        Run("sh", "-c", "ulimit -f 100; DOTNET_EnableWriteXorExecute=0 hearth apply \"$0\" -y --copy", Repo.Value)
            .Exits(1)
            .Says("File too large", "nothing was changed");
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [MountFact]
    public void Sudo_on_another_users_home_is_refused()
    {
        // In the namespace we are root, and /usr belongs to somebody else.
        var home = Facts.IsRoot ? "chown 1234 .; " : "HOME=/usr; ";
        Run(
                Facts.IsRoot ? "env" : "unshare",
                [.. Facts.IsRoot ? [] : new[] { "-r" }, "sh", "-c", home + "SUDO_USER=ada hearth undo -y"]
            )
            .Exits(2)
            .Says("another user's home");
    }

    [Fact]
    public void Two_applies_at_once_make_one_transaction()
    {
        var runs = Enumerable
            .Range(0, 4)
            .AsParallel()
            .WithDegreeOfParallelism(4)
            .Select(_ => Apply("-o", "json"))
            .ToList();
        Assert.Equal([0, 0, 0, 3], runs.Select(run => run.Ok().Summary("changed")).Order());
        Cli("undo", "-y").Ok();
        Assert.Equal("old a", Read(".a"));
    }

    [Fact]
    public void A_second_writer_waits_and_says_so()
    {
        using var held = WriterLock.TryTake(new(Machine.Places, []))!;
        using var terminal = new Terminal(this, "hearth", "apply", Repo.Value, "-y");
        terminal.Await("waiting for another hearth");
        Assert.Equal("old a", Read(".a"));
        held.Dispose();
        terminal.Await("[exit 0]");
    }

    [Fact]
    public void Ctrl_c_during_the_writes_rolls_back_and_exits_130()
    {
        Write(Repo, Enumerable.Range(0, 3000).Select(i => ($"files/many/.many/{i}", "")));
        var before = Snapshot.Of(Home);
        this.InterruptedWhileLinking("apply", Repo.Value, "-y").Exits(130).Says("interrupted; nothing was changed");
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Theory]
    [InlineData("rename,renameat", 3)]
    [InlineData("renameat2", 1)]
    [InlineData("renameat2", 2)]
    [InlineData("renameat2", 3)]
    [InlineData("fsync", 1)]
    public void After_kill_9_the_next_writer_recovers(string call, int nth)
    {
        var before = Snapshot.Of(Home);
        Assert.NotEqual(0, this.Signalled("KILL", call, nth, "apply", Repo.Value, "-y").ExitCode);
        Assert.Matches("^(old|new) a$", Read(".a"));
        Cli("status", "--repo", Repo.Value).Ok().Says("interrupted");
        Cli("reset", "--soft", "-y").Ok().Says("interrupted");
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void A_closed_pipe_does_not_stop_an_apply()
    {
        Run("sh", "-c", "hearth apply \"$0\" -y -v | true", Repo.Value).Ok();
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void A_newer_state_format_is_refused_untouched()
    {
        Write(Home / ".local/state/hearth/format", "99\n");
        var before = Snapshot.Of(Home, everything: true);
        Apply().Exits(2).Says("upgrade hearth");
        Assert.Equal(before, Snapshot.Of(Home, everything: true));
    }

    [Fact]
    public void A_damaged_manifest_is_named_and_undo_still_works_without_it()
    {
        Apply().Ok();
        Write(Home / ".local/state/hearth/manifest", "manifest\nentry\t~/.a");
        Apply().Exits(1).Says("manifest is damaged");
        File.Delete((Home / ".local/state/hearth/manifest").Value);
        Cli("undo", "-y").Ok();
        Assert.Equal("old a", Read(".a"));
    }
}
