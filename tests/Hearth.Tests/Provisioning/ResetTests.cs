using Hearth.Host.Storage;

namespace Hearth.Tests.Provisioning;

public class ResetTests : Sandbox
{
    public ResetTests()
    {
        Write(
            Repo,
            ("hearth.toml", "scripts.s = 'true'"),
            ("files/vim/.vimrc", "new"),
            ("files/t/.made.tmpl", "{{ os }}")
        );
        Write(Home / ".vimrc", "mine");
    }

    [Fact]
    public void Nuclear_leaves_the_home_as_it_was_before_hearth()
    {
        Cli("apply", Publish(), "-y").Ok();
        Cli("reset", "--nuclear", "-n").Ok().Says("~/.dotfiles", "for good");
        Assert.Equal("new", Read(".vimrc"));

        Cli("reset", "--nuclear", "-y").Ok();

        Assert.Equal(".vimrc", Assert.Single(FileSystem.List(Home)).Name);
        Assert.Equal("mine", Read(".vimrc"));
    }

    [Theory]
    [InlineData("echo edit >> .vimrc", "uncommitted changes (files/vim/.vimrc)")]
    [InlineData("git -C .dotfiles commit -qm more --allow-empty", "1 unpushed commit")]
    [InlineData("echo edit >> .vimrc; git -C .dotfiles stash -q", "unpushed commits")]
    [InlineData("echo notes >> .dotfiles/.git/info/exclude; touch .dotfiles/notes", "(notes)")]
    [InlineData("echo edit >> .made", "not in place: ~/.made")]
    public void Nuclear_needs_a_second_yes_to_lose_work(string work, string warning)
    {
        Cli("apply", Publish(), "-y").Ok();
        Run("sh", "-ec", work).Ok();

        Cli("reset", "--nuclear", "-y").Exits(3).Says(warning, "--force");
        Assert.True(FileSystem.Exists(Home / ".dotfiles") && FileSystem.Exists(Home / ".local/state/hearth/history"));

        Cli("reset", "--nuclear", "-y", "--force").Ok();
        Assert.Single(FileSystem.List(Home));
    }

    [Fact]
    public void Nuclear_does_not_pull_the_clone_from_under_another_tools_links()
    {
        Cli("init", Publish()).Ok();
        Run("ln", "-sf", ".dotfiles/files/vim/.vimrc", ".vimrc").Ok();
        Cli("apply", "-y").Ok();
        Cli("reset", "--nuclear", "-y").Exits(3).Says("lead into ~/.dotfiles: ~/.vimrc");
        Assert.Equal("new", Read(".vimrc"));
    }

    [Fact]
    public void Nuclear_keeps_a_repository_that_is_not_its_clone_and_the_key()
    {
        Write(Home / ".config/hearth/key.txt", "key");
        Apply().Ok();
        Cli("reset", "--nuclear", "-y", "--force").Ok();
        Assert.Equal(("new", "key"), (Read(Repo / "files/vim/.vimrc"), Read(".config/hearth/key.txt")));
    }

    [Fact]
    public void Nuclear_keeps_the_history_of_a_repository_that_is_kept_in_place()
    {
        Cli("init", "--in-place", "-y").Ok();
        Cli("reset", "--nuclear", "-y", "--force").Ok();
        Assert.True(FileSystem.Exists(Home / ".dotfiles/HEAD"));
    }

    [Fact]
    public void Without_a_level_there_is_a_menu_or_an_error()
    {
        Cli("apply", Publish(), "-y").Ok();
        Write(Home / ".dotfiles/notes", "");
        Cli("reset", "-y").Exits(2).Says("--soft, --hard and --nuclear");
        using var terminal = new Terminal(this, "hearth", "reset");

        terminal
            .Await("How far?")
            .Type("n")
            .Await("cannot be undone")
            .Type("y")
            .Await("Type 'delete'")
            .Type("y")
            .Await("[exit 3]");

        Assert.Equal(("mine", ""), (Read(".vimrc"), Read(".dotfiles/notes")));
    }
}
