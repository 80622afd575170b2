using Hearth.Host.Storage;

namespace Hearth.Tests.Files;

/// <summary>Blocks and keys, in files that others own.</summary>
[Trait(nameof(Runs), Runs.Anywhere)]
public class SharedFileTests : PartSandbox
{
    [Theory]
    [InlineData(".vimrc", "set nu", "set nu\n\" >>> hearth part >>>\nours\n\" <<< hearth part <<<\n")]
    [InlineData("init.lua", "a\r\n", "a\r\n-- >>> hearth part >>>\r\nours\r\n-- <<< hearth part <<<\r\n")]
    [InlineData("a.css", "", "/* >>> hearth part >>> */\nours\n/* <<< hearth part <<< */\n")]
    [InlineData(".ssh/config", "User a\n", "User a\n# >>> hearth part >>>\nours\n# <<< hearth part <<<\n")]
    public void A_block_takes_its_files_comment_style_and_leaves_no_trace(string name, string before, string after)
    {
        Write(Home / name, before);
        Own(name, "block", "ours\n");
        Assert.Equal(after, Read(name));
        Disown();
        Assert.Equal(before, Read(name));
    }

    [Fact]
    public void A_block_is_updated_where_it_stands_and_an_edit_inside_it_is_a_conflict()
    {
        Own("rc", "block", "one\n");
        Write(Home / "rc", $"above\n{Read("rc")}below\n");
        Own("rc", "block", "two\n");
        Assert.Equal("above\n# >>> hearth part >>>\ntwo\n# <<< hearth part <<<\nbelow\n", Read("rc"));
        Write(Home / "rc", Read("rc").Replace("two", "mine"));
        Apply().Exits(3).Says("edited");
        Cli("capture", "-y").Ok();
        Assert.Equal("mine\n", Read(Repo / "part"));
        Cli("reset", "--soft", "-y").Ok();
        Assert.Equal("above\nbelow\n", Read("rc"));
    }

    [Fact]
    public void A_block_with_a_lost_marker_is_left_alone()
    {
        Own("rc", "block", "one\n");
        Write(Home / "rc", "# >>> hearth part >>>\none\nmy own line\n");
        Apply("--overwrite").Exits(3).Says("markers");
        Assert.Contains("my own line", Read("rc"));
    }

    [Theory]
    [InlineData(
        "s.json",
        "{\n  // app\n  \"a\": {\"n\": 9, \"w\": true},\n  \"id\": 1.10\n}\n",
        "{\"a\": {\"n\": 14}}",
        "{\n  // app\n  \"a\": {\"n\": 14, \"w\": true},\n  \"id\": 1.10\n}\n"
    )]
    [InlineData("s.json", "{}", "{\"editor.size\": [1, 2]}", "{\n  \"editor.size\": [1, 2]\n}")]
    [InlineData(
        "s.jsonc",
        "{\r\n\t\"a\": 1, // why\r\n}",
        "{\"b\": \"x\"}",
        "{\r\n\t\"a\": 1, // why\r\n\t\"b\": \"x\",\r\n}"
    )]
    [InlineData(
        "s.toml",
        "# top\n[a]\nn = 0x10 # hex\n",
        "[a]\nn = 2\n[b]\ns = 'x'\n",
        "# top\n[a]\nn = 2 # hex\n\n[b]\ns = 'x'\n"
    )]
    [InlineData(
        "s.ini",
        "; top\n[A]\ncolor=#000 ; why\nx=1",
        "[A]\ncolor = #fff\ny = 2\n",
        "; top\n[A]\ncolor=#fff ; why\nx=1\ny=2"
    )]
    [InlineData(
        ".gitconfig",
        "[User]\n\tName = Old # me\n[url \"a]b\"]\n\tinsteadOf = 1\n",
        "[user]\nname = New\n[url \"a]b\"]\ninsteadof = 2\ninsteadof = 3\n[pull]\nrebase\n",
        "[User]\n\tName = New # me\n[url \"a]b\"]\n\tinsteadOf = 2\n\tinsteadof = 3\n[pull]\n\trebase\n"
    )]
    [InlineData(
        "s.json",
        "{\"x\": 1, \"a\": 1, \"x\": 2}",
        "{\"a\": 2, \"b\": 2}",
        "{\"x\": 1, \"a\": 2, \"x\": 2, \"b\": 2}"
    )]
    [InlineData("s.json", "{\"a\": 1, \"a\": 2}", "{\"a\": 3}", "{\"a\": 1, \"a\": 3}")]
    [InlineData(
        "s.json",
        "{\"t\": {\"a\": 1}, \"t\": {\"b\": 1}}",
        "{\"t\": {\"b\": 2}}",
        "{\"t\": {\"a\": 1}, \"t\": {\"b\": 2}}"
    )]
    [InlineData("s.json", "{\r  \"a\": 1 // why\r}\r", "{\"b\": 2}", "{\r  \"a\": 1, // why\r  \"b\": 2\r}\r")]
    [InlineData(
        "s.toml",
        "a = 1\r[t]\rb = 1\r",
        "a = 2\n[t]\nc = 2\n[u]\nd = 2",
        "a = 2\r[t]\rb = 1\rc = 2\r\r[u]\rd = 2\r"
    )]
    [InlineData("s.toml", "a = 1\r\n[t]\nb = 1\n", "c = 2\n[t]\nd = 2", "a = 1\r\nc = 2\r\n[t]\nb = 1\nd = 2\n")]
    [InlineData("s.ini", "[s]\ra=1\rb=1\r", "[s]\nb=2\nc=2", "[s]\ra=1\rb=2\rc=2\r")]
    [InlineData("s.ini", "[s]\na=1\rb=1\r\n", "[s]\rb=2\rc=2", "[s]\na=1\rb=2\r\nc=2\r\n")]
    [InlineData("s.ini", "[Main]\nFontSize=1\n", "[main]\nfontsize=2\nnew=2", "[Main]\nFontSize=2\nnew=2\n")]
    [InlineData("s.ini", "[Keys]\nj=1\n", "[keys]\nj=2", "[Keys]\nj=2\n")]
    [InlineData("s.ini", "j=1\nUp=1\nup=1\n", "J=2\nup=2", "j=1\nUp=1\nup=2\nJ=2\n")]
    [InlineData("s.ini", "up=1\n", "up=2\nUP=3", "up=2\nUP=3\n")]
    [InlineData("s.ini", "[s]\na=1\n[t]\n[s]\na=2\n", "[s]\na=3", "[s]\na=3\n[t]\n[s]\n")]
    [InlineData("s.ini", "[s]\na=1\nb=1\na=2", "[s]\na=3", "[s]\na=3\nb=1\n")]
    public void Keys_change_only_what_they_list_and_give_it_back(string name, string before, string body, string after)
    {
        Write(Home / name, before);
        Own(name, "keys", body);
        Assert.Equal(after, Read(name));
        Cli("status", "--check").Ok();
        Disown();
        Assert.Equal(before, Read(name));
    }

