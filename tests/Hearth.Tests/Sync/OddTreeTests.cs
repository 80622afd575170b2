using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class OddTreeTests : TwoMachines
{
    private AbsPath Theirs => Other / ".dotfiles";

    [Fact]
    public void A_link_that_becomes_a_folder_is_not_written_through()
    {
        Write(Root / "elsewhere/x", "untouched");
        Link(Theirs / "parts", (Root / "elsewhere").Value);
        PushFromThere("1");
        Sync().Ok();
        File.Delete((Theirs / "parts").Value);
        Write(Theirs, ("parts/x", "x"), ("parts/deep/y", "y"));
        PushFromThere("2");
        Sync().Ok();
        Assert.Equal(("y", ""), (Read(Clone / "parts/deep/y"), Git(Clone, "status", "--porcelain").Output));
        Cli("undo", "-y").Ok();
        Assert.Equal("untouched", Read(Clone / "parts/x"));
        Assert.Single(FileSystem.List(Root / "elsewhere"));
    }

    [Fact]
    public void A_folder_with_an_ignored_file_does_not_give_way_to_a_file()
    {
        Write(Theirs, (".gitignore", "*.local\n"), ("parts/x", "x"));
        PushFromThere("1");
        Sync().Ok();
        Write(Clone / "parts/my.local", "mine");
        Directory.Delete((Theirs / "parts").Value, recursive: true);
        PushFromThere("file", ".dotfiles/parts");
        Sync().Exits(3).Says("in the way: parts");
        File.Delete((Clone / "parts/my.local").Value);
        Sync().Ok();
        Assert.Equal("file", Read(Clone / "parts"));
    }

    [Theory]
    [InlineData(true, "mine")]
    [InlineData(true, "theirs")]
    [InlineData(false, "mine")]
    [InlineData(false, "theirs")]
    public void A_file_that_wins_over_a_folder_keeps_its_name(bool fileIsHere, string side)
    {
        PushFromThere("folder", fileIsHere ? ".dotfiles/part/x" : ".dotfiles/part");
        Write(Clone / (fileIsHere ? "part" : "part/x"), "other");
        Sync("--take", side).Ok();
        Assert.Equal([fileIsHere == (side == "mine") ? "part" : "part/x"], Git(Clone, "ls-files", "part*").Lines);
    }

    [Fact]
    public void An_undo_that_is_killed_at_gits_first_step_is_not_sent_to_other_machines()
    {
        PushFromThere("theirs");
        Sync().Ok();
        Write(
            Bin / "git",
            $"#!/bin/sh\n[ \"$1\" != read-tree ] || {{ kill -9 $PPID; exit 1; }}\nexec {Machine.FindCommand("git")} \"$@\"\n"
        );
        Assert.False(Cli("undo", "-y").Succeeded);
        File.Delete((Bin / "git").Value);
        Sync().Ok();
        Assert.Equal("theirs", Read(".vimrc"));
        Cli("undo", "2", "-y").Ok();
        Cli("undo", "3", "-y").Ok();
        Assert.Equal(("theirs", ""), (Read(".vimrc"), Git(Clone, "status", "--porcelain").Output));
    }

    [Fact]
    public void Capturing_a_replaced_link_does_not_revert_a_pull_by_hand()
    {
        File.Delete((Home / ".vimrc").Value);
        PushFromThere(Lines.Replace("8", "theirs"));
        Git(Clone, "pull", "-q");
        Write(Home / ".vimrc", Lines.Replace("1", "ours"));
        Cli("capture", "-y").Exits(3).Says("-theirs");
        Write(Home / ".vimrc", Lines.Replace("1", "ours").Replace("8", "theirs"));
        Cli("capture", "-y").Ok();
    }

    [Fact]
    public void A_broken_config_that_was_pulled_exits_1_and_is_taken_back()
    {
        Write(Theirs / "hearth.toml", "[[[");
        Commit(Theirs);
        Git(Theirs, "push", "-q");
        Sync().Exits(1).Says("hearth.toml:1", "as they were");
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Linked_ssh_files_are_private_whether_cloned_or_pulled()
    {
        PushFromThere("Host a", ".dotfiles/files/s/.ssh/config");
        Sync().Ok();
        Env["HOME"] = (Root / "third").Value;
        Cli("apply", Url, "-y").Ok();
        Assert.Equal(("600", "600"), (ModeOf(Home / ".ssh/config"), ModeOf(Root / "third/.ssh/config")));
    }

    [Fact]
    public void A_submodule_that_lags_or_was_removed_is_not_sent_back()
    {
        (Env["GIT_CONFIG_COUNT"], Env["GIT_CONFIG_KEY_0"], Env["GIT_CONFIG_VALUE_0"]) = (
            "1",
            "protocol.file.allow",
            "always"
        );
        Write(Root / "plugin/p", "1");
        Commit(Root / "plugin");
        Git(Theirs, "submodule", "add", (Root / "plugin").Value, "plugin");
        PushFromThere("1");
        Sync().Ok();

        // This commit is pushed nowhere, so this machine cannot fetch it.
        Write(Theirs / "plugin/p", "2");
        Commit(Theirs / "plugin");
        PushFromThere("2");
        Sync().Ok().Says("cannot fetch the submodule");
        Write(Home / ".vimrc", "3");
        Sync().Ok().Says("not committed", "Pushed 1 commit");
        Assert.Equal(Git(Theirs / "plugin", "rev-parse", "HEAD").Line, Git(Origin, "rev-parse", "HEAD:plugin").Line);

        Git(Theirs, "rm", "-qf", "plugin");
        There("sync", "--force", "-y").Ok();
        Sync().Ok();
        Write(Home / ".vimrc", "4");
        Sync().Ok();
        Assert.Equal("", Git(Origin, "ls-tree", "HEAD", "plugin").Output);
    }
}
