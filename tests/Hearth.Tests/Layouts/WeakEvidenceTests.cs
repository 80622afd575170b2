namespace Hearth.Tests.Layouts;

/// <summary>A shape or a name gives way where the repository shows that it is installed in another way.</summary>
public class WeakEvidenceTests : Foreign
{
    [Fact]
    public void Stowing_two_folders_is_not_mirroring_the_repository()
    {
        Touch(".config/kitty/kitty.conf", ".config/i3/config", "home/.bashrc", ".fonts/a", ".local/b", "usr/c");
        Write(Repo / ".stow-local-ignore", "");
        Write(Repo / "Makefile", "all:\n\tstow -t ~/.config .config --ignore=i3\n\tstow -t ~ home\n");

        Assert.Equal(["~/.bashrc", "~/.config/kitty/kitty.conf"], Targets(Load()));
    }

    [Theory]
    [InlineData("nvim kitty foot", "~/.config/foot ~/.config/kitty ~/.config/nvim")]
    [InlineData("nvim", "~/.config/foot/foot.ini ~/.config/kitty/kitty.conf ~/.config/nvim ~/.config/rofi/config.rasi")]
    public void What_a_script_does_not_pick_from_a_folder_stays_out_if_it_picks_most(string picked, string targets)
    {
        Touch("apps/nvim/init.lua", "apps/kitty/kitty.conf", "apps/foot/foot.ini", "apps/rofi/config.rasi");
        Write(Repo / "install.sh", $"for app in {picked}; do ln -s $PWD/apps/$app ~/.config/$app; done");

        Assert.Equal(targets.Split(' '), Targets(Load()));
    }

    [Fact]
    public void A_script_of_one_name_in_each_folder_is_that_folders_installer()
    {
        Touch(".config/a/rc", ".config/b/rc", ".config/c/rc", ".config/keyboard/deep/layout.json");
        foreach (var (name, place) in new[] { ("a", ".arc"), ("b", ".config/b/rc"), ("c", "Library/c/rc") })
            Write(Repo / $".config/{name}/put.sh", $"ln -s \"$(dirname \"$0\")/rc\" ~/{place}");

        Assert.Equal(["~/.arc", "~/.config/b/rc"], Targets(Load()));
    }

    [Fact]
    public void A_name_does_not_overrule_the_row_of_a_table()
    {
        Touch("parts/one", "parts/two", "parts/three", "apps/ghostty/config");
        Write(
            Repo / "install.py",
            """
            link("parts/one", "~/.one")
            link("parts/two", "~/.two")
            link("parts/three", "~/.three")
            link("apps/ghostty/config", "~/Library/ghostty/config")
            """
        );

        Assert.Equal(["~/.one", "~/.three", "~/.two"], Targets(Load()));
    }

    [Theory]
    [InlineData("./kitty/kitty.conf")]
    [InlineData("link \"${clone}/kitty\"")]
    public void With_Home_Manager_a_name_counts_only_if_a_module_has_it(string source)
    {
        Touch("kitty/kitty.conf", "misc/vimrc", "misc/default.nix");
        Write(Repo / "home.nix", $"{{ imports = [ ./misc ]; xdg.configFile.kitty.source = {source}; }}");

        Assert.Equal(["~/.config/kitty/kitty.conf"], Targets(Load()));
    }

    [Theory]
    [InlineData(".checker.yml modules/own.nix")]
    [InlineData(".env_sample notes/todo")]
    [InlineData("ansible.cfg roles/own/tasks/main.yml")]
    public void A_tools_settings_alone_are_not_for_home(string files)
    {
        Touch(files.Split(' '));

        Assert.Empty(Targets(Load()));
    }

    [Fact]
    public void A_file_goes_where_the_one_beside_it_reads_it()
    {
        Touch("zshrc.mine", "zshrc.former");
        Write(Repo / "zshrc", "source $HOME/.zshrc.mine\n# source ~/.zshrc.former\n");

        Assert.Equal(["~/.zshrc", "~/.zshrc.mine"], Targets(Load()));
    }

