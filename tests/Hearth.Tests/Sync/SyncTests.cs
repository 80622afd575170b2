using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class SyncTests : TwoMachines
{
    [Fact]
    public void Edits_on_two_machines_meet_and_new_files_are_applied()
    {
        Write(Other / ".dotfiles/files/n/.new", "new");
        PushFromThere(Lines.Replace("1", "theirs"));
        Write(Home / ".vimrc", Lines.Replace("8", "ours"));
        Sync().Ok().Says("Pushed 2 commits");
        There("sync", "--force", "-y").Ok();
        Assert.Equal(
            [Lines.Replace("1", "theirs").Replace("8", "ours")],
            new[] { Read(".vimrc"), Read(Other / ".vimrc") }.Distinct()
        );
        Assert.Equal(("new", ""), (Read(".new"), Git(Clone, "status", "--porcelain").Output));
    }

    [Fact]
    public void Undoing_a_sync_is_not_sent_to_other_machines()
    {
        PushFromThere("theirs\n");
        Sync().Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(Lines, Read(".vimrc"));
        Sync().Ok();
        Assert.Equal("theirs\n", Read(".vimrc"));
    }

    [Theory]
    [InlineData("m", "ours")]
    [InlineData("t", "theirs")]
    [InlineData("e", "by hand")]
    public void A_conflict_reaches_no_live_file_and_resolve_walks_through_it(string answer, string winner)
    {
        PushFromThere(Lines.Replace("1", "theirs").Replace("8", "end"));
        Write(Home / ".vimrc", Lines.Replace("1", "ours"));
        Sync().Exits(3).Says("conflict in files/v/.vimrc", "--resolve");
        Assert.Equal((Lines.Replace("1", "ours"), ""), (Read(".vimrc"), Git(Clone, "status", "--porcelain").Output));
        Assert.Single(Git(Clone, "worktree", "list").Lines);

        Env["EDITOR"] = "sed -i -e '/^<<<<<<</,/^>>>>>>>/c by hand'";
        using var terminal = new Terminal(this, "hearth", "sync", "--resolve");
        terminal.Await("-ours").Await("Where they clash").Type(answer).Await("[exit 0]");
        Assert.Equal(Lines.Replace("1", winner).Replace("8", "end"), Read(".vimrc"));
        Assert.Equal(Git(Clone, "rev-parse", "HEAD").Line, Git(Origin, "rev-parse", "HEAD").Line);
    }

    [Fact]
    public void Ctrl_c_while_resolving_leaves_no_work_tree_behind()
    {
        PushFromThere("theirs\n");
        Write(Home / ".vimrc", "ours\n");
        Sync().Exits(3);
        Directory.CreateDirectory(Env["TMPDIR"] = (Root / "tmp").Value);
        using var terminal = new Terminal(this, "hearth", "sync", "--resolve");
        terminal.Await("Where they clash").Press("C-c").Await("[exit 130]");
        Assert.Empty(Directory.GetDirectories(Env["TMPDIR"]));
        Sync("--take", "mine").Ok();
        Assert.Equal("ours\n", Read(".vimrc"));
    }

    [Fact]
    public void Markers_left_in_the_editor_are_not_committed_and_a_deletion_can_be_taken()
    {
        File.Delete((Other / ".dotfiles/files/v/.vimrc").Value);
        PushFromThere("theirs", ".dotfiles/files/v/.both");
        Write(Clone, ("files/v/.both", "ours"), ("files/v/.vimrc", "edited"));
        Env["EDITOR"] = "true";
        Sync("--resolve").Exits(3).Says("markers remain");
        Sync("--take", "theirs").Ok();
        Assert.Equal(("theirs", false), (Read(".both"), FileSystem.Exists(Home / ".vimrc")));
    }

    [Fact]
    public void Offline_it_commits_applies_and_says_so()
    {
        Directory.Move(Origin.Value, Origin + ".away");
        Write(Clone / "files/n/.new", "new");
        Sync().Exits(1).Says("cannot reach origin", "committed here");
        Assert.Equal("new", Read(".new"));
        Directory.Move(Origin + ".away", Origin.Value);
        Cli("sync", "-y").Ok().Says("Pushed 1 commit");
    }

    [Fact]
    public void A_rejected_push_gives_the_remotes_words_and_a_lost_race_is_tried_again()
    {
        Write(Origin / "hooks/pre-receive", "#!/bin/sh\necho protected branch; exit 1\n");
        Write(Home / ".vimrc", Lines + "ours\n");
        Sync().Exits(1).Says("rejected", "protected branch");
        File.Delete((Origin / "hooks/pre-receive").Value);

        Write(Other / ".vimrc", "theirs\n" + Lines);
        Git(Other / ".dotfiles", "commit", "-qam", "race");
        Write(
            Bin / "receive",
            $"#!/bin/sh\nunset GIT_DIR; git -C '{Other}/.dotfiles' push -q >&2; exec git receive-pack \"$@\"\n"
        );
        Git(Clone, "config", "remote.origin.receivepack", "receive");
        Sync().Ok();
        Assert.Equal($"theirs\n{Lines}ours\n", Git(Origin, "show", "HEAD:files/v/.vimrc").Output);
    }

    [Fact]
    public void A_new_branch_is_published_and_a_per_machine_one_never_pushes_to_main()
    {
        Git(Clone, "switch", "-qc", "laptop");
        Write(Home / ".vimrc", Lines + "laptop\n");
        PushFromThere("shared\n" + Lines);
        Sync().Ok().Says("had no upstream", "origin/main has 1 commit");
        Git(Clone, "branch", "-qu", "origin/main");
        Sync().Ok().Says("never pushed to");
        Assert.Equal($"shared\n{Lines}laptop\n", Read(".vimrc"));
        Assert.DoesNotContain("laptop", Git(Origin, "show", "main:files/v/.vimrc").Output);
    }

    [Fact]
    public void No_remote_no_branch_and_an_unfinished_merge_each_get_their_outcome()
    {
        Git(Clone, "remote", "remove", "origin");
        Write(Home / ".vimrc", "mine");
        Sync().Ok().Says("no remote");
        Git(Clone, "switch", "-q", "--detach");
        Sync().Exits(3).Says("on no branch");
        Write(Clone / ".git/MERGE_HEAD", Git(Clone, "rev-parse", "HEAD").Output);
        Sync().Exits(3).Says("a merge is unfinished");
    }

    [Fact]
    public void With_no_git_identity_the_configs_user_commits_or_nothing_happens()
    {
        foreach (
            var name in new[] { "GIT_AUTHOR_NAME", "GIT_AUTHOR_EMAIL", "GIT_COMMITTER_NAME", "GIT_COMMITTER_EMAIL" }
        )
            Env.Remove(name);
        Write(Home / ".vimrc", "mine");
        Sync().Exits(2).Says("no identity");
        Write(Clone / "hearth.toml", "[user]\nname = 'Ada'\nemail = 'ada@example.com'\n");
        Sync().Ok();
        Assert.Equal("ada@example.com", Git(Origin, "log", "-1", "--format=%ae").Line);
    }

    [Fact]
    public void A_secret_stops_the_commit_before_git_sees_it()
    {
        Write(Home / ".vimrc", Lines + "let g:api_key = 'abc123def456'\n");
        var objects = Git(Clone, "count-objects").Line;
        Assert.DoesNotContain("abc123", Sync().Exits(2).Says(".vimrc:9").Text());
        Assert.Equal(objects, Git(Clone, "count-objects").Line);
        Sync("--allow-secrets").Ok();
    }

    [Fact]
    public void A_second_sync_within_five_minutes_needs_force_unless_something_is_new()
    {
        Cli("sync", "-y").Ok();
        PushFromThere("theirs\n" + Lines);
        Cli("sync", "-y").Ok().Says("--force");
        Assert.Equal(Lines, Read(".vimrc"));
        Write(Home / ".vimrc", Lines + "ours\n");
        Cli("sync", "-y").Ok();
        Assert.StartsWith("theirs", Read(".vimrc"));
    }

    [Fact]
    public void Status_and_a_dry_run_tell_and_write_nothing()
    {
        PushFromThere("theirs\n");
        Git(Clone, "fetch", "-q");
        Git(Clone, "commit", "-q", "--allow-empty", "-m", "mine");
        Write(Clone / "files/n/.new", "new");
        var before = Run("find", ".", "-printf", "%p %T@\\n").Output;
        var status = Cli("sync", "status", "-o", "json").Ok().Events("sync").Single();
        Assert.Equal(
            ["1", "1", "1", null],
            new[] { "ahead", "behind", "dirty", "last_run" }.Select(name => status.Field(name))
        );
        Cli("sync", "-n").Ok().Says("files/n/.new");
        Assert.Equal(before, Run("find", ".", "-printf", "%p %T@\\n").Output);
    }

    [Fact]
    public void A_pull_under_a_replaced_link_still_lets_capture_merge()
    {
        File.Delete((Home / ".vimrc").Value);
        Write(Home / ".vimrc", Lines);
        PushFromThere(Lines.Replace("1", "theirs"));
        Sync().Exits(3);
        Write(Home / ".vimrc", Lines.Replace("8", "the app's"));
        Cli("capture", "-y").Ok();
        Assert.Equal(Lines.Replace("1", "theirs").Replace("8", "the app's"), Read(".vimrc"));
    }

    [Fact]
    public void Require_clean_stops_under_yes_and_offers_to_commit_on_a_terminal()
    {
        Write(Clone, ("hearth.toml", "sync.require-clean = true\n"), ("files/n/.new", "new"));
        Cli("apply", "-y").Exits(3).Says("--allow-dirty");
        Assert.False(FileSystem.Exists(Home / ".new"));
        Cli("apply", "-y", "--allow-dirty").Ok();
        using var terminal = new Terminal(this, "hearth", "apply");
        terminal.Await("Commit and push").Type("y").Await("[exit 0]");
        Assert.Equal("new", Git(Origin, "show", "HEAD:files/n/.new").Output);
    }
}
