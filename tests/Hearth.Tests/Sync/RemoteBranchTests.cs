using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class RemoteBranchTests : ChangingRemote
{
    [Theory]
    [InlineData("main", true)]
    [InlineData("master", true)]
    [InlineData("main", false)]
    [InlineData("master", false)]
    public void A_remote_made_with_a_readme_is_merged_under_its_own_branch_name(string branch, bool isAdded)
    {
        var remote = NewRemote("hosted", branch, ("README.md", "hello"), ("LICENSE", "MIT"));
        if (isAdded)
            Git(Clone, "remote", "remove", "origin");
        Git(Clone, "remote", isAdded ? "add" : "set-url", "origin", remote.Value);
        Sync().Ok();
        Assert.Equal((branch, "hello"), (Branches(remote), Read(Clone / "README.md")));
        Assert.Equal(Lines, Git(remote, "show", "HEAD:files/v/.vimrc").Output);
        Assert.DoesNotContain("Pushed", Sync().Ok().Text());
    }

    [Fact]
    public void Other_dotfiles_are_merged_only_by_the_user()
    {
        var remote = NewRemote("strange", "main", ("README.md", "hello"), ("files/z/.zshrc", "theirs"));
        Git(Clone, "remote", "set-url", "origin", remote.Value);
        var stopped = Sync("--take", "mine").Exits(3).Says("shares no commit");
        Assert.False(FileSystem.Exists(Home / ".zshrc"));
        Obey(stopped, "merge");
        Sync().Ok();
        Assert.Equal(("theirs", Lines), (Read(".zshrc"), Read(".vimrc")));
    }

    [Fact]
    public void A_renamed_branch_is_not_made_again_even_after_a_prune()
    {
        PushFromThere("theirs\n" + Lines);
        Git(Origin, "branch", "-m", "live");
        Git(Origin, "branch", "master");
        Git(Clone, "fetch", "-qp");
        Write(Home / ".vimrc", Lines + "ours\n");
        Cli("apply", "--pull", "-y").Exits(3).Says("has no branch main");
        Obey(Sync().Exits(3), "-m live", "-u origin/live");
        Sync().Ok();
        Assert.Equal(("live master", $"theirs\n{Lines}ours\n"), (Branches(Origin), Read(".vimrc")));
    }

    [Fact]
    public void A_deleted_branch_is_published_again_only_when_asked()
    {
        Git(Origin, "update-ref", "-d", "refs/heads/main");
        var stopped = Sync().Exits(3);
        Assert.Equal("", Branches(Origin));
        Obey(stopped, "--unset-upstream");
        Sync().Ok();
        Assert.Equal("main", Branches(Origin));
    }

    [Fact]
    public void So_is_a_per_machine_one()
    {
        Git(Clone, "switch", "-qc", "laptop", "--track", "origin/main");
        Sync().Ok();
        Git(Origin, "branch", "-D", "laptop");
        Obey(Sync().Exits(3).Says("has no branch laptop"), "--unset");
        Sync().Ok();
        Assert.Equal("laptop main", Branches(Origin));
    }

    [Fact]
    public void The_hint_for_a_lower_layer_works_on_that_layer()
    {
        var team = NewRemote("shared", "main", ("files/t/.team", "team"));
        Git(Home, "clone", "-q", team.Value, "team");
        Write(Home / ".config/hearth/local.toml", "repos = ['~/team', '~/.dotfiles']\n");
        Git(team, "branch", "-m", "trunk");
        Obey(Cli("apply", "--pull", "-y").Exits(3), "-m trunk", "-u origin/trunk");
        Cli("apply", "--pull", "-y").Ok();
        Assert.Equal(("main", "trunk"), (Branches(Clone), Branches(Home / "team")));
    }

    [Theory]
    [InlineData("apply")]
    [InlineData("init", "--in-place")]
    public void A_head_that_names_no_branch_is_cloned_all_the_same(params string[] command)
    {
        Git(Origin, "symbolic-ref", "HEAD", "refs/heads/nowhere");
        Env["HOME"] = Directory.CreateDirectory((Root / "third").Value).FullName;
        Git(Origin, "branch", "-m", "main", "one");
        Git(Origin, "branch", "two", "one");
        Cli([.. command, Url, "-y"]).Exits(2).Says("one or two", "--branch");
        Git(Origin, "branch", "-D", "two");
        Cli([.. command, Url, "-y"]).Ok();
        Assert.Equal(Lines, Read(Root / "third" / (command is ["apply"] ? ".vimrc" : "files/v/.vimrc")));
        Sync().Ok();
        Assert.Equal("one", Branches(Origin));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_detached_head_is_led_back_with_its_commits(bool hasCommit)
    {
        Git(Clone, "switch", "-q", "--detach");
        if (hasCommit)
            Git(Clone, "commit", "-q", "--allow-empty", "-m", "detached");
        var head = Git(Clone, "rev-parse", "HEAD").Line;
        Obey(Cli("apply", "--pull", "-y").Ok().Says("on no branch"), "switch");
        Sync().Ok();
        Assert.Equal(head, Git(Origin, "rev-parse", "main").Line);
    }

    [Fact]
    public void A_tag_named_like_the_branch_changes_nothing()
    {
        Git(Origin, "tag", "main");
        Git(Clone, "tag", "origin/main");
        PushFromThere("theirs\n" + Lines);
        Write(Home / ".vimrc", Lines + "ours\n");
        Sync().Ok();
        Assert.Equal(
            ("main", $"theirs\n{Lines}ours\n"),
            (Branches(Origin), Git(Origin, "show", "refs/heads/main:files/v/.vimrc").Output)
        );
    }

    [Theory]
    [InlineData("remote.pushDefault")]
    [InlineData("branch.main.pushRemote")]
    [InlineData("remote.origin.pushurl")]
    public void Pushes_go_where_git_would_send_them_and_are_checked_against_what_is_there(string key)
    {
        Write(Other / ".vimrc", "let g:api_key = 'abc123def456'\n" + Lines);
        There("sync", "-y", "--allow-secrets").Ok();
        var (mine, shared) = (NewRemote("mine"), History(Origin));
        Git(Clone, "remote", "add", "mine", mine.Value);
        Git(Clone, "config", key, key.EndsWith("url", StringComparison.Ordinal) ? mine.Value : "mine");
        Sync().Exits(3).Says(".vimrc:1");
        Write(Clone / "files/n/.own", "my own");
        Sync("--allow-secrets").Ok();
        Assert.Equal(shared, History(Origin));
        Assert.Contains("my own", History(mine));
        Assert.DoesNotContain("Pushed", Sync().Ok().Text());

        PushFromThere("new", ".dotfiles/files/n/.new");
        Sync().Ok();
        Assert.Equal(Git(Clone, "rev-parse", "HEAD").Line, Git(mine, "rev-parse", "HEAD").Line);
        Git(Clone, "config", "--unset", key);
        Sync().Ok();
        Assert.Equal(("my own", "new"), (Read(".own"), Read(".new")));
    }

    [Fact]
    public void Each_of_several_push_addresses_is_checked()
    {
        Write(Home / ".vimrc", "let g:api_key = 'abc123def456'\n");
        Git(Clone, "commit", "-qam", "known there");
        Git(Clone, "push", "-q");
        var mirror = NewRemote("mirror");
        Git(Clone, "remote", "set-url", "--add", "origin", mirror.Value);
        Write(Clone / "files/n/.new", "new");
        Sync().Exits(3).Says(".vimrc:1");
        Sync("--allow-secrets").Ok();
        Assert.Equal(History(Origin), History(mirror));
    }

    [Fact]
    public void A_push_address_that_leads_nowhere_fails_only_when_something_waits()
    {
        Git(Clone, "config", "remote.origin.pushurl", "no-push");
        PushFromThere("theirs\n");
        Sync().Ok();
        Assert.Equal("theirs\n", Read(".vimrc"));
        Write(Home / ".vimrc", "ours\n");
        Sync().Exits(1).Says("cannot reach no-push");
    }

    [Fact]
    public void Status_names_each_machines_last_push()
    {
        (string Date, string Message)[] commits =
        [
            ("2020-01-01", "Update vim on laptop"),
            ("2020-01-02", "Merge origin/main on server"),
            ("2020-01-03", "vim: edit .vimrc\n\nHearth-Host: laptop"),
            ("2020-01-04", "Turn spelling on everywhere"),
            ("2020-01-05", "Update colours on startup\n\nHearth-Host: desk"),
        ];
        foreach (var (date, message) in commits)
        {
            Env["GIT_COMMITTER_DATE"] = $"{date}T12:00:00Z";
            Git(Clone, "commit", "-q", "--allow-empty", "-m", message);
        }
        Git(Clone, "push", "-q");
        Git(Clone, "commit", "-q", "--allow-empty", "-m", "Update vim on unpushed");
        Assert.Equal(
            ["desk 2020-01-05", "laptop 2020-01-03", "server 2020-01-02"],
            Cli("sync", "status", "-o", "json")
                .Ok()
                .Events("last_push")
                .Select(push => $"{push.Field("host")} {push.Field("time")![..10]}")
        );
        Cli("sync", "status").Ok().Says("last push", ", server");
    }
}
