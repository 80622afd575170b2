using Hearth.Host.Storage;

namespace Hearth.Tests.Layouts;

public class SmallLayoutTests : Foreign
{
    [Fact]
    public void Topics_link_what_ends_in_symlink_and_show_their_installers()
    {
        Touch(
            "git/gitconfig.symlink",
            "git/aliases.zsh",
            "git/local.symlink.example",
            "vim/vim.symlink/colors/dark",
            "system/env.zsh",
            "system/install.sh"
        );

        var configuration = Load();

        Assert.Equal(["~/.gitconfig < git/gitconfig.symlink", "~/.vim < vim/vim.symlink"], Sources(configuration));
        Assert.Equal(["system"], configuration.Root.Table("scripts").Keys);
        MigratesAlike();
    }

    [Fact]
    public void Dotctl_s_links_move_from_any_home_to_this_one()
    {
        Touch("nvim/init.lua", "tmux.conf", "Xresources", "unlinked");
        Write(
            Repo / "dotctl/config.yaml",
            "links:\n  nvim: /Users/ada/.config/nvim/\n  tmux:\n    conf: /home/bob/.tmux.conf\n  xresources: /root/.Xresources\n"
        );

        Assert.Equal(
            ["~/.Xresources < Xresources", "~/.config/nvim < nvim", "~/.tmux.conf < tmux.conf"],
            Sources(Load())
        );
        MigratesAlike();
    }

    [Fact]
    public void Zenops_sets_up_git_the_shell_and_the_packages_that_it_detects()
    {
        Touch("c/hx/config.toml", "c/hx/unlisted", "c/rc");
        Write(
            Repo / "config.toml",
            """
            user = { name = "Ada # Example", email = "ada@example.com" }
            git.signing = { type = "ssh", key = "~/.ssh/id.pub" }
            ssh.allowed_signers = [{ type = "manual", principal = "bob@example.com", key_type = "ssh-ed25519", key = "AAAA" }]
            conditions.servers = { all = ["linux", { hostname = "^(server|db-\\d)$" }] }

            [shell]
            type = "bash"
            environment.PAGER = '"less -R"'
            alias.hi = "'show hi'"

            [pkg.show]
            inputs.word = "for ${user.email}"
            detect.any = [{ when = "macos", then = { exists = "/nowhere" } }, { which = "show" }]
            configs = [{ type = ".config", name = "helix", source = "c/hx", symlinks = ["config.toml"] }]
            shell.env_init.bash = [{ type = "export", name = "WORD", value = "${word}" }, { type = "export", name = "NO", value = "${unset}", optional = true }, { type = "path_prepend", value = "~/tools" }]
            shell.interactive_init.bash = [{ type = "eval_output", command = ["echo", "MADE=yes"] }]

            [pkg.absent]
            detect.which = "nothing-such"
            install_hint.brew.packages = ["such"]
            configs = [{ type = "home", dir = ".absent", source = "c", symlinks = ["rc"] }]

            [pkg.server]
            when = "servers"
            configs = [{ type = "home", dir = ".server", source = "c", symlinks = ["rc"] }]
            """
        );
        Commit(Repo);

        Apply().Ok().Says("zenops layout", "brew install such");

        Assert.Equal(["~/.config/helix/config.toml", "~/.gitconfig", "~/.ssh/allowed_signers"], Targets(Load()));
        Assert.Equal("Ada # Example\n", Run("git", "config", "user.name").Output);
        Assert.Equal("~/.ssh/allowed_signers\n", Run("git", "config", "gpg.ssh.allowedSignersFile").Output);
        Assert.Equal("bob@example.com ssh-ed25519 AAAA\n", Read(".ssh/allowed_signers"));
        Run("bash", "-ic", "hi \"$PAGER\" \"$WORD\" \"$MADE\" \"${PATH%%:*}\"")
            .Says($"[hi][less -R][for ada@example.com][yes][{Home}/tools]");
        MigratesAlike();
        Assert.Contains(HomeOn(Migrated, "linux", "server", null), line =>
            line.StartsWith("~/.server/rc", StringComparison.Ordinal)
        );

        Write(Repo / "c/rc", "changed");
        Apply().Exits(3).Says("uncommitted");
    }

    [Fact]
    public void Zenops_names_what_it_cannot_do()
    {
        Write(
            Repo / "config.toml",
            "[shell]\ntype = 'zsh'\n[[ssh.allowed_signers]]\ntype = 'github'\n[[pkg.x.shell.env_init.zsh]]\ntype = 'line'\nline = '${unset}'\n"
        );

        Assert.Equal(
            [
                "config.toml:5: this action uses an input that has no value",
                "config.toml:3: only manual signers are supported",
            ],
            Skipped(Load())
        );
    }

    [Fact]
    public void Removing_a_generated_file_leaves_the_config_that_it_came_from()
    {
        Write(Repo / "config.toml", "[user]\nname = 'Ada'\n");
        Apply().Ok();

        Cli("remove", "~/.gitconfig", "-y").Says("the next apply uses it");

        Assert.True(FileSystem.IsFile(Repo / "config.toml"));
    }

    [Fact]
    public void A_hearth_config_does_not_hide_another_tool_s_own_file()
    {
        Touch("vimrc", "system/fonts/a");
        Write(Repo, ("install.conf.yaml", "- link: {~/.vimrc: }"), ("hearth.toml", "aliases.g = 'git'"));

        Assert.Equal(["~/.vimrc"], Targets(Load()));
    }

    [Theory]
    [InlineData("stow", "zsh/.zshrc", "rcm/.rcrc", "yadm/.config/yadm/x", "host-tools/.local/bin/x", "config.toml")]
    [InlineData("mirror", ".zshrc", ".vimrc", ".rcrc", ".emacs.d/#a##b#", "hooks/post-up")]
    [InlineData("yadm", ".zshrc", ".config/a/b/c##os.Linux")]
    [InlineData("chezmoi", "executable_dot_x", "files/a/b")]
    [InlineData("hearth", "files/a/.a", "files/b/b.symlink")]
    public void Detection_is_not_misled(string layout, params string[] paths)
    {
        Touch(paths);

        Assert.Equal(layout, Load().Repositories[0].Layout);
    }
}
