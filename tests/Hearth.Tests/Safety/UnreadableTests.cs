using Hearth.Host.Storage;

namespace Hearth.Tests.Safety;

/// <summary>A path that cannot be read is not a path that is gone.</summary>
public class UnreadableTests : Sandbox
{
    private static readonly string[] Targets = [".apprc", ".copied", ".config/deep/rc", ".shared"];

    // Only of a file that is not small does hearth first ask whether it may be read.
    private static readonly string Copied = new('c', 70_000);

    public UnreadableTests()
    {
        Write(
            Repo,
            ("hearth.toml", "files.\"~/.copied\".mode = 'copy'"),
            ("hearth.d/more.toml", "files.\"~/.shared\" = { source = 'part', mode = 'block' }"),
            ("part", "its line\n"),
            ("files/app/.apprc", "linked"),
            ("files/app/.copied", Copied),
            ("files/deep/.config/deep/rc", "deep")
        );
        Write(Home / ".shared", "my line\n");
        Apply().Ok();
    }

    [Theory]
    [InlineData("statx")]
    [InlineData("getdents64")]
    [InlineData("readlink,readlinkat")]
    [InlineData("open,openat")]
    [InlineData("read,pread64")]
    [InlineData("access,faccessat,faccessat2")]
    public void A_failure_at_any_read_or_listing_changes_nothing(string calls)
    {
        // A copy is read only if it may have changed.
        Write(Home / ".copied", Copied);
        var (before, log) = (Snapshot.Of(Root), Bin / "strace.log");
        var watched = before
            .Keys.Select(name => Root / name)
            .Where(path => !path.IsWithin(Bin) && !FileSystem.Status(path).IsLink)
            .ToList();

        string[] paths =
        [
            .. watched.SelectMany(path => new[] { "-P", path.Value, "-P", $"{path}/." }),
            .. Targets.SelectMany(name => new[] { "-P", (Home / name).Value }),
        ];
        var stopped = 0;
        for (var nth = 1; ; nth++)
        {
            var outcome = Run(
                "strace",
                [
                    "-fqqo",
                    log.Value,
                    .. paths,
                    "-e",
                    $"trace={calls}",
                    "-e",
                    $"inject={calls}:error=EIO:when={nth}",
                    Binary.Value,
                    "apply",
                    "-y",
                ]
            );
            var isInjected = Read(log).Contains("(INJECTED)");
            File.Delete(log.Value);
            Assert.Equal(before, Snapshot.Of(Root));
            if (!isInjected)
                break;
            Assert.DoesNotContain("unexpected", outcome.Text());
            stopped += outcome.ExitCode == 0 ? 0 : 1;
        }
        Assert.True(stopped > 0, "no failure was injected");
        Cli("status", "--check").Ok();
    }

    [Theory]
    [InlineData("files", "600")]
    [InlineData("files/app", "600")]
    [InlineData("files/app", "100")]
    [InlineData("files/deep/.config", "000")]
    [InlineData("hearth.d", "600")]
    [InlineData("hearth.d", "000")]
    public void A_folder_of_the_repository_that_forbids_looking_stops_the_plan(string folder, string mode)
    {
        var before = Snapshot.Of(Home);
        Chmod(Repo / folder, mode);
        var outcome = this.Unprivileged("apply", "-y");
        Chmod(Repo / folder, "755");
        Assert.Contains(outcome.ExitCode, new[] { 1, 2 });
        Assert.Contains(folder, outcome.Error);
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void A_stale_target_that_cannot_be_seen_is_removed_once_it_can()
    {
        Directory.Delete((Repo / "files/deep").Value, recursive: true);
        Chmod(Home / ".config/deep", "000");
        this.Unprivileged("apply", "-y").Exits(3).Says("cannot be read");
        Chmod(Home / ".config/deep", "755");
        Apply().Ok();
        Assert.False(FileSystem.Exists(Home / ".config/deep"));
    }
}
