using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Workflows.Merging;

namespace Hearth.Tests.Sync;

/// <summary>The texts are written on one line here, with | for each line's end.</summary>
public class KeyMergeTests
{
    [Theory]
    // Additions at one place, to a table that both made, and to a file that both made.
    [InlineData(
        "toml",
        "[aliases]|g = 'git'|",
        "[aliases]|g = 'git'|# one|a = '1'|",
        "[aliases]|g = 'git'|b = '2' # two|",
        "[aliases]|g = 'git'|# one|a = '1'|b = '2' # two|"
    )]
    [InlineData(
        "toml",
        "format = 1|",
        "format = 1||[aliases]|a = '1'|",
        "format = 1||[aliases]|b = '2'|",
        "format = 1||[aliases]|a = '1'|b = '2'|"
    )]
    [InlineData("toml", "", "[aliases]|a = '1'|", "# top|packs = ['git']|", "# top|packs = ['git']|[aliases]|a = '1'|")]
    [InlineData(
        "toml",
        "[aliases]|g = 'git'|",
        "[aliases]|g = 'git'||[env]|A = '1'|",
        "[aliases]|g = 'git'|b = '2'|",
        "[aliases]|g = 'git'|b = '2'||[env]|A = '1'|"
    )]
    // Lines that merge cleanly into a table or a key written twice.
    [InlineData(
        "toml",
        "[env]|A = '1'|",
        "[aliases]|a = '1'|[env]|A = '1'|",
        "[env]|A = '1'|[aliases]|# why|b = '''|2''' # two|",
        "[aliases]|a = '1'|# why|b = '''|2''' # two|[env]|A = '1'|"
    )]
    [InlineData(
        "toml",
        "[aliases]|g = 'git'|",
        "[aliases]|a = '1'|g = 'git'|",
        "[aliases]|g = 'git'|a = '1'|",
        "[aliases]|a = '1'|g = 'git'|"
    )]
    // One side removes the last entry with its table.
    [InlineData("toml", "[aliases]|g = 'git'|", "", "[aliases]|g = 'git'|b = '2'|", "[aliases]|b = '2'|")]
    [InlineData(
        "toml",
        "[packages]|fd = { apt = 'a' }|",
        "[packages]|fd = { apt = 'b' }|",
        "[packages]|fd = { apt = 'a', dnf = 'c' }|",
        "[packages]|fd = { apt = 'b', dnf = 'c' }|"
    )]
    [InlineData(
        "toml",
        "packs = ['a', 'b']|",
        "packs = ['a', 'b', 'c'] # mine|",
        "packs = ['z', 'b', 'd']|",
        "packs = [\"z\", \"b\", \"c\", \"d\"] # mine|"
    )]
    [InlineData(
        "toml",
        "ignore = [|  'a' # first|]|",
        "ignore = [|  'a', # first|  'b' # mine|]|",
        "ignore = [|  'a', # first|  'c' # theirs|]|",
        "ignore = [|  \"a\", # first|  \"b\", # mine|  \"c\", # theirs|]|"
    )]
    [InlineData(
        "toml",
        "[functions]|f = '''|1|2|3'''|",
        "[functions]|f = '''|one|2|3'''|",
        "[functions]|f = '''|1|2|three'''|",
        "[functions]|f = '''|one|2|three'''|"
    )]
    [InlineData(
        "yaml",
        "aliases:|  g: git|",
        "aliases:|  g: git|  a: x # one|",
        "aliases:|  g: git|  # two|  b: y|",
        "aliases:|  g: git|  a: x # one|  # two|  b: y|"
    )]
    [InlineData(
        "yaml",
        "env:|  A: x|",
        "aliases:|  a: x|env:|  A: x|",
        "env:|  A: x|aliases:|    # why|    b:|      run: y|",
        "aliases:|  a: x|  # why|  b:|    run: y|env:|  A: x|"
    )]
    [InlineData("yaml", "packs:|  - a|", "packs:|  - a|  - b|", "packs: [a, c]|", "packs:|  - a|  - b|  - c|")]
    [InlineData(
        "jsonc",
        "{|  \"aliases\": {|    \"g\": \"git\"|  }|}|",
        "{|  \"aliases\": {|    \"g\": \"git\",|    \"a\": \"1\" // one|  }|}|",
        "{|  \"aliases\": {|    \"g\": \"git\",|    // two|    \"b\": \"2\"|  }|}|",
        "{|  \"aliases\": {|    \"g\": \"git\",|    \"a\": \"1\", // one|    // two|    \"b\": \"2\"|  }|}|"
    )]
    [InlineData(
        "json",
        "{}",
        "{\"aliases\": {\"a\": \"1\"}}",
        "{\"aliases\": {\"b\": \"2\"}}",
        "{\"aliases\": {\"a\": \"1\", \"b\": \"2\"}}"
    )]
    public void Changes_to_different_keys_meet(
        string syntax,
        string common,
        string mine,
        string theirs,
        string expected
    )
    {
        foreach (var ending in new[] { "\n", "\r\n" })
        {
            var (text, isClean, _) = Merge($"hearth.{syntax}", OwnFile.Config, common, mine, theirs, ending)
                .Merge(true);
            Assert.Equal((expected, true), (text.Replace(ending, "|"), isClean));
        }
    }

