using Hearth.Host.Processes;

namespace Hearth.Tests.Files;

public class BlockPlaceTests : PartSandbox
{
    private const string Open = "# >>> hearth part >>>\n";
    private const string Close = "# <<< hearth part <<<\n";
    private const string XmlBlock = "<!-- >>> hearth part >>> -->\n<b/>\n<!-- <<< hearth part <<< -->\n";
    private const string Hosts = "ServerAliveInterval 33\nUser all\n\nHost new.invalid\n  Port 2\n";

    [Theory]
    [InlineData(
        "a.toml",
        "x = [\n[1],\n]\n# on t\n[t]\n",
        "k = 1\n[u]\n",
        $"x = [\n[1],\n]\n{Open}k = 1\n[u]\n{Close}# on t\n[t]\n"
    )]
    [InlineData("a.toml", "[t]\n", "[u]\n", $"[t]\n{Open}[u]\n{Close}")]
    [InlineData("a.ini", "x=1\n[s]\n", "k=1\n", "x=1\n; >>> hearth part >>>\nk=1\n; <<< hearth part <<<\n[s]\n")]
    [InlineData(
        "fonts.conf",
        "<?xml version='1.0'?>\n<a>\n</a>\n<!-- </c> -->\n",
        "<b/>",
        $"<?xml version='1.0'?>\n<a>\n{XmlBlock}</a>\n<!-- </c> -->\n"
    )]
    [InlineData(
        "a.plist",
        "<plist>\n<dict>\n</dict>\n</plist>",
        "<b/>",
        $"<plist>\n<dict>\n{XmlBlock}</dict>\n</plist>"
    )]
    [InlineData("a.xml", "<a></a>", "<b/>", $"<a>\n{XmlBlock}</a>")]
    [InlineData(
        "a.lua",
        "c = {}\nreturn c\n",
        "x()",
        "c = {}\n-- >>> hearth part >>>\nx()\n-- <<< hearth part <<<\nreturn c\n"
    )]
    [InlineData(".xinitrc", "a\nexec wm\n# end\n", "b", $"a\n{Open}b\n{Close}exec wm\n# end\n")]
    [InlineData(".profile", "a &&\nexec wm\n", "b", $"a &&\nexec wm\n{Open}b\n{Close}")]
    [InlineData(".bashrc", "a\\\n", "b", $"a\\\n\n{Open}b\n{Close}")]
    [InlineData(".bashrc", "a\r\nb\r", "c\r\n", $"a\r\nb\r\n{Open}c\n{Close}")]
    [InlineData("rc", "a\r\nb\nc\n", "d", $"a\r\nb\nc\n{Open}d\n{Close}")]
    [InlineData("rc", "a\rb", "c", "a\rb\r# >>> hearth part >>>\rc\r# <<< hearth part <<<\r")]
    public void A_block_goes_where_its_format_needs_it(string name, string before, string body, string after)
    {
        Write(Home / name, before);
        Own(name, "block", body);
        Assert.Equal(after, Read(name));
        Cli("status", "--check").Ok();
        Disown();
        Assert.Equal(before, Read(name));
    }

    [Theory]
    [InlineData("Host old.invalid\n  User me\n")]
    [InlineData("match host old.invalid\r\n  User me")]
    [InlineData("Include none\nHost=old.invalid\nUser me\n")]
    [InlineData($"Host old.invalid\n  User me\n{Open}{Hosts}{Close}Compression yes\n")]
    public void Neither_sshs_hosts_nor_the_blocks_take_the_others_settings(string before)
    {
        Write(Home / ".ssh/config", before);
        Own(".ssh/config", "block", Hosts);
        File.AppendAllText((Home / ".ssh/config").Value, "Compression yes\n");
        Cli("status", "--check").Ok();
        Settings("other.invalid").Says("serveraliveinterval 33", "user all", "port 22\n", "compression yes");
        Settings("old.invalid").Says("serveraliveinterval 33", "user me");
        Settings("new.invalid").Says("port 2\n");

        Write(Home / ".ssh/config", Read(".ssh/config").Replace("33", "44"));
        Cli("capture", "-y").Ok();
        Assert.Equal(Hosts.Replace("33", "44"), Read(Repo / "part"));

        // -G only prints the settings.
        Outcome Settings(string host) => Run("ssh", "-F", ".ssh/config", "-G", host).Ok();
    }

    [Fact]
    public void Settings_that_were_moved_into_a_host_stay_its_own()
    {
        const string moved = $"Host a\n{Open}Port 2\n{Close}  User me\n";
        Write(Home / ".ssh/config", moved);
        Own(".ssh/config", "block", "Port 2\n");
        Assert.Equal(moved, Read(".ssh/config"));
    }

    [Fact]
    public void A_block_at_the_end_moves_up_once_it_starts_with_keys()
    {
        Write(Home / "a.toml", "[t]\n");
        Own("a.toml", "block", "[u]\n");
        Own("a.toml", "block", "k = 1\n[u]\n");
        Assert.Equal($"{Open}k = 1\n[u]\n{Close}[t]\n", Read("a.toml"));
    }

    [Theory]
    [InlineData(".bashrc", "echo ran >~/ran\n", "if true; then", "bash")]
    [InlineData(".profile", "echo ran >~/ran\n", "case a in", "sh")]
    [InlineData(".zshrc", ": $(echo >~/ran) <(echo >~/ran) >~/ran\n>~/ran\n", "fi", "zsh")]
    [InlineData("config.fish", "echo (touch ~/ran) >~/ran\n", "if true", "fish")]
    [InlineData("profile.ps1", "'ran' >~/ran\n", "if ($a) {", "pwsh")]
    [InlineData("config.nu", "'ran' | save ~/ran\n", "if true {", "nu")]
    [InlineData("a.toml", "[t]\n", "[t]\n", "TOML")]
    [InlineData("a.json", "{}\n", "\"a\": 1", "JSON")]
    public void A_block_that_would_break_its_file_is_skipped_and_nothing_runs(
        string name,
        string before,
        string body,
        string reader
    )
    {
        Write(Home / name, before);
        Want(name, "block", body);
        var home = Snapshot.Of(Home);
        Apply().Exits(3).Says(reader);
        Assert.Equal(home, Snapshot.Of(Home));
    }

    [Fact]
    public void A_block_never_lands_inside_another()
    {
        const string other = "# >>> hearth other >>>\na\nexec wm\n# <<< hearth other <<<\n";
        Write(Home / ".profile", other);
        Own(".profile", "block", "b");
        Assert.Equal($"{Open}b\n{Close}{other}", Read(".profile"));

        Write(Home / "a.toml", "# >>> hearth other >>>\na = 1\n[t]\n# <<< hearth other <<<\n");
        Want("a.toml", "block", "b = 1\n[u]\n");
        Apply().Exits(3).Says("would take in the keys");
    }

    [Fact]
    public void A_file_that_was_broken_before_still_gets_its_block()
    {
        Write(Home / ".bashrc", "fi\n");
        Own(".bashrc", "block", "true");
        Assert.Equal($"fi\n{Open}true\n{Close}", Read(".bashrc"));
    }
}
