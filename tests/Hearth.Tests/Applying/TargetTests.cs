using Hearth.Host.Storage;

namespace Hearth.Tests.Applying;

/// <summary>What apply does with each thing that it can find at a target.</summary>
public class TargetTests : Sandbox
{
    private const string CopyMode = "[files.\"~/.vimrc\"]\nmode = \"copy\"\n";

    public TargetTests() => Write(Repo, ("hearth.toml", ""), ("files/vim/.vimrc", "new\n"));

    private AbsPath Vimrc => Home / ".vimrc";

    private AbsPath Source => Repo / "files/vim/.vimrc";

    [Fact]
    public void A_missing_target_is_linked_in_real_folders_and_a_repeat_changes_nothing()
    {
        Write(Repo / "files/app/.config/app/rc", "rc");
        Assert.Equal(2, Apply("-o", "json").Ok().Summary("changed"));
        Assert.Equal(Source.Value, FileSystem.ReadLink(Vimrc));
        Assert.True(FileSystem.Status(Home / ".config/app").IsFolder);

        var again = Apply("-o", "json").Ok();
        Assert.Equal((0, 2), (again.Summary("changed"), again.Summary("unchanged")));
        Assert.Single(Cli("history", "-o", "json").Events("transaction"));
    }

    [Fact]
    public void A_relative_link_to_the_source_is_in_place_and_outlives_a_reset()
    {
        Link(Vimrc, "../repo/files/vim/.vimrc");
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal("../repo/files/vim/.vimrc", FileSystem.ReadLink(Vimrc));
    }

    [Fact]
    public void A_source_that_links_back_to_its_target_costs_no_file()
    {
        Write(Vimrc, "the only copy");
        File.Delete(Source.Value);
        Link(Source, Vimrc.Value);
        Apply("--overwrite").Ok();
        Assert.Equal("the only copy", Read(".vimrc"));
    }

    [Fact]
    public void No_backup_skips_a_file_rather_than_lose_it()
    {
        Write(Vimrc, "mine");
        Apply("--no-backup", "--overwrite").Exits(3).Says("a file is already there");
        Assert.Equal("mine", Read(".vimrc"));
    }

    [Fact]
    public void A_second_backup_of_one_path_keeps_the_first()
    {
        Write(Vimrc, "first");
        Apply().Ok();
        File.Delete(Vimrc.Value);
        Write(Vimrc, "second");
        Apply().Exits(3).Says("capture");
        Apply("--overwrite").Ok();

        Assert.Equal("first", Read(".local/state/hearth/history/1/backups/home/.vimrc"));
        Assert.Equal("second", Read(".local/state/hearth/history/2/backups/home/.vimrc"));
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal("first", Read(".vimrc"));
    }

    [Theory]
    [InlineData("../elsewhere")]
    [InlineData("/no/such/place")]
    [InlineData(".vimrc")]
    public void A_link_to_somewhere_else_is_kept_unless_told_and_undo_brings_it_back(string to)
    {
        Write(Root / "elsewhere", "other");
        Link(Vimrc, to);
        Apply().Exits(3).Says(to, "--overwrite");
        Apply("--overwrite").Ok();
        Cli("history", "1").Ok().Says($"was a link to {to}");
        Cli("undo", "-y").Ok();
        Assert.Equal((to, "other"), (FileSystem.ReadLink(Vimrc), Read(Root / "elsewhere")));
    }

