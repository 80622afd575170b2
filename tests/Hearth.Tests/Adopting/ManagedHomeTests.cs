using Hearth.Host.Storage;

namespace Hearth.Tests.Adopting;

public class ManagedHomeTests : LivedInHome
{
    [Fact]
    public void A_stowed_home_is_pointed_to_its_repository_and_a_url_uses_that_clone()
    {
        var url = Clone("src/config", "vim/.vimrc", "git/.gitconfig", "sh/.inputrc");
        Run("stow", "-d", "src/config", "-t", ".", "vim", "git").Ok();

        Adopt().Exits(3).Says("hearth apply ~/src/config");
        Cli("status").Exits(2).Says("hearth apply ~/src/config");
        Cli("init", "-n").Ok().Says("hearth apply ~/src/config");
        Cli("apply", url, "-y").Ok().Says("using ~/src/config");

        Assert.False(FileSystem.Exists(Dotfiles));
        Assert.Equal(Home / "src/config/sh/.inputrc", FileSystem.Resolve(Home / ".inputrc"));
        Files(".nanorc");
        Adopt().Ok();
        Assert.Equal(Home / "src/config/nano/.nanorc", FileSystem.Resolve(Home / ".nanorc"));
    }

    [Fact]
    public void Chezmoi_yadm_and_a_bare_repository_are_recognised()
    {
        Files(".local/share/chezmoi/dot_vimrc", ".vimrc");
        Adopt().Exits(3).Says("chezmoi manages", "hearth apply ~/.local/share/chezmoi");
        Directory.Delete((Home / ".local").Value, recursive: true);

        Run("sh", "-c", "yadm init && yadm add .vimrc && yadm commit -qm first").Ok();
        Adopt().Exits(3).Says("yadm manages", "hearth init --in-place --repo ~/.local/share/yadm/repo.git");

        Directory.Move((Home / ".local/share/yadm/repo.git").Value, (Home / ".cfg").Value);
        Cli("status").Exits(2).Says("a bare repository manages", "--repo ~/.cfg");
        Cli("init", "--in-place", "--repo", "~/.cfg", "-y").Ok();
        Cli("status", "--check").Ok();
    }

    [Fact]
    public void A_link_into_a_theme_or_a_framework_is_no_manager()
    {
        Clone("src/colours", "dark");
        Clone(".zprezto", "runcoms/zshrc", "runcoms/zlogin");
        Link(Home / ".dircolors", "src/colours/dark");
        Link(Home / ".zshrc", ".zprezto/runcoms/zshrc");
        Link(Home / ".zlogin", ".zprezto/runcoms/zlogin");
        Files(".vimrc");
        Adopt().Ok();
        Assert.Equal([".vimrc"], Taken);
    }
}
