using Hearth.Host.Storage;
using Hearth.Tests.Sync;

namespace Hearth.Tests.Safety;

/// <summary>Work that git's status does not show.</summary>
public class UnsavedWorkTests : TwoMachines
{
    private const string Source = "files/v/.vimrc";
    private const string DroppingFilter =
        "git config filter.drop.clean 'grep -v only-here'; echo '.vimrc filter=drop' > .git/info/attributes";

    public static TheoryData<string> Hidings =>
        [$"git update-index --skip-worktree {Source}", $"git update-index --assume-unchanged {Source}", DroppingFilter];

    [Theory]
    [MemberData(nameof(Hidings))]
    public void A_hidden_edit_is_merged_and_stays_on_this_machine(string hiding)
    {
        InClone($"{hiding}; echo only-here >> {Source}; git add -u");
        PushFromThere(Lines.Replace("1", "theirs"));

        Sync().Ok();
        Sync().Ok();

        Assert.Equal(Lines.Replace("1", "theirs") + "only-here\n", Read(".vimrc"));
        Assert.DoesNotContain("only-here", Git(Origin, "log", "-p").Output);
    }

    [Theory]
    [MemberData(nameof(Hidings))]
    public void A_hidden_edit_stops_a_pull_that_deletes_the_file(string hiding)
    {
        InClone($"{hiding}; echo only-here >> {Source}");
        File.Delete((Other / ".dotfiles" / Source).Value);
        There("sync", "--force", "-y").Ok();

        Cli("apply", "--pull", "-y").Exits(3).Says(Source);

        Assert.Equal(Lines + "only-here\n", Read(".vimrc"));
    }

    [Theory]
    [MemberData(nameof(Hidings))]
    [InlineData("true")]
    public void A_hidden_edit_stops_a_nuclear_reset(string hiding)
    {
        InClone($"{hiding}; echo only-here >> {Source}");
        Cli("reset", "--nuclear", "-y").Exits(3).Says(Source);
        Assert.Contains("only-here", Read(Clone / Source));
    }

    [Theory]
    [InlineData($"echo only-here >> {Source}; git add -u; git show HEAD:{Source} > {Source}", Source)]
    [InlineData(
        "git init -q plugin; echo plugin > .git/info/exclude; git -C plugin commit -qm work --allow-empty",
        "1 unpushed commit"
    )]
    [InlineData(
        "git -c protocol.file.allow=always submodule -q add $(git remote get-url origin) sub; git commit -qm sub; git push -q; echo x > sub/notes; echo notes > .git/modules/sub/info/exclude",
        "sub/notes"
    )]
    [InlineData(
        "git -c protocol.file.allow=always submodule -q add $(git remote get-url origin) sub; git commit -qm sub; git push -q; git -C sub commit -qm work --allow-empty; git submodule -q deinit -f sub",
        "1 unpushed commit"
    )]
    public void Work_in_the_index_or_in_a_checkout_inside_stops_a_nuclear_reset(string work, string warning)
    {
        InClone(work);
        Cli("reset", "--nuclear", "-y").Exits(3).Says(warning);
    }

    [Theory]
    [InlineData("git config core.autocrlf true")]
    [InlineData(
        "git config filter.up.clean 'tr a-h 1-8'; git config filter.up.smudge 'tr 1-8 a-h'; echo '.vimrc filter=up' > .git/info/attributes"
    )]
    public void A_file_that_only_a_checkout_changed_is_no_edit(string setting)
    {
        InClone($"{setting}; rm {Source}; git checkout -q .");
        Assert.NotEqual(Lines, Read(".vimrc"));
        PushFromThere("9\n");
        Cli("apply", "--pull", "-y").Ok();
        Assert.Equal("9", Read(".vimrc").Trim());
        Cli("reset", "--nuclear", "-y").Ok();
    }

    [Fact]
    public void Versions_that_are_pushed_or_were_written_on_do_not_stop_a_nuclear_reset()
    {
        PushFromThere("second");
        Sync().Ok();
        Write(Clone / "hearth.toml", "# by hand\n");
        Cli("alias", "add", "a", "true", "-y").Ok();
        Cli("alias", "add", "b", "true", "-y").Ok();
        Sync().Ok();
        Cli("reset", "--nuclear", "-y").Ok();
        Assert.False(FileSystem.Exists(Clone));
    }

    [Fact]
    public void An_edit_that_was_captured_and_undone_stops_a_nuclear_reset()
    {
        File.Delete((Home / ".vimrc").Value);
        Write(Home / ".vimrc", "only-here");
        Cli("capture", "-y").Ok();
        Cli("undo", "-y").Ok();
        Cli("reset", "--nuclear", "-y").Exits(3).Says("~/.vimrc");
    }

    [Fact]
    public void Undo_says_where_the_only_copy_of_an_edit_has_gone()
    {
        PushFromThere("second");
        Sync().Ok();
        Write(Home / ".vimrc", "only-here");
        Cli("undo", "-y").Ok().Says("in no commit", $"history/3/backups/home/.dotfiles/{Source}");
        Cli("reset", "--nuclear", "-y").Exits(3).Says(Source);
    }

    [Fact]
    public void A_submodule_is_not_moved_over_an_ignored_file()
    {
        Env["GIT_ALLOW_PROTOCOL"] = "file";
        Write(Root / "plugin/a", "a");
        Commit(Root / "plugin");
        Git(Other / ".dotfiles", "submodule", "add", "-q", (Root / "plugin").Value, "sub");
        There("sync", "--force", "-y").Ok();
        Sync().Ok();
        InClone("echo only-here > sub/settings; echo settings > .git/modules/sub/info/exclude");
        Write(Root / "plugin/settings", "theirs");
        Commit(Root / "plugin");
        Git(Other / ".dotfiles/sub", "pull", "-q");
        There("sync", "--force", "-y").Ok();

        Sync().Ok().Says("submodule sub is left", "settings");
        Assert.Equal("only-here\n", Read(Clone / "sub/settings"));
    }

    private void InClone(string script) => (Command("sh", "-ec", script) with { Folder = Clone }).Capture().Ok();
}
