using System.Text;

namespace Hearth.Tests.Sync;

public class PushGateTests : TwoMachines
{
    private static readonly string Token = MadeUp.Token();

    private string Head => Git(Clone, "rev-parse", "--short=12", "HEAD").Line;

    private void Refuses(params string[] texts)
    {
        var before = Git(Origin, "for-each-ref").Output;
        Assert.DoesNotContain(Token, Sync().Exits(3).Says(texts).Text());
        Assert.Equal(before, Git(Origin, "for-each-ref").Output);
    }

    [Fact]
    public void A_secret_that_a_later_commit_removed_stops_the_push_but_not_the_merge()
    {
        PushFromThere("theirs\n" + Lines);
        Write(Clone / "notes", $"one\n{Token}\n");
        Commit(Clone);
        var guilty = Head;
        Write(Clone / "notes", "one\n");
        Commit(Clone);

        Cli("sync", "-n").Exits(3).Says(guilty);
        Refuses(guilty, "notes:2", "reset --soft origin/main");
        Assert.StartsWith("theirs", Read(".vimrc"));

        Cli("repo", "reset", "--soft", "origin/main").Ok();
        Sync().Ok();
        Assert.DoesNotContain(Token, Git(Origin, "log", "-p", "--all").Output);
        Assert.Equal("one\n", Git(Origin, "show", "main:notes").Output);
    }

    [Fact]
    public void The_way_on_works_when_the_secret_was_all_that_changed()
    {
        Write(Home / ".vimrc", Lines + Token);
        Commit(Clone);
        Refuses(".vimrc:9");
        Cli("repo", "reset", "--soft", "origin/main").Ok();
        Write(Home / ".vimrc", Lines);
        Sync().Ok();
    }

    [Theory]
    [InlineData("* -diff", "utf-8", "")]
    [InlineData("* diff=hide", "utf-8", "")]
    [InlineData("", "utf-8", "\0\u0001\0\0")]
    [InlineData("", "utf-16", "\ufeff")]
    public void What_git_would_not_show_is_read_all_the_same(string attributes, string encoding, string start)
    {
        Git(Clone, "config", "diff.hide.textconv", "true");
        Write(Clone / ".gitattributes", attributes);
        Write(Clone / "odd \"name\"", Encoding.GetEncoding(encoding).GetBytes($"{start}\n{Token}\n"));
        Commit(Clone);
        Refuses("odd \"name\":2");
    }

    [Fact]
    public void Messages_are_checked()
    {
        Write(Home / ".vimrc", "new\n");
        Sync("-m", $"use {Token}").Exits(2).Says("the commit message");
        Git(Clone, "commit", "-qam", $"tweak\n\nuse {Token}");
        Refuses(Head, "line 3 of the message");

        Git(Clone, "commit", "-q", "--amend", "-m", "tweak");
        Git(Clone, "config", "push.followTags", "true");
        Git(Clone, "tag", "-am", Token, "v1");
        Refuses("the tag v1");
    }

    [Fact]
    public void A_conflict_resolved_by_hand_is_checked()
    {
        PushFromThere("theirs\n");
        Write(Home / ".vimrc", "mine\n");
        Env["EDITOR"] = $"sh -c 'echo {Token} > \"$0\"'";
        Sync("--resolve").Exits(3).Says(".vimrc:1", $"in commit {Head}");
        Assert.Equal("theirs\n", Git(Origin, "show", "main:files/v/.vimrc").Output);
    }

    [Fact]
    public void What_the_remote_has_is_not_reported_again_unless_it_is_another_remote()
    {
        Write(Other / ".vimrc", $"{Token}\n{Lines}");
        There("sync", "--force", "-y", "--allow-secrets").Ok();
        Write(Clone / "notes", "mine\n");
        Sync().Ok();
        Git(Clone, "mv", "files/v/.vimrc", "files/v/.exrc");
        Write(Clone / "files/v/.exrc", $"{Lines}{Token} # moved\n");
        Sync().Ok();

        Git(Root, "init", "-q", "--bare", "empty.git");
        Git(Clone, "remote", "set-url", "origin", (Root / "empty.git").Value);
        Sync().Exits(3).Says(".vimrc:1", "update-ref -d HEAD");
        Assert.Empty(Git(Root / "empty.git", "for-each-ref").Lines);
        Sync("--allow-secrets").Ok();
    }

    [Fact]
    public void A_filtered_file_is_judged_by_what_git_stores()
    {
        Write(Clone / ".gitattributes", ".locked filter=scramble\n");
        Write(Home / ".locked", Token);
        Cli("add", ".locked").Exits(2);
        Git(Clone, "config", "filter.scramble.clean", "tr a-z b-za");
        Cli("add", ".locked").Ok();
        Sync().Ok();
        Assert.DoesNotContain(Token, Git(Origin, "log", "-p").Says(".locked").Output);
    }

    [Fact]
    public void A_file_that_was_committed_before_it_was_encrypted_is_not_pushed()
    {
        Write(Home / ".door", "door = plum orchard seventeen\n");
        Cli("add", ".door").Ok();
        Commit(Clone);
        Cli("add", ".door", "--encrypt").Ok();
        Refuses(".door:1", "hearth decrypted");
    }

    [Fact]
    public void The_push_of_require_clean_is_checked_too()
    {
        Write(Clone / "notes", Token);
        Commit(Clone);
        Write(Clone / "hearth.toml", "sync.require-clean = true\n");
        using var terminal = new Terminal(this, "hearth", "apply");
        terminal.Await("Commit and push").Type("y").Await("[exit 3]");
        Assert.Contains("notes:1", terminal.Screen);
        Assert.DoesNotContain(Token, Git(Origin, "log", "-p").Output);
    }

    [Fact]
    public void With_nothing_to_push_the_gate_asks_git_nothing()
    {
        Env["GIT_TRACE"] = (Root / "trace").Value;
        Sync().Ok();
        Assert.Contains("fetch", Read(Root / "trace"));
        Assert.DoesNotMatch("--boundary|cat-file|ls-tree|check-attr|diff-tree|followTags", Read(Root / "trace"));
    }
}
