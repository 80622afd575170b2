using System.Text;
using Hearth.Engine.Parts;
using Hearth.Files;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Tests.Files;

/// <summary>Files that are not quite Unicode. Texts here are spelled a character for each byte.</summary>
public class StrayByteTests : PartSandbox
{
    private const string Zoe = "Zo\u00c3\u00ab";
    private const string Comment = "# caf\u00e9\n";

    [Fact]
    public void Any_bytes_come_back_as_they_were()
    {
        var random = new Random(1);
        byte[] alphabet = [0, 0x0A, 0x41, 0x80, 0x9F, 0xA0, 0xB2, 0xBB, 0xBF, 0xC3, 0xD8, 0xED, 0xEF, 0xF0, 0xFE, 0xFF];
        for (var i = 0; i < 50_000; i++)
        {
            var bytes = random.GetItems(alphabet, random.Next(10));
            var file = EncodedText.Decode(bytes);
            Assert.Equal(bytes, file.Encode(file.Text));
        }
    }

    [Theory]
    [InlineData(
        "rc",
        "block",
        Comment,
        "name=Zoë\n",
        Comment + $"# >>> hearth part >>>\nname={Zoe}\n# <<< hearth part <<<\n"
    )]
    [InlineData("s.ini", "keys", "a=caf\u00e9\nb=\u00e8\n", "a=Zoë", $"a={Zoe}\nb=\u00e8\n")]
    [InlineData(
        "s.json",
        "keys",
        "{\"b\": \"\u00e8\", \"a\": \"\u00e9\"}",
        "{\"a\": \"Zoë\"}",
        $"{{\"b\": \"\u00e8\", \"a\": \"{Zoe}\"}}"
    )]
    [InlineData("s.toml", "keys", Comment + "a = '\u00e9'\n", "a = 'Zoë'", Comment + $"a = '{Zoe}'\n")]
    public void A_part_keeps_its_own_bytes_and_the_files(
        string name,
        string mode,
        string before,
        string body,
        string after
    )
    {
        WriteBytes(Home / name, before);
        Own(name, mode, body);
        Assert.Equal(after, ReadBytes(Home / name));
        Cli("status", "--check").Ok();
        Disown();
        Assert.Equal(before, ReadBytes(Home / name));
    }

    [Fact]
    public void Capture_merges_a_stray_byte_with_the_sources_letters()
    {
        Write(Repo, ("hearth.toml", "files.'~/rc'.mode = 'copy'"), ("files/a/rc", "a\nb\nc\nd\n"));
        Apply().Ok();
        WriteBytes(Home / "rc", "a\nb\nc\nd\n" + Comment);
        Write(Repo / "files/a/rc", "Zoë\nb\nc\nd\n");
        Cli("capture", "-y").Ok();
        Assert.Equal($"{Zoe}\nb\nc\nd\n{Comment}", ReadBytes(Repo / "files/a/rc"));
    }

    [Fact]
    public void Import_takes_what_is_valid_and_names_the_rest()
    {
        WriteBytes(Repo / "hearth.toml", Comment + "shells = []\n");
        WriteBytes(Home / "old.sh", $"{Comment}alias good='echo {Zoe}'\nalias bad='echo \u00e9'\nalias b\u00e9=ls\n");
        Cli("alias", "import", "--repo", Repo.Value, "old.sh", "-o", "json").Ok().Says("not valid UTF-8");
        Assert.Equal($"{Comment}shells = []\n\n[aliases]\ngood = \"echo {Zoe}\"\n", ReadBytes(Repo / "hearth.toml"));
    }

    [Theory]
    [InlineData("hearth.toml", Comment + "vars.a = '@'")]
    [InlineData("hearth.yaml", Comment + "vars: { a: '@' }")]
    [InlineData("hearth.json", "// caf\u00e9\n{\"vars\": {\"a\": \"@\"}}")]
    public void A_config_may_have_one_in_a_comment_only(string name, string text)
    {
        Write(Repo / "files/a/out.tmpl", "{{ vars.a }}");
        WriteBytes(Repo / name, text.Replace("@", Zoe));
        Apply().Ok();
        Assert.Equal("Zoë", Read("out"));
        WriteBytes(Repo / name, text.Replace("@", "\u00e9"));
        Apply().Exits(2).Says($"{name}:2", "UTF-8");
    }

    [Fact]
    public void Damaged_utf16_is_left_alone()
    {
        const string damaged = "\u00ff\u00fea\0\n\0b";
        WriteBytes(Home / "rc", damaged);
        Want("rc", "block", "ours");
        Apply().Exits(3).Says("zero byte");
        Assert.Equal(damaged, ReadBytes(Home / "rc"));
    }

    [Fact]
    public void Parts_that_were_stored_as_latin1_are_still_known()
    {
        var block = StrayBytes.FromLatin1("# >>> id >>>\nZoë\n# <<< id <<<\n");
        Assert.False(new BlockFormat().IsEdited(block, "id", Digest.Of("Zoë\n")));
        var memo = $$"""
            {"keys":[{"path":["","a"],"meaning":"{{Digest.Of(
                "ë"
            )}}","earlier":"é","first":"ë","put":"ë","taken":"é"}],"tables":[]}
            """;
        Assert.Equal(
            "a=é\n",
            StrayBytes.ToLatin1(PartFormats.Named("keys-ini")!.Erase(StrayBytes.FromLatin1("a=ë\n"), "id", memo))
        );
    }

    private static void WriteBytes(AbsPath path, string bytes) => Write(path, Encoding.Latin1.GetBytes(bytes));

    private static string ReadBytes(AbsPath path) => Encoding.Latin1.GetString(File.ReadAllBytes(path.Value));
}
