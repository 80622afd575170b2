using Hearth.Host.Storage;
using Hearth.Tests.Config;

namespace Hearth.Tests.Layouts;

public class StowAndMirrorTests : Loading
{
    [Theory]
    [InlineData("", "")]
    [InlineData("--ignore=.bak\n--ignore cache", "")]
    [InlineData("", "# a comment\n.*\\.bak  # why\n^/docs\nsub/deep\n\\#.*\n")]
    public void Packages_give_the_files_that_stow_links(string stowrc, string localIgnore)
    {
        Touch(
            "a/.arc",
            "a/README.md",
            "a/LICENSE",
            "a/COPYING",
            "a/.gitignore",
            "a/.d/README.md",
            "a/.d/x~",
            "a/.d/#x#",
            "a/.d/.#x",
            "a/.d/x,v"
        );
        Touch(
            "a/.d/CVS/x",
            "a/.d/x.bak",
            "a/docs/x",
            "a/.d/docs/x",
            "a/.d/sub/deep/x",
            "a/.d/cache/x",
            "b/.config/b/b",
            "b/bin/tool"
        );
        Write(Repo / ".stowrc", stowrc);
        if (localIgnore != "")
            Write(Repo / "a/.stow-local-ignore", localIgnore);

        var ours = Targets(Load());

        (Command("stow", "--no-folding", "-t", Home.Value, "a", "b") with { Folder = Repo }).Capture().Ok();
        // With a list of its own, Stow links what editors leave behind.
        var linked = FileSystem.FilesBelow(Home).Where(file => file.Name is not ("x~" or ".#x"));
        Assert.Equal(linked.Select(Machine.Places.Abbreviate).Order(StringComparer.Ordinal), ours);
    }

    [Fact]
    public void Folders_that_are_not_packages_are_left_out_and_named()
    {
        Touch(
            "zsh/.zshrc",
            "git/.gitconfig",
            "tools/bin/t",
            "sops/.sops.yaml",
            "scripts/setup.sh",
            "agents/.gitkeep",
            "vendor/fzf/.vimrc",
            ".ripgreprc",
            "Makefile",
            "README.md",
            ".github/x"
        );
        Touch("theme/.git", "theme/.zunit.yml", "theme/theme.zsh");

        var configuration = Load();

        Assert.Equal(["~/.gitconfig", "~/.ripgreprc", "~/.sops.yaml", "~/.zshrc", "~/bin/t"], Targets(configuration));
        Assert.Equal(
            [".github/", "Makefile", "README.md", "agents/", "scripts/", "theme/", "vendor/"],
            configuration.Repositories[0].LeftOut.Select(item => item.Path)
        );
    }

    [Fact]
    public void Dot_names_are_translated_at_every_depth_but_never_into_a_git_folder_in_home()
    {
        Touch("git/dot-git/hooks/x", "git/dot-config/git/dot-ignore");
        var configuration = Load();

        Assert.Equal(["~/.config/git/.ignore"], Targets(configuration));
        Assert.Contains("~/.git", Assert.Single(configuration.Notices).Message, StringComparison.Ordinal);
        Assert.Equal(Repo / "vim/dot-vimrc", configuration.Repositories[0].PlaceFor(Home / ".vimrc", "vim"));
    }

    [Theory]
    [InlineData("--target=~/.config", "nvim/init.lua", "~/.config/nvim/init.lua")]
    [InlineData("-t $HOME/.config", "nvim/nvim/init.lua", "~/.config/nvim/init.lua")]
    [InlineData("--target=/Users/someone --dir=/Users/someone/dots/pkgs", "pkgs/vim/.vimrc", "~/.vimrc")]
    [InlineData("--target=../..", "vim/.vimrc", "~/.vimrc")]
    [InlineData("", "stow/vim/.vimrc", "~/.vimrc")]
    public void The_stowrc_says_where_packages_are_and_where_they_go(string stowrc, string file, string target)
    {
        Touch(file, "README.md");
        Write(Repo / ".stowrc", stowrc);
        Assert.Equal([target], Targets(Load()));
    }

