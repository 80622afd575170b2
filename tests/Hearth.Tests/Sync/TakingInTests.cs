using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

/// <summary>New, renamed, deleted and re-moded files reach the other machine.</summary>
public class TakingInTests : TwoMachines
{
    private const string App = ".config/app";

    public static TheoryData<string[]> Styles =>
        [
            [],
            ["--copy"],
        ];

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_new_file_in_a_tracked_folder_is_taken_in_as_its_neighbours_are(string[] style)
    {
        Track(style);
        Write(Home / App, ("new", "new"), ("deep/er/run", "#!/bin/sh\n"));
        var before = Snapshot.Of(Home);
        Sync("-n").Ok().Says("new", "run");
        Assert.Equal(before, Snapshot.Of(Home));

        Spread();
        Assert.Equal(("new", "755"), (Read(Other / App / "new"), ModeOf(Other / App / "deep/er/run")));
        Assert.Equal(style.Length == 0, FileSystem.Status(Home / App / "new").IsLink);
    }

    [Fact]
    public void What_add_would_refuse_is_named_and_holds_nothing_else_up()
    {
        Track();
        Write(Home / App, ("fine", "fine"), ("remote", $"token = {MadeUp.Token()}\n"), ("run.log", "noise"));
        Sync().Exits(3).Says("remote is not taken in", "run.log");
        var sent = Git(Origin, "ls-tree", "-r", "--name-only", "main").Says("fine").Output;
        Assert.DoesNotContain("remote", sent);
        Assert.DoesNotContain("run.log", sent);

        Cli("ignore", $"{App}/remote").Ok();
        Sync().Ok();
        Assert.Contains(MadeUp.Token(), Read($"{App}/remote"));
    }

    [Fact]
    public void A_new_file_among_encrypted_ones_is_encrypted()
    {
        Track("--encrypt");
        Write(Home / App / "new", "plain words");
        Sync().Ok();
        Git(Origin, "ls-tree", "-r", "--name-only", "main").Says("new.age");
        Run("git", "-C", Origin.Value, "grep", "plain words", "main").Exits(1);
    }

    [Fact]
    public void The_background_sync_takes_nothing_in()
    {
        Track();
        Write(Home / App / "new", "new");
        Cli("sync", "on").Ok();
        Cli("sync", "background").Ok();
        Assert.True(FileSystem.Status(Home / App / "new").IsFile);
        Assert.DoesNotContain("new", Git(Clone, "ls-files", "-co").Output);
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_renamed_file_or_folder_renames_its_source(string[] style)
    {
        Track(style);
        Run("mv", $"{App}/rc", $"{App}/config").Ok();
        Cli("status", "--check").Exits(3).Says("renamed", $"was ~/{App}/rc");
        Spread();
        Assert.Equal(("rc", false), (Read(Other / App / "config"), FileSystem.Exists(Other / App / "rc")));

        Run("mv", App, ".config/tool").Ok();
        Spread();
        Assert.Equal(("rc", false), (Read(Other / ".config/tool/config"), FileSystem.Exists(Other / App / "config")));
        Assert.False(FileSystem.Exists(Home / App));
    }

    [Fact]
    public void A_file_that_was_moved_out_of_the_way_is_missing_and_yes_restores_it()
    {
        Run("mv", ".vimrc", ".vimrc.bak").Ok();
        Cli("status").Ok().Says("missing");
        Spread();
        Assert.Equal((Lines, Lines), (Read(".vimrc"), Read(Other / ".vimrc")));
    }

    [Theory]
    [InlineData("r", true)]
    [InlineData("d", false)]
    public void Sync_asks_about_a_deleted_file(string answer, bool isKept)
    {
        File.Delete((Home / ".vimrc").Value);
        using (var terminal = new Terminal(this, "hearth", "sync"))
            terminal.Await("~/.vimrc was deleted here").Type(answer).Await("[exit 0]");
        There("sync", "--force", "-y").Ok();
        Assert.Equal((isKept, isKept), (FileSystem.Exists(Home / ".vimrc"), FileSystem.Exists(Other / ".vimrc")));
    }

    [Theory]
    [MemberData(nameof(Styles))]
    public void A_file_saved_in_home_waits_for_capture(string[] style)
    {
        Track(style);
        File.Delete((Home / App / "rc").Value);
        Write(Home / App / "rc", "edited");
        Sync().Exits(3).Says("capture");
        Assert.Equal("edited", Read($"{App}/rc"));
        Assert.Equal("Next: hearth sync --capture", Cli("status").Ok().Lines.Last());
        Spread("--capture");
        Assert.Equal("edited", Read(Other / App / "rc"));
    }

    [Fact]
    public void Sync_shows_what_a_capture_would_write_before_it_does()
    {
        File.Delete((Home / ".vimrc").Value);
        Write(Home / ".vimrc", Lines + "mine\n");
        using (var terminal = new Terminal(this, "hearth", "sync"))
        {
            terminal.Await("Capture 1 edited file?").Type("d").Await("+mine").Await("Capture 1 edited file?", times: 2);
            Assert.Equal(Lines, Read(Clone / "files/v/.vimrc"));
            terminal.Type("y").Await("[exit 0]");
        }
        Git(Origin, "show", "main:files/v/.vimrc").Says("mine");
    }

    [Theory]
    [InlineData("--copy", "755")]
    [InlineData("--copy", "600")]
    [InlineData("--yes", "600")]
    public void A_changed_mode_is_an_edit(string style, string mode)
    {
        Track(style);
        Chmod(Home / App / "rc", mode);
        Sync().Exits(3);
        Assert.Equal(mode, ModeOf(Home / App / "rc"));
        Spread("--capture");
        Assert.Equal((mode, mode), (ModeOf(Home / App / "rc"), ModeOf(Other / App / "rc")));
    }

    [Theory]
    [InlineData("--encrypt")]
    [InlineData("--copy")]
    public void An_app_that_saves_a_private_file_does_not_open_it_everywhere(string style)
    {
        Write(Home / ".private", "old");
        Chmod(Home / ".private", "600");
        Cli("add", ".private", style, "-y").Ok();
        File.Delete((Home / ".private").Value);
        Write(Home / ".private", "new");
        Sync("--capture").Ok();
        Assert.Equal(("new", "600"), (Read(".private"), ModeOf(Home / ".private")));
        Assert.DoesNotContain("644", Read(Clone / "hearth.toml"));
    }

    private void Track(params string[] style)
    {
        Write(Home / App, ("rc", "rc"), ("theme", "dark"));
        Cli(["add", App, "-y", .. style]).Ok();
        if (FileSystem.TryReadText(Home / ".config/hearth/key.txt") is { } key)
            Write(Other / ".config/hearth/key.txt", key);
        Spread();
    }
}