    [Fact]
    public void A_folder_where_a_file_should_go_and_the_reverse_are_backed_up_whole()
    {
        Write(Repo / "files/app/.app/rc", "rc");
        Write(Home, (".vimrc/deep/note", "note"), (".app", "a file"));
        Link(Home / ".vimrc/link", "deep/note");
        Run("sh", "-c", "mkfifo .vimrc/pipe; printf x > \"$(printf '.vimrc/not-utf8-\\377')\"; chmod 500 .vimrc/deep")
            .Ok();
        var before = Run("ls", "-lRb", "--time-style=+", ".vimrc", ".app").Output;

        Assert.Equal(2, Apply("-o", "json").Ok().Summary("backed_up"));
        Assert.Equal(("new\n", "rc"), (Read(".vimrc"), Read(".app/rc")));
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Run("ls", "-lRb", "--time-style=+", ".vimrc", ".app").Output);
    }

    [Fact]
    public void A_source_may_change_between_file_and_folder_and_reset_still_finds_the_original()
    {
        Write(Home / ".app/rc", "original");
        var before = Snapshot.Of(Home);
        Write(Repo / "files/app/.app/rc", "rc");
        Apply().Ok();
        Directory.Delete((Repo / "files/app/.app").Value, recursive: true);
        Write(Repo / "files/app/.app", "a file");
        Apply().Ok();
        Assert.Equal("a file", Read(".app"));
        File.Delete((Repo / "files/app/.app").Value);
        Write(Repo / "files/app/.app/other", "again");
        Apply().Ok();
        Assert.Equal("again", Read(".app/other"));

        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void An_edited_copy_is_skipped_and_an_untouched_one_follows_its_source()
    {
        Write(Repo / "hearth.toml", CopyMode);
        Apply().Ok();
        Write(Source, "#!/bin/sh\n");
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("backed_up"));
        Assert.Equal(("#!/bin/sh\n", true), (Read(".vimrc"), FileSystem.IsProgram(Vimrc)));

        Write(Vimrc, "edited");
        Apply().Exits(3).Says("edited since hearth wrote it");
        Assert.Equal(1, Apply("--overwrite", "-o", "json").Ok().Summary("backed_up"));
        Cli("undo", "-y").Ok();
        Assert.Equal("edited", Read(".vimrc"));
    }

    [Fact]
    public void A_link_that_an_app_replaced_with_the_same_bytes_is_linked_again()
    {
        Apply().Ok();
        File.Delete(Vimrc.Value);
        Write(Vimrc, "new\n");
        Apply().Ok();
        Assert.Equal(Source.Value, FileSystem.ReadLink(Vimrc));
    }

    [Fact]
    public void A_deleted_source_takes_its_link_and_the_folders_made_for_it()
    {
        Directory.CreateDirectory((Home / "mine").Value);
        Write(Repo, ("files/app/mine/made/rc", "rc"), ("files/app/used/rc", "rc"));
        Apply().Ok();
        Write(Home / "used/cache", "the app's");
        Directory.Delete((Repo / "files/app").Value, recursive: true);
        Apply().Ok();
        Assert.Equal([".vimrc", "mine", "used", "used/cache"], Snapshot.Of(Home).Keys);
    }

    [Fact]
    public void An_edited_copy_whose_source_is_gone_is_left_with_a_warning()
    {
        Apply("--copy").Ok();
        Write(Vimrc, "edited");
        File.Delete(Source.Value);
        Apply("--copy").Ok().Says("left in place because it was edited");
        Assert.Equal("edited", Read(".vimrc"));
    }

    [Fact]
    public void A_moved_repository_is_linked_again_without_a_conflict()
    {
        Apply().Ok();
        Directory.Move(Repo.Value, (Root / "moved").Value);
        Cli("apply", "-y").Exits(2).Says("if it moved");
        Assert.Equal(
            "broken",
            Cli("status", "--repo", "../moved", "-o", "json").Events("change").Single().Field("state")
        );
        Cli("apply", "../moved", "-y").Ok();
        Assert.Equal("new\n", Read(".vimrc"));
        Cli("status", "--check").Ok();
    }

    [Theory]
    [InlineData("with space")]
    [InlineData("it's \"quoted\" $(x) *")]
    [InlineData("two\nlines\tand\\tab\r")]
    [InlineData("e\u0301 decomposed")]
    [InlineData("-rf")]
    [InlineData("~")]
    [InlineData("\e[31mred")]
    public void Any_name_applies_repeats_and_undoes(string name)
    {
        Write(Repo / $"files/odd/{name}/{name}", "new");
        Write(Home / $"{name}/{name}", "old");
        var before = Snapshot.Of(Home);
        Assert.DoesNotContain('\e', Apply().Ok().Text());
        Assert.Equal("new", Read($"{name}/{name}"));
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("changed"));
        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Fact]
    public void Ssh_gnupg_and_state_are_private_under_any_umask()
    {
        Write(Repo, ("files/s/.ssh/config", "Host a"), ("files/s/.gnupg/sub/gpg.conf", "x"));
        Run("sh", "-c", "umask 0; hearth apply \"$0\" -y --copy", Repo.Value).Ok();
        string[] paths = [".ssh", ".ssh/config", ".gnupg/sub", ".gnupg/sub/gpg.conf", ".local/state/hearth"];
        Assert.Equal(["700", "600", "700", "600", "700"], paths.Select(path => ModeOf(Home / path)));
    }

    [Fact]
    public void A_folder_above_the_state_gets_its_named_mode_at_the_first_apply()
    {
        Write(Root / "other", (".chezmoiignore", ""), ("private_dot_local/bin/tool", "t"));
        Cli("apply", "../other", "-y").Ok();
        Assert.Equal("700", ModeOf(Home / ".local"));
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Targets_under_config_follow_the_xdg_variable()
    {
        Env["XDG_CONFIG_HOME"] = (Root / "xdg").Value;
        Write(Repo / "files/app/.config/app/rc", "rc");
        Apply("--no-system").Ok();
        Assert.Equal(("rc", false), (Read(Root / "xdg/app/rc"), FileSystem.Exists(Home / ".config")));
    }

    [Fact]
    public void Only_leaves_other_topics_as_they_are()
    {
        Write(Repo, ("files/git/.gitconfig", "g"), ("files/tmux/.tmux.conf", "t"));
        Apply("--only", "git").Ok();
        Assert.Equal([".gitconfig"], Snapshot.Of(Home).Keys);
        File.Delete((Repo / "files/git/.gitconfig").Value);
        Apply("--only", "vim").Ok();
        Assert.Equal([".gitconfig", ".vimrc"], Snapshot.Of(Home).Keys);
        Apply("--only", "tmxu").Exits(2).Says("tmux");
    }

    [Fact]
    public void Status_tells_the_states_apart()
    {
        Write(Repo, ("files/a/missing", "x"), ("files/a/broken", "x"), ("files/a/edited", "x"));
        Apply().Ok();
        Write(Repo / "files/a/conflicting", "x");
        foreach (var path in new[] { Home / "missing", Home / "edited", Repo / "files/a/broken" })
            File.Delete(path.Value);
        Write(Home, ("edited", "y"), ("conflicting", "y"));

        var states = Cli("status", "-a", "--check", "-o", "json")
            .Exits(3)
            .Events("change")
            .ToDictionary(e => Path.GetFileName(e.Field("target")!), e => e.Field("state"));
        Assert.Equal("linked", states[".vimrc"]);
        Assert.All(["missing", "broken", "edited", "conflicting"], name => Assert.Equal(name, states[name]));
        Cli("diff", "~/edited").Ok().Says("-y", "+x");
    }
}
