using Hearth.Host.Storage;
using Hearth.Tests.Sync;

namespace Hearth.Tests.Safety;

/// <summary>A command that writes in several rounds stands or falls as a whole.</summary>
public class OneTransactionTests : TwoMachines
{
    [Fact]
    public void A_capture_whose_link_cannot_come_back_leaves_the_source_as_it_was()
    {
        PushFromThere("old", ".dotfiles/files/app/.config/app/rc");
        Sync().Ok();
        File.Delete((Home / ".config/app/rc").Value);
        Write(Home / ".config/app/rc", "new");
        var (before, history) = (Snapshot.Of(Home), Cli("history").Output);
        Chmod(Home / ".config/app", "555");

        var outcome = this.Unprivileged("capture", "-y", "-o", "json").Exits(1).Says("as they were");

        Chmod(Home / ".config/app", "755");
        Assert.Equal((0, 1), (outcome.Summary("changed"), outcome.Summary("failed")));
        Assert.Equal(before, Snapshot.Of(Home));
        Assert.Equal(history, Cli("history").Output);
        Cli("capture", "-y").Ok();
        Assert.Equal("new", Read(Clone / "files/app/.config/app/rc"));
    }

    [Fact]
    public void A_sync_that_cannot_apply_takes_back_the_merge_and_the_branch()
    {
        PushNewFileAndEdit();
        var (before, head) = (Snapshot.Of(Home), Git(Clone, "rev-parse", "HEAD").Line);
        Chmod(Home / "locked", "555");

        this.Unprivileged("sync", "--force", "-y").Exits(1);

        Chmod(Home / "locked", "755");
        Assert.Equal(before, Snapshot.Of(Home));
        Assert.Equal((head, ""), (Git(Clone, "rev-parse", "HEAD").Line, Git(Clone, "status", "--porcelain").Output));
        Sync().Ok();
        Assert.Equal(("new", "theirs"), (Read("locked/new"), Read(".vimrc")));
        Cli("undo", "-y").Ok();
        Assert.Equal((head, Lines), (Git(Clone, "rev-parse", "HEAD").Line, Read(".vimrc")));
    }

    [Fact]
    public void A_kill_between_rounds_is_rolled_back_by_the_next_command()
    {
        var head = KillBetweenRounds();

        Cli("status").Says("interrupted");
        Cli("apply", "-y").Ok().Says("rolled back a command");

        Assert.Equal(
            (head, "", Lines),
            (Git(Clone, "rev-parse", "HEAD").Line, Git(Clone, "status", "--porcelain").Output, Read(".vimrc"))
        );
    }

    [Fact]
    public void Work_done_after_such_a_kill_keeps_the_earlier_rounds()
    {
        KillBetweenRounds();
        Write(Home / ".vimrc", "theirs, and mine");

        Cli("apply", "-y").Ok().Says("interrupted halfway");

        Assert.Equal(("theirs, and mine", "new"), (Read(".vimrc"), Read("locked/new")));
    }

    [Theory]
    [InlineData("exit 1", "755")]
    [InlineData("exit 0", "555")]
    public void Text_saved_for_an_encrypted_file_outlives_a_failure(string ending, string folderMode)
    {
        Write(Home / ".apprc", "colour=on\n");
        Cli("add", "-y", "--encrypt", "--topic", "app", ".apprc").Ok();
        Write(Bin / "typist", $"#!/bin/sh\necho draft >> \"$1\"\n{ending}\n");
        Env["EDITOR"] = "typist";
        Chmod(Clone / "files/app", folderMode);

        var outcome = this.Unprivileged("edit", "-y", ".apprc").Exits(1);

        var kept = Assert.Single(FileSystem.FilesBelow(Home / ".local/state/hearth/rescued"));
        outcome.Says(kept.RelativeTo(Home));
        Assert.Equal(("colour=on\ndraft\n", "600"), (Read(kept), ModeOf(kept)));
    }

    [Fact]
    public void A_conflict_that_was_half_resolved_by_hand_is_kept()
    {
        PushFromThere("theirs");
        Write(Home / ".vimrc", "mine");
        Write(Bin / "typist", "#!/bin/sh\necho an hour of work >> \"$1\"\n");
        Env["EDITOR"] = "typist";
        Sync("--resolve").Exits(3).Says("is kept in");
        Assert.Contains(
            "an hour of work",
            Read(Assert.Single(FileSystem.FilesBelow(Home / ".local/state/hearth/rescued")))
        );

        Write(Bin / "typist", "#!/bin/sh\necho both > \"$1\"\n");
        Assert.DoesNotContain("is kept in", Sync("--resolve").Ok().Text());
    }

    private void PushNewFileAndEdit()
    {
        Write(Other / ".dotfiles/files/app/locked/new", "new");
        PushFromThere("theirs");
        Directory.CreateDirectory((Home / "locked").Value);
    }

    private string KillBetweenRounds()
    {
        PushNewFileAndEdit();
        var head = Git(Clone, "rev-parse", "HEAD").Line;
        using var terminal = new Terminal(this, "sh", "-c", "echo $$ > ../pid; exec hearth apply --pull");
        terminal.Await("[y]es");
        Run("sh", "-c", "kill -9 $(cat ../pid)").Ok();
        terminal.Await("[exit");
        Assert.Equal("theirs", Read(".vimrc"));
        return head;
    }
}