    [Theory]
    [InlineData("g = 'git'|", "g = 'mine'|", "g = 'theirs'|")]
    [InlineData("g = 'git'|", "", "g = 'theirs'|")]
    [InlineData("g = 'git'|", "g = false|", "g = { run = 'git', about = 'x' }|")]
    [InlineData("", "g = 'mine'|", "g = { run = 'theirs', about = 'x' }|")]
    public void Only_the_same_key_clashes_and_a_side_wins_that_key_alone(string common, string mine, string theirs)
    {
        var merge = Merge(
            "hearth.toml",
            OwnFile.Config,
            $"[aliases]|{common}",
            $"[aliases]|{mine}a = '1'|",
            $"[aliases]|{theirs}b = '2'|"
        );
        foreach (var mineWins in new[] { true, false })
        {
            var (text, isClean, keys) = merge.Merge(mineWins);
            Assert.Equal((false, "aliases.g"), (isClean, keys.Single()));
            Assert.Equal(
                $"[aliases]|{(mineWins ? mine : theirs)}a = '1'|b = '2'".Split('|').Order(),
                text.TrimEnd().Split('\n').Order()
            );
        }
    }

    [Fact]
    public void A_key_that_wins_over_its_removal_keeps_its_place()
    {
        const string old = "[env]|A = '1'|B = '$A'|";
        var merge = Merge("hearth.toml", OwnFile.Config, old, "[env]|B = '$A'|", old.Replace('1', '2'));
        Assert.Equal("[env]\nA = '2'\nB = '$A'\n", merge.Merge(mineWins: false).Text);
    }

    [Fact]
    public void A_pin_that_moved_on_takes_no_checksum_of_its_old_version()
    {
        const string old = "[packages.x]|version = '1'|[packages.x.sha256]|linux = 'a'|";
        var (moved, wider) = (old.Replace('1', '2').Replace("'a'", "'b'"), old + "mac = 'c'|");
        Assert.Equal(moved, Merged(moved, wider));
        Assert.Equal(wider + "win = 'd'|", Merged(wider, old + "win = 'd'|"));
        Assert.False(Merge("hearth.lock", OwnFile.Lock, old, moved, old.Replace('1', '3')).Merge(true).IsClean);

        static string Merged(string mine, string theirs) =>
            Merge("hearth.lock", OwnFile.Lock, old, mine, theirs).Merge(true).Text.Replace('\n', '|');
    }

    [Fact]
    public void Released_paths_merge_as_a_set() =>
        Assert.Equal(
            "b\nc\nd\n",
            Merge("hearth.released", OwnFile.Released, "a|b|", "b|c|", "a|b|c|d|").Merge(true).Text
        );

    [Fact]
    public void A_side_wins_only_the_line_that_clashes_even_beside_another_edit() =>
        Assert.Equal("A\nT\nc\n", Merge("rc", null, "a|b|c|", "A|M|c|", "a|T|c|").Merge(mineWins: false).Text);

    [Theory]
    [InlineData("hearth.toml", "# top\n")]
    [InlineData("hearth.yaml", "# top\n")]
    [InlineData("hearth.jsonc", "// top\n{}\n")]
    public void Any_edits_to_different_keys_give_what_making_them_in_turn_gives(string name, string start)
    {
        string[][] tables =
        [
            ["aliases"],
            ["env"],
            ["profiles", "work", "aliases"],
            ["vars"],
            ["vars", "deep"],
        ];
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            var common = Edited(start, Edits("mt", 6));
            var (left, right) = (Edits("m", 4), Edits("t", 4));
            var (mine, theirs) = (Edited(common, left), Edited(common, right));
            var (text, isClean, _) = new TextMerge(name, OwnFile.Config, common, mine, theirs).Merge(true);
            Assert.True(
                isClean
                    && Leaves(Documents.Parse(text, name))
                        .SequenceEqual(Leaves(Documents.Parse(Edited(mine, right), name)))
                    && text.Split("top").Length == 2,
                $"seed {seed}\n{common}\n-- mine\n{mine}\n-- theirs\n{theirs}\n-- merged\n{text}"
            );

            List<(string[] Path, string? Value)> Edits(string owners, int count) =>
                [
                    .. Enumerable
                        .Range(0, random.Next(count + 1))
                        .Select(_ =>
                            (
                                (string[])
                                    [
                                        .. tables[random.Next(tables.Length)],
                                        $"{owners[random.Next(owners.Length)]}{random.Next(2)}",
                                    ],
                                random.Next(3) == 0 ? null : $"v{random.Next(9)}"
                            )
                        ),
                ];
        }

        string Edited(string text, List<(string[] Path, string? Value)> edits) =>
            edits.Aggregate(text, (before, edit) =>
                edit.Value is null
                    ? ConfigEditor.Remove(before, name, edit.Path)
                    : ConfigEditor.Set(before, name, edit.Path, new ScalarNode(edit.Value))
            );

        static IEnumerable<string> Leaves(Node node) =>
            node is TableNode table
                ? table.Entries.SelectMany(entry => Leaves(entry.Value).Select(leaf => $"{entry.Key}.{leaf}")).Order()
            : node.IsBlank ? []
            : [node.AsText!];
    }

    private static TextMerge Merge(
        string name,
        OwnFile? kind,
        string common,
        string mine,
        string theirs,
        string ending = "\n"
    ) => new(name, kind, common.Replace("|", ending), mine.Replace("|", ending), theirs.Replace("|", ending));
}