    [Fact]
    public void Alternatives_are_held_until_something_chooses()
    {
        Touch("zsh-linux/.zshrc", "zsh-linux/.linux", "zsh-mac/.zshrc", "vim/.vimrc");
        string[] mac = ["~/.vimrc < vim/.vimrc", "~/.zshrc < zsh-mac/.zshrc"];

        Assert.Equal(
            [".linux", ".zshrc"],
            Load().Files.Where(file => file.Held is not null).Select(file => file.Target.Name).Order()
        );
        Assert.Contains("zsh-linux and zsh-mac", Assert.Single(Load().Notices).Message, StringComparison.Ordinal);
        Assert.Equal(mac, Sources(Load(Options with { Only = ["zsh-mac"] })));

        Link(Home / ".zshrc", "../repo/zsh-mac/.zshrc");
        Assert.Equal(mac, Sources(Load()));
        Assert.Contains("~/.zshrc < zsh-linux/.zshrc", Sources(Load(Options with { Only = ["zsh-linux"] })));

        Local("topics.zsh-mac = false");
        Assert.Contains("~/.zshrc < zsh-linux/.zshrc", Sources(Load()));
        Assert.All(Load().Files, file => Assert.Null(file.Held));
    }

    [Fact]
    public void A_config_added_to_a_stow_repository_keeps_its_packages()
    {
        Touch("vim/.vimrc", "system/.inputrc", "files/.dircolors");
        var configuration = Load("aliases.g = 'git'");
        Assert.Equal(
            ("stow", 3, "git"),
            (
                configuration.Repositories[0].Layout,
                configuration.Files.Count,
                configuration.Root.Table("aliases").Text("g")
            )
        );
    }

    [Fact]
    public void A_mirror_leaves_out_what_serves_the_repository()
    {
        Touch(
            ".vimrc",
            ".vim/undo/.gitkeep",
            ".config/a/b",
            ".config/a/.gitignore",
            "bin/t",
            "init/theme",
            "brew.sh",
            "LICENSE-MIT.txt",
            ".gitignore",
            ".git/HEAD"
        );
        var configuration = Load();

        Assert.Equal(
            ["~/.config/a/.gitignore", "~/.config/a/b", "~/.vim/undo/.gitkeep", "~/.vimrc", "~/bin/t"],
            Targets(configuration)
        );
        Assert.Equal(["a", "bin", "vim"], configuration.Topics);
        Assert.Equal(
            [
                ".gitignore: belongs to the repository",
                "LICENSE-MIT.txt: licence",
                "brew.sh: installer",
                "init/: not a dotfile",
            ],
            configuration.Repositories[0].LeftOut.Select(item => $"{item.Path}: {item.Reason}")
        );
    }

    [Fact]
    public void A_mirrors_gitignore_is_applied_when_its_gitconfig_names_it()
    {
        Write(Repo, (".gitignore", ""), (".gitconfig", "[core]\n\texcludesfile = ~/.gitignore\n"));
        Assert.Equal(["~/.gitconfig", "~/.gitignore"], Targets(Load()));
        Touch("gitignore");
        Assert.Equal(["~/.gitconfig < .gitconfig", "~/.gitignore < gitignore"], Sources(Load()));
    }

    [Fact]
    public void A_mirror_made_for_stow_follows_its_ignore_list()
    {
        Touch(".zshrc", ".private", "notes/a", "wallpapers/w", ".config/a/secret", ".config/a/b");
        Write(Repo / ".stow-local-ignore", "\\.private\nnotes\n^/\\.config/a/secret\n");
        Assert.Equal(["~/.config/a/b", "~/.zshrc", "~/wallpapers/w"], Targets(Load()));
    }

    [Fact]
    public void The_layout_can_be_named()
    {
        Touch(".bashrc", ".own", "vim/.vimrc");
        Assert.Equal(["~/.bashrc", "~/.own", "~/.vimrc"], Targets(Load()));
        Assert.Equal(["~/.bashrc", "~/.own"], Targets(Load(Options with { Layout = "mirror" })));
        Assert.Equal(["~/.vimrc"], Targets(Load(Options with { Layout = "stow" })));
        Assert.Equal(["~/.vimrc"], Targets(Load("layout = 'stow'")));
        Refused(() => Load(Options with { Layout = "stwo" }), "did you mean 'stow'?");
    }
}
