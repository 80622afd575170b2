using System.Text;
using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Tomlyn;
using Tomlyn.Model;

namespace Hearth.Tests.Config;

[Trait(nameof(Runs), Runs.Anywhere)]
public class ReadingTests : Loading
{
    private const string Toml =
        "# café\n[aliases]\nno = 'off'\n\"é\" = '''\na\nb'''\n[vars]\nversion = 3.10\nmode = 0600\nlist = [1, true]\n";
    private const string Yaml =
        "# café\naliases:\n  no: off\n  é: |-\n    a\n    b\nvars:\n  version: 3.10\n  mode: 0600\n  list: [1, true]\n";
    private const string Json =
        "// café\n{\n\t\"aliases\": {\"no\": \"off\", \"é\": \"a\\nb\",},\n\t/* x */ \"vars\": {\"version\": 3.10, \"mode\": \"0600\", \"list\": [1, true,]}\n}\n";

    private const string Corners = """"
        a.b . "c.d" = "é\t\"\\" # comment
        '' = 'C:\path'
        multi = """
        one \
           two ""quoted"" "" """
        literal = ''''a' \n'''
        numbers = [ -1, 0, 17, # why
          [true, false], { x = 1, y.z = {} },
        ]
        [t.u.v]
        [t]
        k = 1
        [[list]]
        n = 1
        [[list]]
        n = 2
        """";

