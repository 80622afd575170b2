using System.Text;
using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;

namespace Hearth.Tests.Config;

[Trait(nameof(Runs), Runs.Anywhere)]
public class EditorTests : Loading
{
    private static readonly string[] Names = ["a", "b", "c", "x.y", "no", "é ☃", "1", "-", "#"];
    private static readonly string[] Texts =
    [
        "",
        "plain",
        "it's \"so\"",
        "a\\b",
        "two\nlines\n",
        "false",
        "0600",
        " # not: a comment",
        "~",
        "😀",
        "{{.N}}, [x]",
        "'''",
        "end'",
        "l\n'",
    ];

    [Theory]
    [InlineData("c.toml", "", "[aliases]\nn = \"v\"\n")]
    [InlineData(
        "c.toml",
        "# mine\n[aliases]\na = 'x' # why\n\n# next\n[env]\n",
        "# mine\n[aliases]\na = 'x' # why\nn = \"v\"\n\n# next\n[env]\n"
    )]
    [InlineData("c.toml", "[aliases]\r\nn   =  'old' # why\r\n", "[aliases]\r\nn   =  \"v\" # why\r\n")]
    [InlineData("c.toml", "packs = []", "packs = []\n\n[aliases]\nn = \"v\"\n")]
    [InlineData("c.toml", "aliases.a = 'x'\n[env]\n", "aliases.a = 'x'\naliases.n = \"v\"\n[env]\n")]
    [InlineData("c.toml", "aliases = { a = 'x' } # why", "aliases = { a = 'x', n = \"v\" } # why")]
    [InlineData("c.toml", "[aliases]\n[aliases.n]\nrun = 'x'\n", "[aliases]\nn = \"v\"\n")]
    [InlineData("c.yaml", "# mine\n", "# mine\naliases:\n  n: v\n")]
    [InlineData("c.yaml", "aliases: # none yet\nenv: {}\n", "aliases: # none yet\n  n: v\nenv: {}\n")]
    [InlineData(
        "c.yaml",
        "aliases:\n    a: |\n      x\n\n# next\nenv: {}\n",
        "aliases:\n    a: |\n      x\n    n: v\n\n# next\nenv: {}\n"
    )]
    [InlineData("c.yaml", "aliases:\r\n  n: old # why\r\n", "aliases:\r\n  n: v # why\r\n")]
    [InlineData("c.yaml", "aliases: {a: x}", "aliases: {a: x, n: \"v\"}")]
    [InlineData("c.json", "{}", "{\n  \"aliases\": {\n    \"n\": \"v\"\n  }\n}")]
    [InlineData(
        "c.jsonc",
        "{\"aliases\": {\n\t\"é\": \"x\" // why\n}}",
        "{\"aliases\": {\n\t\"é\": \"x\", // why\n\t\"n\": \"v\"\n}}"
    )]
    public void Setting_a_key_touches_nothing_else(string file, string before, string after) =>
        Assert.Equal(after, ConfigEditor.Set(before, file, ["aliases", "n"], new ScalarNode("v")));

    [Theory]
    [InlineData(
        "c.toml",
        "[aliases]\na = 1 # stays\nn = '''\nx''' # goes\n# stays\n",
        "[aliases]\na = 1 # stays\n# stays\n"
    )]
    [InlineData("c.toml", "aliases = { a = 1, n = 2 }", "aliases = { a = 1 }")]
    [InlineData("c.toml", "aliases = { n = 2, a = 1 }", "aliases = { a = 1 }")]
    [InlineData("c.toml", "# none\n", "# none\n")]
    [InlineData("c.yaml", "aliases:\n  n:\n    run: x\n  # stays\n  a: y\n", "aliases:\n  # stays\n  a: y\n")]
    [InlineData(
        "c.json",
        "{\"aliases\": {\n \"a\": 1, // stays\n \"n\": 2\n}}",
        "{\"aliases\": {\n \"a\": 1 // stays\n}}"
    )]
    public void Removing_a_key_touches_nothing_else(string file, string before, string after) =>
        Assert.Equal(after, ConfigEditor.Remove(before, file, ["aliases", "n"]));

    [Fact]
    public void A_top_level_key_goes_above_the_first_table() =>
        Assert.Equal(
            "#:schema s\nprofile = \"p\"\n\n# Mine\n[vars]\n",
            ConfigEditor.Set("#:schema s\n# Mine\n[vars]\n", "c.toml", ["profile"], new ScalarNode("p"))
        );

    [Fact]
    public void An_edit_that_would_reach_through_an_anchor_is_refused() =>
        Refused(() => ConfigEditor.Set("a: &x {k: 1}\nb: *x\n", "c.yaml", ["b", "k"], new ScalarNode("2")), "by hand");

    [Fact]
    public void The_encoding_is_kept()
    {
        Write(Repo / "c.toml", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a = 'é'\r\n")]);
        Assert.Equal(
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("a = 'é'\r\nb = true\r\n")],
            ConfigEditor.Edit(Repo / "c.toml", text => ConfigEditor.Set(text, "c.toml", ["b"], ScalarNode.Of(true)))
        );
    }

    [Theory]
    [InlineData("c.toml", "# keep\n")]
    [InlineData("c.yaml", "# keep\n")]
    [InlineData("c.yaml", "# keep\r\n{a: {b: 1}}\r\n")]
    [InlineData("c.jsonc", "// keep\n")]
    public void Any_sequence_of_edits_reads_back(string file, string start)
    {
        var random = new Random(1);
        var text = start;
        for (var i = 0; i < 1500; i++)
        {
            text = i % 30 == 0 ? start : text;
            var path = random.GetItems(Names[..(i % 2 == 0 ? 2 : ^0)], random.Next(1, 4));
            var value = random.Next(3) == 0 ? null : Any(random, 2);
            var before = text;
            var error = Record.Exception(() =>
                text = value is null ? ConfigEditor.Remove(text, file, path) : ConfigEditor.Set(text, file, path, value)
            );

            var found = Documents.Parse(text, file).AsTable.Dig(path);
            Assert.True(
                error is null && (value is null ? found is null : found?.SameAs(value) == true),
                $"{error?.Message} {string.Join('/', path)} = {(value is null ? "" : TomlWriter.Value(value))}\n{before}"
            );
            Assert.Contains(" keep", text, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void What_the_writer_writes_is_valid_toml_and_reads_back()
    {
        var random = new Random(2);
        for (var i = 0; i < 500; i++)
        {
            var tree = Table(random, 4);
            var text = TomlWriter.Write(tree);
            Assert.False(Tomlyn.Parsing.SyntaxParser.Parse(text).HasErrors, text);
            Assert.True(Documents.Parse(text, "c.toml").SameAs(tree), text);
        }
    }

    private static Node Any(Random random, int depth) =>
        random.Next(depth == 0 ? 4 : 7) switch
        {
            0 => ScalarNode.Of(random.Next(2) == 0),
            < 4 => new ScalarNode(Texts[random.Next(Texts.Length)]),
            4 => new ListNode([.. Enumerable.Range(0, random.Next(3)).Select(_ => Any(random, depth - 1))]),
            _ => Table(random, depth - 1),
        };

    private static TableNode Table(Random random, int depth) =>
        new(random.GetItems(Names, random.Next(1, 5)).Select(name => new Entry(name, Any(random, depth))));
}
