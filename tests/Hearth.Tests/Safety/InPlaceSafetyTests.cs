using Hearth.Host.Storage;

namespace Hearth.Tests.Safety;

public class InPlaceSafetyTests : Sandbox
{
    [Fact]
    public void Git_starts_from_the_working_folder()
    {
        Cli("init", "--in-place", "-y").Ok();
        Write(Home, (".config/app/notes", "meant"), ("notes", "private"));
        (Command(Binary.Value, "repo", "add", "notes") with { Folder = Home / ".config/app" }).Capture().Ok();
        Assert.Equal(".config/app/notes", Cli("repo", "ls-files").Ok().Line);
        Assert.Equal(
            ".config/app/notes",
            (Command(Binary.Value, "repo", "ls-files") with { Folder = Root }).Capture().Ok().Line
        );
    }

    [Theory]
    [InlineData("echo mine > .app")]
    [InlineData("mkdir .app; echo mine > .app/deep")]
    [InlineData("ln -s gone .app")]
    public void What_stands_where_a_folder_must_go_is_backed_up(string obstacle)
    {
        Write(Repo, (".app/deep/rc", "theirs"), (".app/deep/more/rc", "more"));
        Run("sh", "-c", obstacle).Ok();
        var before = Snapshot.Of(Home);

        Cli("init", "--in-place", "-y", "--repo", (Root / "data").Value, Publish()).Ok();
        Assert.Equal(("theirs", "more"), (Read(".app/deep/rc"), Read(".app/deep/more/rc")));

        Cli("undo", "-y").Ok();
        Assert.Equal(before, Snapshot.Of(Home));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_sync_makes_a_folder_where_a_file_was(bool isTracked)
    {
        Write(Repo / (isTracked ? ".app" : ".other"), "mine");
        Cli("init", "--in-place", "-y", Publish()).Ok();
        Write(Home / ".app", "mine");
        File.Delete((Repo / ".app").Value);
        Write(Repo / ".app/rc", "theirs");
        Commit(Repo);
        Git(Repo, "push", "-q", (Root / "origin.git").Value, "main");

        Assert.Equal(isTracked ? 0 : 1, Cli("sync", "-y", "--force", "-o", "json").Ok().Summary("backed_up"));
        Assert.Equal("theirs", Read(".app/rc"));
    }

    [Fact]
    public void A_mode_reaches_the_next_machine_and_comes_back_after_plain_git()
    {
        Write(Repo / ".vimrc", "");
        var url = Publish();
        Cli("init", "--in-place", "-y", url).Ok();
        Write(Home / ".mailrc", "account home");
        Chmod(Home / ".mailrc", "600");
        Cli("add", "-y", ".mailrc").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal((".vimrc", false), (Cli("repo", "ls-files").Line, FileSystem.Exists(Home / ".config")));
        Cli("add", "-y", ".mailrc").Ok();
        Cli("sync", "-y").Ok();

        Env["HOME"] = (Root / "other").Value;
        Cli("init", "--in-place", "-y", url).Ok();
        Assert.Equal("600", ModeOf(Root / "other/.mailrc"));
        Chmod(Root / "other/.mailrc", "644");
        Assert.Empty(Cli("apply", "-y").Ok().Error);
        Assert.Equal("600", ModeOf(Root / "other/.mailrc"));
    }
}