    [Theory]
    [InlineData("c.toml", Toml)]
    [InlineData("c.yaml", Yaml)]
    [InlineData("c.jsonc", Json)]
    public void Scalars_stay_as_typed_however_the_file_was_saved(string file, string text)
    {
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
            new UnicodeEncoding(false, false),
        ];
        foreach (var saved in new[] { text, text.TrimEnd(), text.Replace("\n", "\r\n"), text.Replace("\n", "\r") })
        foreach (
            var bytes in encodings
                .Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(saved)])
                .Append(Encoding.UTF8.GetBytes(saved))
        )
            Assert.Equal(
                """{ aliases = { no = "off", "é" = "a\nb" }, vars = { version = 3.10, mode = "0600", list = [1, true] } }""",
                TomlWriter.Value(Documents.Parse(bytes, file))
            );
    }

    [Theory]
    [InlineData("c.toml", "")]
    [InlineData("c.yaml", "---\n# nothing\n")]
    [InlineData("c.json", "// nothing\n")]
    public void A_file_with_nothing_in_it_is_an_empty_table(string file, string text) =>
        Assert.Equal(0, Documents.Check(Documents.Parse(text, file)).Count);

    [Theory]
    [InlineData("c.toml", "\na = “git”", "2:5: a curly quote")]
    [InlineData("c.toml", "\na = \"git”", "2:9: a curly quote")]
    [InlineData("c.toml", "a\u00a0= 1", "1:2: a no-break")]
    [InlineData("c.toml", "a = git status", "1:5: text needs quotes: \"git status\"")]
    [InlineData("c.toml", "a = \"C:\\Users\"", "1:8: '\\U' is not an escape")]
    [InlineData("c.toml", "a = 'x\nb = 'y'", "1:5: this string has no closing quote")]
    [InlineData("c.toml", "gc! = 'x'", "needs quotes")]
    [InlineData("c.toml", "a = [1\nb = 2", "2:1: expected ',' or the ']' that closes what line 1 opened")]
    [InlineData("c.toml", "[t]\n\n[t]", "3:2: 't' is defined twice; the first is on line 1")]
    [InlineData("c.yaml", "a: 1\na: 2", "2:1: 'a' is defined twice")]
    [InlineData("c.yaml", "a:\n\tb: 1", "2:1: YAML cannot be indented with a tab")]
    [InlineData("c.yaml", "a:\n  b: 1\n\tc: 1", "3:1: YAML cannot be indented with a tab")]
    [InlineData("c.yaml", "a: “git status”", "1:4: a curly quote")]
    [InlineData("c.yaml", "a:\n\u00a0\u00a0b: 1", "2:1: a no-break")]
    [InlineData("c.yaml", "# x\n\na:\n\tb: 1", "4:1: YAML cannot be indented with a tab")]
    [InlineData("c.yaml", "a:\n  b:\u00a0x\n  c: 1", "2:5: a no-break")]
    [InlineData("c.yaml", "b:\u00a0x", "1:3: a no-break")]
    [InlineData("c.yaml", "```yaml\na: 1\n```", "1:1: a Markdown code fence")]
    [InlineData("c.yaml", "a: !git log", "needs quotes")]
    [InlineData("c.yaml", "a: &x [*x]", "no anchor named 'x'")]
    [InlineData("c.yaml", "a: 1\n---\nb: 2", "2:1: a second YAML document")]
    [InlineData("c.json", "{\n \"é\": “x”}", "2:7: a curly quote")]
    [InlineData("c.json", "{\"a\": 1\n \"b\": 2}", "2:2: invalid JSON")]
    [InlineData("c.json", "{\"a\": 1, \"a\": 2}", "defined twice")]
    [InlineData("c.json", "{\"a\": [", "ends before")]
    public void A_fault_is_named_with_its_line_and_column(string file, string text, string message) =>
        Refused(() => Documents.Parse(text, file), message);

    [Fact]
    public void A_code_page_passes_in_a_comment_and_is_refused_in_a_value()
    {
        Assert.Equal("1", Documents.Parse(Encoding.Latin1.GetBytes("# café\na = 1"), "c.toml").AsTable.Text("a"));
        Refused(() => Documents.Parse(Encoding.Latin1.GetBytes("\na = 'café'"), "c.toml"), "c.toml:2:5", "UTF-8");
    }

    [Fact]
    public void A_header_below_a_list_of_tables_goes_into_its_last_item() =>
        Assert.Equal(
            "[{}, { b = [{ n = 1 }] }]",
            TomlWriter.Value(Documents.Parse("[[a]]\n[[a]]\n[x]\n[[a.b]]\nn = 1", "c.toml").AsTable["a"]!)
        );

    [Fact]
    public void Escapes_give_their_characters() =>
        Assert.Equal("éé😀\e", Documents.Parse("a = \"\\xe9\\u00e9\\U0001F600\\e\"", "c.toml").AsTable.Text("a"));

    [Fact]
    public void Anchors_and_merges_are_followed() =>
        Assert.Equal(
            "{ y = 3, x = 1 }",
            TomlWriter.Value(Documents.Parse("a: &a {x: 1, y: 2}\nb:\n  <<: *a\n  y: 3", "c.yaml").AsTable["b"]!)
        );

    [Fact]
    public void Limits_are_refused()
    {
        var deep = new string('[', 100_000);
        Refused(() => Documents.Parse("a = " + deep, "c.toml"), "64 levels");
        Refused(() => Documents.Parse(string.Concat(Enumerable.Repeat("a.", 100)) + "a = 1", "c.toml"), "64 levels");
        Refused(() => Documents.Parse("a: " + deep, "c.yaml"), "64 levels");
        Refused(() => Documents.Parse(deep, "c.json"), "64 levels");
        Refused(() => Documents.Parse(Anchors(30, 9), "c.yaml"), "anchors expand past");
        Refused(() => Documents.Parse(Anchors(100, 1), "c.yaml"), "64 levels");
        Refused(
            () => Documents.Parse("a = [" + string.Concat(Enumerable.Repeat("1,", 1_000_001)), "c.toml"),
            "1,000,000"
        );
        using (var file = File.Create((Repo / "c.toml").Value))
            file.SetLength(Limits.Bytes + 1);
        Refused(() => Documents.Read(Repo / "c.toml"), "64 MiB");

        static string Anchors(int levels, int width) =>
            "a0: &a0 x\n"
            + string.Concat(
                Enumerable
                    .Range(1, levels)
                    .Select(i => $"a{i}: &a{i} [{string.Join(',', Enumerable.Repeat($"*a{i - 1}", width))}]\n")
            );
    }

    [Fact]
    public void A_yaml_table_past_the_limit_is_refused_at_its_line_before_it_is_parsed()
    {
        // The mistake in the middle would be reported first if the parser got that far.
        var text = "t:\n" + Lines(20_000, i => $"  k{i}: x\n") + "  bad: *none\n" + Lines(980_000, _ => "  k: x\n");

        var error = Assert.Throws<HearthException>(() => Documents.Parse(text, "c.yaml"));

        Assert.Contains("1,000,000", error.Message);
        Assert.Equal(1_000_002, error.At?.Line);
    }

    [Fact]
    public void Only_the_keys_of_a_yaml_table_count_towards_its_limit()
    {
        var text =
            Lines(10_001, i => $"k{i}: x\n")
            + "text: |\n"
            + Lines(1_000_001, _ => " a: b\n")
            + Lines(1_000_001, _ => "#\n");

        Assert.Equal(10_002, Documents.Parse(text, "c.yaml").AsTable.Count);
    }

    [Fact]
    public void Whatever_another_toml_reader_accepts_reads_the_same()
    {
        var compared = 0;
        foreach (
            var text in Mutations(Corners, 4000)
                .Where(text => Record.Exception(() => Tomlyn.Parsing.SyntaxParser.ParseStrict(text)) is null)
        )
        {
            // That reader lets a backslash stand before white space, which TOML forbids.
            if (Record.Exception(() => Documents.Parse(text, "c.toml"))?.Message.Contains("not an escape") == true)
                continue;
            Assert.True(
                Documents.Parse(text, "c.toml").SameAs(Convert(TomlSerializer.Deserialize<TomlTable>(text)!)),
                text
            );
            compared++;
        }
        Assert.InRange(compared, 500, 4001);

        static Node Convert(object value) =>
            value switch
            {
                TomlTable table => TableNode.Of(table.Select(pair => (pair.Key, (Node?)Convert(pair.Value)))),
                bool flag => ScalarNode.Of(flag),
                string or long => new ScalarNode(value.ToString()!),
                System.Collections.IEnumerable items => new ListNode([.. items.Cast<object>().Select(Convert)]),
                _ => new ScalarNode(value.ToString()!),
            };
    }

    [Theory]
    [InlineData("c.toml", Corners)]
    [InlineData("c.yaml", Yaml)]
    [InlineData("c.json", Json)]
    public void Damaged_text_is_read_or_refused_with_a_line(string file, string sample)
    {
        foreach (var text in Mutations(sample, 3000))
        {
            var error = Record.Exception(() => Documents.Check(Documents.Parse(text, file)));
            Assert.True(error is null or HearthException { At.Line: > 0 }, $"{error}\n{text}");
        }
    }

    private static IEnumerable<string> Mutations(string sample, int count)
    {
        const string symbols = "\"'[]{}=,#\\\n :&*!|>?%@\ta";
        var random = new Random(3);
        yield return sample;
        for (var i = 0; i < count; i++)
        {
            var at = random.Next(sample.Length);
            yield return random.Next(4) switch
            {
                0 => sample[..at],
                1 => sample.Remove(at, 1),
                _ => sample.Insert(at, symbols[random.Next(symbols.Length)].ToString()),
            };
        }
    }

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(line));
}
