using Hearth.Config.Model;
using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

/// <summary>Repositories that no manager and no installer speaks for.</summary>
public class PlainLayoutTests : Foreign
{
    [Theory]
    [InlineData("zshrc _vimrc notes/todo", "~/.vimrc ~/.zshrc")]
    [InlineData("config/nvim/init.lua config/own/rc", "~/.config/nvim/init.lua ~/.config/own/rc")]
    [InlineData("init.lua lua/keys.lua art/logo.png", "~/.config/nvim/init.lua ~/.config/nvim/lua/keys.lua")]
    [InlineData("vim/vimrc vim/colors/dark.vim git/gitconfig", "~/.gitconfig ~/.vim/colors/dark.vim ~/.vimrc")]
    [InlineData("config/htop/htoprc config/kitty/kitty.conf", "~/.config/htop/htoprc ~/.config/kitty/kitty.conf")]
    [InlineData("i3/config i3/i3blocks.conf", "~/.config/i3/config ~/.config/i3/i3blocks.conf")]
    [InlineData("links/own/.config/own/rc links/own/.ownrc", "~/.config/own/rc ~/.ownrc")]
    [InlineData("desk/bashrc lap/bashrc inputrc", "~/.inputrc")]
    [InlineData("macos/zshrc linux/bashrc old/vimrc", "~/.bashrc")]
    [InlineData(".prettierrc .macos kitty/kitty.conf", "~/.config/kitty/kitty.conf")]
    [InlineData(".stow-local-ignore .zshrc", "~/.zshrc")]
    [InlineData("i3/config i3/x11/.xinitrc i3/bar/run", "~/.config/i3/bar/run ~/.config/i3/config ~/.xinitrc")]
    [InlineData("inputrc extra/dusk-theme/kitty/kitty.conf extra/dusk-theme/vim/colors/dusk.vim", "~/.inputrc")]
    [InlineData(".zshrc .zshrc.local.example", "~/.zshrc")]
    [InlineData("Archive/.screenrc zsh/.zshrc archivebox/.boxrc", "~/.boxrc ~/.zshrc")]
    [InlineData(
        ".opencode/init kitty/kitty.conf rofi/config.rasi",
        "~/.config/kitty/kitty.conf ~/.config/rofi/config.rasi"
    )]
    [InlineData("own/.own/rc own/.stow-local-ignore zsh/.zshrc notes/todo", "~/.own/rc ~/.zshrc")]
    public void Well_known_names_are_placed_and_nothing_else(string files, string targets)
    {
        Touch(files.Split(' '));

        Assert.Equal(targets.Split(' '), Targets(Load()));
        Cli("migrate", "--repo", Repo.Value, "--to", Migrated.Value, "-y").Ok();
        Assert.Equal(targets.Split(' '), Targets(Load(new([Migrated]))));
    }

    [Theory]
    [InlineData(".zshrc", "../.zshrc")]
    [InlineData("zshrc", "/Users/grace/.zshrc")]
    [InlineData("zsh/.zshrc", "../../.zshrc")]
    public void A_link_to_the_file_in_home_is_not_put_in_its_place(string link, string text)
    {
        Touch(link.Contains('/') ? "vim/.vimrc" : ".vimrc");
        Link(Repo / link, text);

        var configuration = Load();

        Assert.Equal(["~/.vimrc"], Targets(configuration));
        Assert.Contains(configuration.Repositories[0].LeftOut, left => left.Reason == "a link to home's own file");
    }

    [Fact]
    public void A_link_to_another_file_is_placed()
    {
        Touch(".bashrc");
        Link(Repo / ".profile", ".bashrc");
        Link(Repo / ".zshrc", "../private/.zshrc");

        Assert.Equal(["~/.bashrc", "~/.profile", "~/.zshrc"], Targets(Load()));
    }

    [Fact]
    public void What_stow_is_told_to_ignore_is_not_placed_by_its_name()
    {
        Touch(".zshrc", "spare/kitty/kitty.conf");
        Write(Repo / ".stow-local-ignore", "/spare\n");

        Assert.Equal(["~/.zshrc"], Targets(Load()));
    }

    [Fact]
    public void A_picture_of_the_root_folder_gives_this_users_home_and_the_system_files()
    {
        Touch("home/ada/.vimrc", "home/ada/bin/hello", "home/bob/.vimrc", "etc/app.conf", "notes/todo");

        var configuration = Load();

        Assert.Equal(
            ["/etc/app.conf < etc/app.conf", "~/.vimrc < home/ada/.vimrc", "~/bin/hello < home/ada/bin/hello"],
            Sources(configuration)
        );
        Assert.Equal(["home/bob/", "notes/"], configuration.Repositories[0].LeftOut.Select(left => left.Path));
        Directory.Delete((Repo / "home/bob").Value, recursive: true);
        MigratesAlike();
    }

    [Fact]
    public void A_manager_is_found_in_a_folder_or_by_its_command_in_the_readme()
    {
        Touch("own", "README.md");
        Write(Repo / "README.md", "Clone it, and run `rcup -x README.md`.\n");
        Assert.Contains("~/.own < own", Sources(Load()));

        Touch("home/dot_own");
        Write(Repo / "home/.chezmoiignore", "");
        Assert.Equal(["~/.own < home/dot_own"], Sources(Load()));
    }

    [Fact]
    public void The_plan_gives_the_reason_and_names_what_has_none()
    {
        Touch("zshrc", "mystery/rc");

        Apply().Ok().Says("a known name for zsh", $"left out, {LeftOut.Unplaced}: mystery/");

        Assert.False(FileSystem.Exists(Home / ".mystery"));
    }

    [Theory]
    [InlineData("flake.nix", "a Nix flake (flake.nix)")]
    [InlineData("roles/base/tasks/main.yml", "an Ansible play (roles)")]
    public void A_repository_of_which_nothing_is_understood_needs_the_user(string file, string seen)
    {
        Touch(file);

        Apply().Exits(3).Says("found no dotfiles to apply", seen);
    }

    [Fact]
    public void A_terminal_is_asked_where_each_folder_goes_and_the_answers_are_kept()
    {
        Touch("mystery/rc", "notes/todo");
        using var terminal = new Terminal(this, Binary.Value, "apply", Repo.Value);

        terminal.Await("Where does mystery/ go?").Type("nowhere").Await("a place starts with");
        terminal.Type("~/.config/mystery").Await("Where does notes/ go?").Type("");
        terminal.Await("Apply").Type("y").Await("[exit 0]");

        Assert.Equal("mystery/rc", Read(".config/mystery/rc"));
        Assert.Equal(["~/.config/mystery < mystery"], Sources(Load()));
    }

    [Theory]
    [InlineData("n", true)]
    [InlineData("y", false)]
    public void What_an_earlier_guess_placed_goes_only_after_a_question(string answer, bool stays)
    {
        Touch("zshrc", "mystery");
        Apply("--layout", "rcm").Ok();
        Apply("--layout", "plain").Ok().Says("hearth has put them here before: ~/.mystery");
        Assert.Equal("mystery", Read(".mystery"));
        using var terminal = new Terminal(this, Binary.Value, "apply", Repo.Value, "--layout", "plain");

        terminal.Await("Take them out of your home?").Type(answer).Await("[exit 0]");

        Assert.Equal(stays, FileSystem.Exists(Home / ".mystery"));
        Assert.Equal(["zshrc", "mystery"], [Read(".zshrc"), Read(Repo / "mystery")]);
    }
}
