using Hearth.Host.Disks;

namespace Hearth.Tests.Applying;

public class TryAndInitTests : Sandbox
{
    [Fact]
    public void Try_without_a_terminal_prints_what_it_made_and_leaves_nothing()
    {
        Directory.CreateDirectory(Env["TMPDIR"] = (Root / "tmp").Value);
        Cli("try").Ok().Says("~/.vimrc", "no sandbox");
        Assert.Empty(Snapshot.Of(Home, everything: true));
        Assert.Empty(Directory.GetDirectories(Env["TMPDIR"]));
    }

    [Fact]
    public void Try_gives_a_command_its_own_output_and_exit_code_and_touches_nothing_real()
    {
        Env["XDG_CONFIG_HOME"] = (Home / "real-config").Value;
        Write(Root / "outside", "not yours");
        Link(Repo / "files/sh/.zshrc", (Root / "outside").Value);
        Write(
            Repo,
            ("hearth.toml", "[aliases]\nhi = 'show hi'\n[scripts.s]\nrun = 'touch \"$MARK\"'\n"),
            ("files/a/.config/a/rc", "rc"),
            ("files/sh/.bashrc", "# mine\n")
        );
        Env["MARK"] = (Root / "ran").Value;
        var before = Snapshot.Of(Root, everything: true);

        var outcome = Cli(
                "try",
                Repo.Value,
                "--",
                "sh",
                "-c",
                "cat ~/.config/a/rc; echo edit >> ~/.config/a/rc; exit 7"
            )
            .Exits(7);
        Assert.Equal("rc", outcome.Output);
        Assert.Equal(before, Snapshot.Of(Root, everything: true));
    }

    [Fact]
    public void Try_opens_a_shell_with_the_starter_on_a_terminal()
    {
        using var terminal = new Terminal(this, "hearth", "try", "--shell", "bash");
        terminal
            .Await("not a sandbox")
            .Type("hearth status --check -q; show \"$?\" \"${HOME##*/}\"")
            .Await("[0][home]")
            .Type("exit")
            .Await("[exit 0]");
    }

    [Fact]
    public void Init_asks_writes_the_starter_and_commits_it_without_a_git_identity()
    {
        foreach (
            var name in Env
                .Keys.Where(name =>
                    name.EndsWith("_NAME", StringComparison.Ordinal)
                    || name.EndsWith("_EMAIL", StringComparison.Ordinal)
                )
                .ToList()
        )
            Env.Remove(name);
        using var terminal = new Terminal(this, "hearth", "init");
        terminal
            .Await("Your name")
            .Type("Ada \"{{x}}\" O'Example")
            .Await("Your email")
            .Type("ada@example.com")
            .Await("[exit 0]");

        Assert.Equal("ada@example.com", Cli("repo", "log", "--format=%ae").Ok().Line);
        Assert.DoesNotContain("\nshells =", Read(".dotfiles/hearth.toml"));
        Write(Home / ".dotfiles/files/t/.who.tmpl", "{{ user.name }}");
        Cli("apply", "-y", "--no-packages").Ok();
        Assert.Equal("Ada \"{{x}}\" O'Example", Read(".who"));
    }

    [Fact]
    public void Init_warns_when_git_would_ignore_the_config()
    {
        Write(Home / ".config/git/ignore", "*.toml\n");
        Cli("init", "--name", "A", "--email", "a@example.com").Ok().Says("git would ignore hearth.toml");
        Cli("repo", "ls-files").Says("hearth.toml");
    }

    [Fact]
    public void Init_neither_guesses_nor_overwrites()
    {
        Cli("init").Exits(2).Says("--yes");
        Cli("init", "-n").Ok().Says("hearth.toml");
        Assert.Empty(Snapshot.Of(Home, everything: true));
        Write(Home / ".dotfiles/mine", "mine");
        Cli("init", "-y").Exits(2).Says("not empty");
    }
}
