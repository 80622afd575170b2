using Hearth.Host.Storage;

namespace Hearth.Tests.Adopting;

public class AdoptShortcutsTests : LivedInHome
{
    private const string Rc =
        "alias hi='show hi'\ngreet() { show \"$1\" there; }\n[ -f ~/.bash_private ] && . ~/.bash_private\n";

    [Fact]
    public void The_start_up_files_and_their_shortcuts_are_taken_in_one_transaction()
    {
        Write(Home / ".bashrc", Rc);
        Write(Home / ".bash_private", $"export GITHUB_TOKEN={Token}\nalias work='ssh inner'\n");

        Adopt("--shortcuts").Ok().Says("Imported 2 shortcuts").Says("~/.bash_private");

        Assert.Contains("show hi", Read(Dotfiles / "hearth.toml"));
        Assert.DoesNotContain("ssh inner", Read(Dotfiles / "hearth.toml"));
        Assert.DoesNotContain("show hi", Read(".bashrc"));
        Assert.Equal("[hi]\n[you][there]\n", Run("bash", "-ic", "hi; greet you").Output);
        Cli("status").Ok();

        Cli("undo", "-y").Ok();
        Assert.Equal(Rc, Read(".bashrc"));
        Assert.False(FileSystem.Status(Home / ".bashrc").IsLink);
    }

    [Fact]
    public void Shortcuts_can_follow_later_and_a_dry_run_moves_none()
    {
        Write(Home / ".bashrc", Rc);
        Adopt("--shortcuts", "-n").Ok().Says("shortcuts would then be moved");
        Adopt().Ok();

        Adopt("--shortcuts", "-n").Ok().Says("Would import 2 shortcuts");
        Assert.Equal(Rc, Read(".bashrc"));

        Adopt("--shortcuts").Ok().Says("hearth undo 2");
        Assert.DoesNotContain("show hi", Read(".bashrc"));
        Assert.Equal("[hi]\n", Run("bash", "-ic", "hi").Output);
    }
}
