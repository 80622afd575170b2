using Hearth.Host.Storage;
using Hearth.Tests.Support;

namespace Hearth.Tests.Shells;

public class ImportMoveTests : ShellSandbox
{
    private const string Rc = """
        # Mine
        export GREETING="hi there"
        export PATH="$HOME/tools:$PATH"

        # Greets somebody
        greet() {
          for name; do show "$GREETING" "$name"; done
        }

        early() { EARLY=ran; }
        early
        if command -v show >/dev/null; then
          # The short one
          alias s='show short'
        else
          alias s=false
        fi
        if [ -d ~/tools ]; then
          alias t='show t'
        else
          KEPT=1
        fi
        alias a='show a'; alias b='show b'
        alias c='show c' d="show $(echo d)"

        """;

    private const string Left = """
        # Mine

        early() { EARLY=ran; }
        early
        # The short one
        if [ -d ~/tools ]; then
          :
        else
          KEPT=1
        fi
        alias c='show c' d="show $(echo d)"

        """;

    [Theory]
    [InlineData("bash", "link")]
    [InlineData("zsh", "copy")]
    [InlineData("bash", null)]
    public void What_is_moved_leaves_the_file_and_the_shell_does_the_same(string shell, string? mode)
    {
        var (name, line) = ($".{shell}rc", "greet Ada; s; t; a; b; c; d; tool; show $EARLY");
        var file = mode is null ? Home / name : Repo / "files/shell" / name;
        Write(file, Rc);
        Write(Home / "tools/tool", "#!/bin/sh\nshow tool\n");
        ApplyConfig($"shells = ['{shell}', 'fish']\n" + (mode is null ? "" : $"files.'~/{name}'.mode = '{mode}'\n"));
        var before = Interactive(shell, line).Ok().Output;

        Cli("alias", "import", "--move", name).Ok().Says("'early' also stays in the file: line 11", "'c' also stays");

        Assert.Contains(Left, Read(file));
        Assert.Contains(Left, Read(name));
        Assert.Equal(mode == "link", FileSystem.Status(Home / name).IsLink);
        Assert.Equal(before, Interactive(shell, line).Output);
        Assert.Equal("[hi there][Ada]\n[short]\n[tool]\n", Interactive("fish", "greet Ada; s; tool").Output);
        Assert.Contains("Greets somebody", Read(Repo / "hearth.toml"));
        Cli("status", "--check").Ok();
        Cli("undo", "-y").Ok();
        Assert.Equal(Rc, Read(file));
    }

    [Fact]
    public void Each_shell_keeps_its_own_meaning_and_what_a_start_needs_stays()
    {
        Write(
            Home,
            (".bashrc", "alias w='show bash'\r\nshopt -s histappend\r\n"),
            (".zshrc", "alias w='show zsh'\n. ~/.shared\nmark\n"),
            (".shared", $"mark() {{ export MARK=1; }}\nexport API_TOKEN={MadeUp.Token()}\nexport GONE=1\n"),
            (".bash_profile", "export PATH=~/.tool/bin:$PATH\neval \"$(tool init)\"\nexport LAST=1\n")
        );
        ApplyConfig("shells = ['bash', 'zsh']");

        var result = Cli("alias", "import", "--move", ".bashrc", ".zshrc", ".shared", ".bash_profile").Ok();

        result.Says(
            "API_TOKEN: it looks like a secret",
            "~/.zshrc:3 may need it",
            "'~/.tool/bin' also stays in the file: line 2"
        );
        Assert.DoesNotContain(MadeUp.Token(), result.Text() + Read(Repo / "hearth.toml"));
        Assert.Equal($"mark() {{ export MARK=1; }}\nexport API_TOKEN={MadeUp.Token()}\n", Read(".shared"));
        Assert.Contains("<<<\nshopt -s histappend\r\n", Read(".bashrc"));
        Assert.DoesNotContain("LAST", Read(".bash_profile"));
        Assert.Equal("[bash]\n", Interactive("bash", "w").Output);
        Assert.Equal("[zsh][1][1]\n", Interactive("zsh", "w $MARK $GONE").Output);
    }

    [Fact]
    public void Nothing_leaves_the_file_of_a_shell_without_a_hook_or_a_rendered_one()
    {
        Write(Home / ".zshrc", "alias a=b\n");
        Write(Repo / "files/bash/.bashrc.tmpl", "alias c={{ os }}\n");
        ApplyConfig("shells = ['bash']");

        Cli("alias", "import", "--move", ".zshrc", ".bashrc")
            .Ok()
            .Says("zsh would lose it", "not plain text", "Imported 2");

        Assert.Equal("alias a=b\n", Read(".zshrc"));
        Assert.Contains("alias c=linux", Read(".bashrc"));
    }

    [Fact]
    public void A_file_of_gh_aliases_becomes_gh_aliases()
    {
        ApplyConfig("shells = ['bash']");
        Write(Home / "aliases.yaml", "mine: pr list --author @me\ntagged: '!gh issue list --label \"$1\" | sort'\n");

        Cli("alias", "import", "aliases.yaml").Ok().Says("Imported 2 gh aliases");

        Assert.Contains("!gh issue list", Read(".config/gh/config.yml"));
        Assert.Equal("0\n", Cli("alias", "list", "--count").Output);
    }

    [Fact]
    public void Adding_warns_of_a_destructive_body_and_of_a_name_in_a_start_up_file()
    {
        Write(Home, (".bashrc", "for f in ~/.{aliases,other}; do . $f; done\n"), (".aliases", "\nwipe() { :; }\n"));
        ApplyConfig("shells = ['bash']");

        Cli("alias", "add", "wipe", "rm -rf")
            .Ok()
            .Says("'wipe' is destructive", "~/.aliases:2: 'wipe' is defined here too");
        Assert.Empty(Cli("alias", "add", "calm", "ls").Ok().Error);
    }
}