    [Fact]
    public void A_folder_with_local_bin_is_a_picture_of_home()
    {
        Touch("parts/bin/.local/bin/own", "parts/state/.local/cache");

        Assert.Equal(["~/.local/bin/own"], Targets(Load()));
    }

    [Fact]
    public void A_script_that_reads_its_helper_from_above_starts_in_its_own_folder()
    {
        Touch("ruff/ruff.toml");
        Write(Repo / "helper", "put() { ln -s \"$PWD/$1\" \"$2\"; }");
        Write(Repo / "ruff/install.sh", "source ../helper\nput ruff.toml ~/ruff.toml\n");

        Assert.Equal(["~/ruff.toml"], Targets(Load()));
    }

    [Fact]
    public void An_unclear_line_in_one_folder_does_not_open_another_to_guesses()
    {
        Touch("lazygit/config.yml", "notes/rc", "kitty/kitty.conf");
        Write(Repo / "lazygit/install.sh", "ln -s $PWD/lazygit/config.yml ~/Library/lazygit/config.yml");
        Write(Repo / "notes/install.sh", "ln -s $PWD/notes/rc $(find-vault)/rc");

        Assert.Equal(["~/.config/kitty/kitty.conf"], Targets(Load()));
    }

    [Theory]
    [InlineData("flake.nix", 1)]
    [InlineData("flake.nix m/a.nix m/b.nix m/c.nix m/d.nix", 0)]
    public void A_flake_sets_names_aside_only_if_it_has_several_modules(string modules, int placed)
    {
        Touch([.. modules.Split(' '), "misc/vimrc"]);

        Assert.Equal(placed, Targets(Load()).Length);
    }

    [Fact]
    public void A_setup_page_is_read_as_a_readme_is()
    {
        Touch("own");
        Write(Repo / "Setup.md", "```sh\nln -s ~/dotfiles/own ~/.own\n```\n");

        Assert.Equal(["~/.own"], Targets(Load()));
    }

    [Theory]
    [InlineData(".config/checker.yml .env.dist bin/deploy roles/own/notes")]
    [InlineData(".claude/settings.json roles/own/notes")]
    [InlineData(".env_sample bin/start.sh roles/own/notes")]
    [InlineData("wizard/.tool-versions wizard/go.mod wizard/main.go")]
    [InlineData(".dotfiles/notes/todo")]
    public void A_projects_own_files_do_not_make_a_picture_of_home(string files)
    {
        Touch(files.Split(' '));

        Assert.Empty(Targets(Load()));
    }

    [Fact]
    public void One_unclear_line_does_not_open_a_thorough_installer_to_guesses()
    {
        Touch("own/a", "own/b", "own/c", "own/d", "own/e", "vimrc");
        Write(Repo / "install.sh", "for f in a b c d e; do ln -s $PWD/own/$f ~/.$f; done\nln -s $(ask) ~/.asked\n");

        Assert.Equal(["~/.a", "~/.b", "~/.c", "~/.d", "~/.e"], Targets(Load()));
    }

    [Fact]
    public void A_folder_of_which_a_part_goes_outside_home_is_not_placed_by_its_name()
    {
        Touch("kitty/kitty.conf", "foot/foot.ini", "foot/for-all.ini");
        Write(Repo / "install.sh", "sudo cp foot/for-all.ini /etc/foot.ini");

        Assert.Equal(["~/.config/kitty/kitty.conf"], Targets(Load()));
    }

    [Fact]
    public void Where_zsh_is_moved_out_of_home_its_neighbours_are_too()
    {
        Touch("config/kitty/kitty.conf", "config/foot/foot.ini", "config/own/.psqlrc", "config/zsh/.zshrc");
        Write(Repo / "config/zsh/.zshenv", "export ZDOTDIR=$HOME/.config/zsh");

        Assert.Equal(
            [
                "~/.config/foot/foot.ini",
                "~/.config/kitty/kitty.conf",
                "~/.config/own/.psqlrc",
                "~/.config/zsh/.zshrc",
                "~/.zshenv",
            ],
            Targets(Load())
        );
    }
}
