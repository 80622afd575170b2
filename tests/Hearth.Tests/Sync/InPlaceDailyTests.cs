using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Tests.Sync;

/// <summary>Everyday work on two machines whose repository is kept in place.</summary>
public class InPlaceDailyTests : Sandbox
{
    public InPlaceDailyTests()
    {
        Write(Repo, (".vimrc", "vim\n"), (".inputrc", "input\n"));
        var url = Publish();
        Cli("init", "--in-place", url, "-y").Ok();
        There("init", "--in-place", url, "-y").Ok();
    }

    private AbsPath Other => Root / "other";

    [Fact]
    public void An_alias_and_a_new_file_in_a_tracked_folder_are_sent()
    {
        Write(Home / ".config/app/rc", "rc");
        Cli("add", ".config/app", "-y").Ok();
        Spread();
        Cli("alias", "add", "gs", "git status").Ok();
        Write(Home / ".config/app/new", "new");
        Cli("status").Ok().Says("~/.config/app/new");
        Spread();
        Assert.Equal("new", Read(Other / ".config/app/new"));
        There("alias", "list").Ok().Says("git status");
    }

    [Fact]
    public void Renames_are_sent_and_yes_restores_a_deleted_file()
    {
        Run("mv", ".vimrc", ".exrc").Ok();
        File.Delete((Home / ".inputrc").Value);
        Cli("status").Ok().Says("renamed", "missing");
        Spread();
        Cli("mv", ".exrc", ".config/vim/vimrc").Ok();
        Spread();
        Assert.Equal(
            ("vim\n", "input\n", "input\n"),
            (Read(Other / ".config/vim/vimrc"), Read(".inputrc"), Read(Other / ".inputrc"))
        );
        Assert.False(FileSystem.Exists(Other / ".vimrc") || FileSystem.Exists(Other / ".exrc"));
    }

    [Fact]
    public void Only_remove_with_delete_takes_a_file_off_the_other_machine()
    {
        Cli("remove", ".vimrc", "-y").Ok();
        Cli("remove", "--delete", ".inputrc", "-y").Ok();
        Spread();
        Assert.Equal(("vim\n", "vim\n"), (Read(".vimrc"), Read(Other / ".vimrc")));
        Assert.False(FileSystem.Exists(Home / ".inputrc") || FileSystem.Exists(Other / ".inputrc"));
        Assert.DoesNotContain(".vimrc", There("repo", "ls-files").Ok().Output);
    }

    private void Spread()
    {
        Cli("sync", "--force", "-y").Ok();
        There("sync", "--force", "-y").Ok();
        Cli("status", "--check").Ok().Says("Up to date");
        There("status", "--check").Ok().Says("Up to date");
    }

    private Outcome There(params IEnumerable<string> arguments) =>
        (Command(Binary.Value, arguments) with { Machine = Machine.With(("HOME", Other.Value)) }).Capture();
}
