using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class ForcedUpdateTests : ChangingRemote
{
    public ForcedUpdateTests()
    {
        PushFromThere("private list\n", ".dotfiles/files/n/.clients");
        Sync().Ok();
    }

    [Theory]
    [InlineData("true")]
    [InlineData("git fetch -q")]
    [InlineData("git fetch -q && rm -r .git/logs")]
    [InlineData("git fetch -q && git config --unset branch.main.hearth-synced")]
    public void Purged_commits_stay_away_and_own_ones_survive_whoever_fetched(string before)
    {
        Purge();
        Write(Clone / "files/n/.mine", "mine");
        Git(Clone, "add", "-A");
        Git(Clone, "commit", "-qm", "My own words", "--author=Ada <ada@example.com>");
        Write(Home / ".vimrc", Lines + "ours\n");
        Run("sh", "-c", $"cd .dotfiles && {before}").Ok();
        Sync().Ok().Says("was rewritten", "Pushed 2 commits");
        Assert.DoesNotContain("private list", History(Origin));
        Assert.Equal("Ada My own words", Git(Origin, "log", "-1", "--format=%an %s", "HEAD~").Line);
        Assert.Equal(
            ("mine", Lines + "ours\n", false),
            (Read(".mine"), Read(".vimrc"), FileSystem.Exists(Home / ".clients"))
        );
        Assert.Equal("", Git(Clone, "status", "--porcelain").Output);
    }

    [Fact]
    public void A_plain_clone_knows_what_it_was_cloned_with()
    {
        Directory.Delete(Clone.Value, recursive: true);
        Git(Home, "clone", "-q", Url, Clone.Value);
        Purge();
        Git(Clone, "fetch", "-q");
        Sync().Ok();
        Assert.DoesNotContain("private list", History(Origin));
    }

    [Fact]
    public void An_own_edit_of_what_was_purged_is_a_conflict()
    {
        Purge();
        Write(Home / ".clients", "private list\nmore\n");
        Write(Home / ".vimrc", "ours\n");
        Sync().Exits(3).Says("conflict in files/n/.clients");
        Sync("--take", "theirs").Ok();
        Assert.DoesNotContain("private list", History(Origin));
        Assert.Equal("ours\n", Git(Origin, "show", "HEAD:files/v/.vimrc").Output);
    }

    [Fact]
    public void A_pull_follows_and_undo_brings_the_files_back_here_only()
    {
        Purge();
        Cli("apply", "--pull", "-y").Ok().Says("was rewritten");
        Assert.False(FileSystem.Exists(Home / ".clients"));
        Cli("undo", "-y").Ok();
        Assert.Equal("private list\n", Read(".clients"));
        Sync().Ok();
        Assert.DoesNotContain("private list", History(Origin));
    }

    [Fact]
    public void A_purge_between_the_fetch_and_the_push_is_seen()
    {
        Write(
            Bin / "receive",
            $"#!/bin/sh\n[ -e '{Root}/done' ] || git -C '{Origin}' update-ref HEAD HEAD~; touch '{Root}/done'; exec git receive-pack \"$@\"\n"
        );
        Git(Clone, "config", "remote.origin.receivepack", "receive");
        Write(Home / ".vimrc", "ours\n");
        Sync().Ok().Says("was rewritten");
        Assert.DoesNotContain("private list", History(Origin));
    }

    [Fact]
    public void A_history_begun_again_under_another_name_is_followed()
    {
        var fresh = Git(Origin, "commit-tree", "-m", "Start again", "HEAD~^{tree}").Line;
        Git(Origin, "branch", "-m", "trunk");
        Git(Origin, "update-ref", "HEAD", fresh);
        Write(Home / ".vimrc", "ours\n");
        Obey(Sync().Exits(3), "-m trunk", "-u origin/trunk");
        Sync().Ok().Says("was rewritten");
        Assert.DoesNotContain("private list", History(Origin));
        Assert.Equal("ours\n", Git(Origin, "show", "HEAD:files/v/.vimrc").Output);
    }

    [Theory]
    [InlineData("rebase", false)]
    [InlineData("push", true)]
    public void Something_else_altogether_is_for_the_user_to_decide(string command, bool keepsMine)
    {
        Git(NewRemote("strange", "main", ("README.md", "hello")), "push", "-qf", Origin.Value, "main");
        Write(Clone / "files/n/.mine", "mine");
        Obey(Sync().Exits(3).Says("was replaced"), command);
        Sync().Ok();
        Assert.Equal((keepsMine, "mine"), (History(Origin).Contains("private list"), Read(".mine")));
    }

    [Fact]
    public void Another_remote_that_lags_behind_has_purged_nothing()
    {
        var mirror = NewRemote("mirror");
        Git(Clone, "push", "-q", mirror.Value, "HEAD~:refs/heads/main");
        Git(Clone, "remote", "set-url", "origin", mirror.Value);
        Sync().Ok().Says("Pushed 1 commit");
        Assert.Equal("private list\n", Read(".clients"));
    }

    [Fact]
    public void A_per_machine_branch_does_not_publish_what_it_only_pulled()
    {
        Git(Clone, "switch", "-qc", "laptop", "--track", "origin/main");
        Sync().Ok();
        PushFromThere("a leak\n", ".dotfiles/files/n/.leak");
        Cli("apply", "--pull", "-y").Ok();
        Purge();
        Sync().Ok().Says("origin/main was rewritten");
        Assert.DoesNotContain("a leak", History(Origin));
    }

    private void Purge() => Git(Origin, "update-ref", "HEAD", "HEAD~");
}
