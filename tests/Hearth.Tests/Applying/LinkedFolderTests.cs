using Hearth.Host.Storage;

namespace Hearth.Tests.Applying;

public class LinkedFolderTests : Sandbox
{
    private const string WholeFolder = "[files.\"~/.config/nvim\"]\nsource = \"nvim\"\n";

    public LinkedFolderTests() =>
        Write(
            Repo,
            ("hearth.toml", ""),
            ("files/app/.config/app/rc", "rc"),
            ("nvim/init.lua", "init"),
            ("nvim/lua/a.lua", "a")
        );

    [Fact]
    public void A_linked_bin_is_kept_and_written_through()
    {
        Write(Root / "shared-bin/theirs", "theirs");
        Link(Home / "bin", "../shared-bin");
        Write(Repo / "files/bin/bin/tool", "tool");
        Apply("--overwrite").Ok();
        Assert.Equal(("../shared-bin", "tool"), (FileSystem.ReadLink(Home / "bin"), Read(Root / "shared-bin/tool")));
        Cli("undo", "-y").Ok();
        Assert.Equal(["theirs"], Snapshot.Of(Root / "shared-bin").Keys);
    }

    [Fact]
    public void A_parent_linked_into_the_repository_is_in_place_and_no_reset_reaches_the_source()
    {
        Apply().Ok();
        Directory.Delete((Home / ".config/app").Value, recursive: true);
        Link(Home / ".config/app", (Repo / "files/app/.config/app").Value);
        var repository = Snapshot.Of(Repo);

        Cli("undo", "-n").Ok();
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(0, Apply("--overwrite", "-o", "json").Ok().Summary("changed"));
        Cli("undo", "1", "-y");
        Assert.Equal(repository, Snapshot.Of(Repo));
    }

    [Fact]
    public void A_folded_folder_unfolds_when_something_else_must_go_there_and_undo_folds_it()
    {
        Link(Home / ".config", "../repo/files/app/.config");
        Write(Repo / "files/other/.config/other/rc", "other");
        var (home, repository) = (Snapshot.Of(Home), Snapshot.Of(Repo));

        Apply().Ok().Says("becomes a folder of links");
        Assert.True(FileSystem.Status(Home / ".config").IsFolder);
        Assert.Equal(("rc", "other"), (Read(".config/app/rc"), Read(".config/other/rc")));
        Assert.Equal(0, Apply("-o", "json").Summary("changed"));
        Cli("undo", "-y").Ok();
        Assert.Equal(home, Snapshot.Of(Home));
        Assert.Equal(repository, Snapshot.Of(Repo));
    }

    [Fact]
    public void State_never_lands_in_the_repository_through_a_folded_folder()
    {
        Write(Repo / "files/bin/.local/bin/tool", "tool");
        Link(Home / ".local", "../repo/files/bin/.local");
        var repository = Snapshot.Of(Repo, everything: true);
        Apply().Ok();
        Assert.Equal(repository, Snapshot.Of(Repo, everything: true));
        Assert.Equal("tool", Read(".local/bin/tool"));
        Cli("status", "--check").Ok();
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal("tool", Read(".local/bin/tool"));
    }

    [Fact]
    public void A_copy_is_never_written_over_its_own_source()
    {
        Link(Home / ".config/app", (Repo / "files/app/.config/app").Value);
        var repository = Snapshot.Of(Repo);
        Apply("--copy").Ok();
        Assert.True(
            FileSystem.Status(Home / ".config/app/rc").IsFile && FileSystem.Status(Home / ".config/app").IsFolder
        );
        Assert.Equal(repository, Snapshot.Of(Repo));
    }

    [Fact]
    public void A_whole_folder_link_replaces_a_folder_and_can_turn_into_single_links_and_back()
    {
        Write(Home / ".config/nvim/mine.vim", "mine");
        var before = Snapshot.Of(Home);
        Write(Repo / "hearth.toml", WholeFolder);
        Apply().Ok();
        Assert.Equal((Repo / "nvim").Value, FileSystem.ReadLink(Home / ".config/nvim"));

        Write(Repo / "files/extra/.config/nvim/lua/extra.lua", "extra");
        Apply().Ok();
        Assert.Equal(["init.lua", "lua/a.lua", "lua/extra.lua"], Snapshot.Contents(Home / ".config/nvim").Keys);
        Assert.False(FileSystem.Exists(Repo / "nvim/lua/extra.lua"));

        Directory.Delete((Repo / "files/extra").Value, recursive: true);
        Assert.Equal(0, Apply("-o", "json").Ok().Summary("backed_up"));
        Assert.Equal((Repo / "nvim").Value, FileSystem.ReadLink(Home / ".config/nvim"));
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
        Assert.Equal("a", Read(Repo / "nvim/lua/a.lua"));
    }

    [Fact]
    public void A_folder_that_holds_the_repository_is_never_displaced()
    {
        Write(Home, ("code/dots/hearth.toml", ""), ("code/dots/files/x/code", "a file"));
        Cli("apply", "code/dots", "-y", "--overwrite").Says("~/code", "repository");
        Assert.Equal("a file", Read("code/dots/files/x/code"));
    }

    [Fact]
    public void A_home_that_is_itself_a_link_works()
    {
        Link(Root / "alias", Home.Value);
        Env["HOME"] = (Root / "alias").Value;
        Write(Home / ".config/app/rc", "mine");
        Apply().Ok().Says("~/.config/app/rc");
        Cli("status", "--check").Ok();
        Cli("undo", "-y").Ok().Says("~/.config/app/rc");
        Assert.Equal("mine", Read(".config/app/rc"));
    }

    [Fact]
    public void A_broken_link_as_a_parent_blocks_only_what_is_below_it()
    {
        Write(Repo / "files/vim/.vimrc", "v");
        Link(Home / ".config/app", "/no/such/drive");
        Apply().Exits(3).Says("/no/such/drive");
        Assert.Equal(("v", "/no/such/drive"), (Read(".vimrc"), FileSystem.ReadLink(Home / ".config/app")));
    }
}
