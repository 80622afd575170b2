using Hearth.Host.Storage;
using Hearth.Tests.Shells;

namespace Hearth.Tests.Shipping;

public class CompletionTests : ShellSandbox
{
    public CompletionTests()
    {
        Write(Repo, ("files/neovim/.n", ""), ("files/$(touch pwned)/.p", ""));
        Configure(
            "[aliases]\ngreeting = 'show hi'\n[packages]\nripgrep = { install = false }\n[profiles.office]\n[targets]\n'work@ec2' = 'host'\n"
        );
        Apply("--no-packages").Ok();
    }

    [Theory]
    [InlineData("ap", "apply")]
    [InlineData("remote st", "status")]
    [InlineData("apply --no-b", "--no-backup")]
    [InlineData("--color al", "always")]
    [InlineData("apply --only ne", "neovim")]
    [InlineData("-q status --profile o", "office")]
    [InlineData("alias remove gr", "greeting")]
    [InlineData("packages install ri", "ripgrep")]
    [InlineData("enter w", "work@ec2")]
    [InlineData("undo ", "1")]
    public void It_offers_commands_flags_and_live_values(string line, string expected)
    {
        var words = line.Split(' ');
        Assert.Equal(
            [expected],
            Cli(["__complete", "--", .. words[..^1], "." + words[^1]])
                .Ok()
                .Lines[1..]
                .Select(offer => offer.Split('\t')[0])
        );
    }

    [Fact]
    public void A_broken_config_prints_nothing_at_the_prompt()
    {
        Configure("[[[");
        Assert.Equal("none\n", Cli("__complete", "--", "apply", "--only", ".").Ok().Text());
    }

    [Theory]
    [MemberData(nameof(Five))]
    public void A_hooked_shell_completes_with_tab(string shell)
    {
        Write(Home / "some-file", "");
        using var session = Open(shell);
        session.Completes("hearth apply --only neo", "--only neovim");
        session.Completes("hearth enter wo", "work@ec2");
        session.Completes("hearth add some-f", "some-file");
        Assert.False(FileSystem.Exists(Home / "pwned"));
    }

    [Fact]
    public void Zsh_completes_after_compinit_too()
    {
        Write(Home / ".zshrc", "autoload -Uz compinit; compinit -uD\n" + Read(".zshrc"));
        using var session = Open("zsh");
        session.Completes("hearth apply --only neo", "--only neovim");
        session.Completes("hearth hist", "hearth history");
    }

    [Fact]
    public void Elvish_completes_from_the_printed_script()
    {
        Write(Home / "rc.elv", Cli("completions", "elvish").Ok().Output + "set edit:prompt = { put 'ready> ' }\n");
        using var terminal = new Terminal(
            this,
            "elvish",
            "-rc",
            "rc.elv",
            "-db",
            (Root / "db").Value,
            "-sock",
            (Root / "sock").Value
        );
        terminal.Await("ready>");
        foreach (var c in "hearth apply --only neo")
            terminal.Press(c == ' ' ? "Space" : c.ToString());
        terminal.Press("Tab").Await("neovim");
    }
}
