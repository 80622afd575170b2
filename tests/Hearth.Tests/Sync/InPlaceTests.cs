using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

public class InPlaceTests : Sandbox
{
    private readonly string url;

    public InPlaceTests()
    {
        Write(Repo, (".vimrc", "1\n2\n3\n4\n5\n"), (".ssh/config", "Host a\n"), (".config/app/rc", "rc"));
        url = Publish();
        Write(Home, (".vimrc", "mine"), ("notes", "untracked"));
    }

    [Fact]
    public void Init_checks_out_with_backups_and_undo_gives_the_home_back()
    {
        var before = Snapshot.Of(Home);
        Cli("init", "--in-place", url, "-n").Ok().Says("~/.vimrc");
        Assert.Equal(before, Snapshot.Of(Home, everything: true));

        Assert.Equal(1, Cli("init", "--in-place", url, "-y", "-o", "json").Ok().Summary("backed_up"));
        Assert.True(FileSystem.Status(Home / ".vimrc").IsFile && !FileSystem.Exists(Home / ".git"));
        Assert.Equal(("700", ""), (ModeOf(Home / ".ssh"), Cli("repo", "status", "--porcelain").Ok().Output));
        Cli("status", "--check").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(
            before,
            Snapshot.Of(Home).Where(pair => !pair.Key.StartsWith(".dotfiles", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_bare_clone_that_was_never_checked_out_commits_no_deletions()
    {
        Git(Home, "clone", "-q", "--bare", url, ".dotfiles");
        Cli("sync", "-y").Exits(2).Says("init --in-place");
        Cli("add", "notes").Exits(2);
        Cli("init", "--in-place", "-y").Ok();
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void Undoing_an_old_add_keeps_what_was_pulled_since()
    {
        Cli("init", "--in-place", url, "-y").Ok();
        Cli("add", "notes").Ok();
        Write(Home / ".new", "mine");
        Write(Repo / ".new", "theirs");
        Commit(Repo);
        Git(Repo, "push", "-q", url, "main");
        Assert.Equal(1, Cli("sync", "-y", "-o", "json").Ok().Summary("backed_up"));
        Cli("undo", "2", "-y").Ok().Says("no longer tracked");
        Assert.Equal("D  notes", Cli("repo", "status", "--porcelain").Line);
        Cli("undo", "4", "-y").Ok();
        Assert.Equal("", Cli("repo", "status", "--porcelain").Output);
    }

    [Fact]
    public void Add_status_sync_and_undo_work()
    {
        Cli("init", "--in-place", url, "-y").Ok();
        Write(Home, (".tmux.conf", "t"), (".vimrc", "1\n2\n3\n4\nours\n"));
        Cli("add", "notes").Ok();
        Cli("undo", "-y").Ok();
        Cli("add", ".tmux.conf").Ok();
        Cli("status", "--check", "-d").Exits(3).Says("~/.tmux.conf", "edited", "-ours");

        Write(Repo, (".vimrc", "theirs\n2\n3\n4\n5\n"), ("notes", "now tracked"));
        Commit(Repo);
        Git(Repo, "push", "-q", url, "main");
        Cli("sync", "-y").Ok();
        Assert.Equal(
            ("theirs\n2\n3\n4\nours\n", "t"),
            (Read(".vimrc"), Git(Root / "origin.git", "show", "main:.tmux.conf").Output)
        );
        Cli("status", "--check").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(("1\n2\n3\n4\nours\n", "untracked"), (Read(".vimrc"), Read("notes")));
    }

    [Theory]
    [InlineData(
        "git clone -q --bare \"$0\" .cfg; git --git-dir=.cfg --work-tree=. checkout -qf; echo edited > .vimrc",
        "edited\n"
    )]
    [InlineData(
        "git clone -qn \"$0\" .cfg; git -C .cfg config core.worktree \"$HOME\"; git -C .cfg reset -q --hard; echo edited > .vimrc",
        "edited\n"
    )]
    [InlineData("git clone -q --bare \"$0\" .cfg", "1\n2\n3\n4\n5\n")]
    [InlineData("git clone -q \"$0\" .cfg", "1\n2\n3\n4\n5\n")]
    public void An_existing_repository_is_adopted_bare_or_not(string setup, string vimrc)
    {
        Run("sh", "-ec", setup, url).Ok();
        Cli("init", "--in-place", "--repo", ".cfg", "-y").Ok();
        Assert.Equal((vimrc, "rc"), (Read(".vimrc"), Read(".config/app/rc")));
        Cli("sync", "-y").Ok();
        Assert.Equal(vimrc, Git(Root / "origin.git", "show", "main:.vimrc").Output);
        Assert.Equal(3, Git(Root / "origin.git", "ls-tree", "-r", "main").Lines.Length);
    }

    [Fact]
    public void A_new_one_starts_empty_and_refuses_secrets()
    {
        Cli("init", "--in-place").Ok();
        Write(Home / ".netrc", "password swordfish\n");
        Cli("add", ".netrc").Exits(2);
        Cli("add", ".vimrc").Ok();
        Cli("sync", "-y").Ok().Says("no remote");
        Assert.Equal(".vimrc", Cli("repo", "ls-tree", "--name-only", "HEAD").Line);
        Cli("remove", ".vimrc", "-y").Ok();
        Assert.Equal(("mine", ""), (Read(".vimrc"), Cli("repo", "ls-files").Output));
    }
}