    [Fact]
    public void A_dropped_key_gets_its_earlier_value_back_while_the_app_keeps_its_own_changes()
    {
        Write(Home / "s.json", "{\"a\": 1, \"b\": 1}");
        Own("s.json", "keys", "{\"a\": 2, \"c\": {\"d\": 2}}");
        Own("s.json", "keys", "{\"a\": 3, \"c\": {\"d\": 3}}");
        Write(Home / "s.json", "{\n  \"a\": 3,\n  \"b\": 7,\n  \"c\": {\n    \"d\": 3\n  }\n}");
        Own("s.json", "keys", "{}");
        Assert.Equal("{\n  \"a\": 1,\n  \"b\": 7\n}", Read("s.json"));
    }

    [GitFact]
    public void A_file_made_for_keys_goes_with_them_and_git_reads_it()
    {
        Own(".gitconfig", "keys", "[alias]\n\tlg = \"log --format='%h; %s'\" \\\n --all\n");
        Assert.Equal("log --format='%h; %s'  --all", Run("git", "config", "--global", "alias.lg").Line);
        Disown();
        Assert.Empty(Snapshot.Of(Home));
    }

    [Fact]
    public void An_owned_key_that_the_app_changed_is_captured_alone()
    {
        Own("s.json", "keys", "{\n  // mine\n  \"a\": 1,\n  \"b\": 1\n}\n");
        Write(Home / "s.json", "{\"a\": 5, \"b\": 1, \"noise\": true}");
        Write(Repo / "part", Read(Repo / "part").Replace("\"b\": 1", "\"b\": 2"));
        Apply().Exits(3);
        Cli("capture", "-y").Ok();
        Assert.Equal("{\n  // mine\n  \"a\": 5,\n  \"b\": 2\n}\n", Read(Repo / "part"));
        Assert.Equal("{\"a\": 5, \"b\": 2, \"noise\": true}", Read("s.json"));
    }

    [Theory]
    [InlineData("{\"a\": ", "line 1")]
    [InlineData("[1]", "not a table")]
    [InlineData("{\"a\": 1}", "holds a value")]
    public void A_live_file_that_cannot_take_the_keys_is_skipped_untouched(string live, string message)
    {
        Write(Home / "s.json", live);
        Write(
            Repo,
            ("hearth.toml", "[files.'~/s.json']\nsource = 'part'\nmode = 'keys'\n"),
            ("part", "{\"a\": {\"b\": 1}}")
        );
        Apply().Exits(3).Says(message);
        Assert.Equal(live, Read("s.json"));
    }

    [Fact]
    public void Of_a_repeated_key_the_later_is_captured_and_taken_back()
    {
        Write(Home / "s.json", "{\"x\": 0}");
        Own("s.json", "keys", "{\"a\": 1}");
        Write(Home / "s.json", "{\"x\": 0, \"a\": 1, \"a\": 5}");
        Cli("capture", "-y").Ok();
        Assert.Equal("{\"a\": 5}", Read(Repo / "part"));
        Disown();
        Assert.Equal("{\"x\": 0, \"a\": 1}", Read("s.json"));
    }

    [Fact]
    public void Ghs_settings_may_repeat_a_key()
    {
        const string before = "editor: a\r\neditor: b\r\naliases:\r\n  co: old\r\n";
        Write(Home / ".config/gh/config.yml", before);
        Write(Repo / "hearth.toml", "tools.gh.aliases.co = 'new'");
        Apply().Ok();
        Assert.Equal(before.Replace("old", "new"), Read(".config/gh/config.yml"));
        Disown();
        Assert.Equal(before, Read(".config/gh/config.yml"));
    }

    [Fact]
    public void A_bad_source_is_a_located_error()
    {
        Write(Repo, ("hearth.toml", "[files.'~/s.json']\nsource = 'part'\nmode = 'keys'\n"), ("part", "{\n\"a\" 1}"));
        Apply().Exits(2).Says("part:2");
    }

    [Fact]
    public void Utf16_stays_utf16()
    {
        Write(Home / "s.ini", [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes("[a]\r\nk=é\r\n")]);
        Own("s.ini", "keys", "[a]\nn=ü\n");
        Assert.Equal(
            [0xFF, 0xFE, .. System.Text.Encoding.Unicode.GetBytes("[a]\r\nk=é\r\nn=ü\r\n")],
            FileSystem.TryRead(Home / "s.ini")
        );
    }
}
