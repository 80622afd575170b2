using System.Text.RegularExpressions;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Tests.Shells;

public class PropertyTests : Differential
{
    // Set HEARTH_TEST_SEED to explore other cases.
    private static int Seed => int.Parse(Environment.GetEnvironmentVariable("HEARTH_TEST_SEED") ?? "1");

    [Theory, MemberData(nameof(Five))]
    public void Generated_bodies_and_arguments_match_bash(string shell)
    {
        var random = new Random(Seed);
        var generator = new BodyGenerator(random);
        List<(string Name, string Body)> aliases = [];
        for (var i = 0; i < 150; i++)
            aliases.Add(($"t{i}", generator.Body([.. aliases.Take(12).Select(alias => alias.Name)])));
        Compare(
            shell,
            aliases,
            [
                .. aliases.Select(alias => new Call(
                    alias.Name,
                    [.. Enumerable.Range(0, random.Next(4)).Select(_ => generator.Argument())]
                )),
            ]
        );
    }

    [Theory, MemberData(nameof(Five))]
    public void Generated_functions_match_bash_and_leave_the_same_folder_and_variables(string shell)
    {
        var random = new Random(Seed);
        var generator = new BodyGenerator(random);
        List<(string Name, string Body)> aliases = [("state", "sh -c 'pwd -P; printenv STATE'")];
        aliases.AddRange(Enumerable.Range(0, 3).Select(i => ($"a{i}", $"show alias {i}")));
        List<(string Name, string Body)> functions = [];
        for (var i = 0; i < 60; i++)
            functions.Add(
                ($"f{i}", generator.Function([.. aliases.Concat(functions.Take(6)).Select(each => each.Name)]))
            );

        Compare(
            shell,
            aliases,
            [
                .. functions.SelectMany(function =>
                    (Call[])
                        [
                            new(
                                function.Name,
                                [.. Enumerable.Range(0, random.Next(4)).Select(_ => generator.Argument())]
                            ),
                            "state",
                        ]
                ),
            ],
            functions
        );
    }

    [Fact]
    public void No_text_makes_the_compiler_throw_or_hang()
    {
        string[] pieces =
        [
            "'",
            "\"",
            "\\",
            "$",
            "`",
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "|",
            "&",
            ";",
            "<",
            ">",
            "\n",
            " ",
            " ",
            " ",
            "#",
            "~",
            "*",
            "=",
            ":-",
            "$(",
            "${",
            "$((",
            "<<",
            "$'",
            "a",
            "b",
            "1",
            "2",
            "@",
            "/",
            "-",
            "\"$@\"",
            "$1",
            "cd",
            "export",
            "command",
            "case",
            "in",
            "esac",
            "if",
            "for",
            "do",
            "[[",
            "\0",
            "\ud800",
            "env:",
        ];
        var random = new Random(Seed);
        var dialects = KnownShells.Names.Select(name => KnownShells.Named(name)!).ToList();
        for (var i = 0; i < 15_000; i++)
        {
            string Text() => string.Concat(random.GetItems(pieces, random.Next(10)));
            Shortcut[] shortcuts =
            [
                new("a", Text()) { IsFunction = i % 3 == 0 },
                new("b", Text(), Language: i % 5 == 0 ? Language.Own : Language.Posix),
            ];
            foreach (var dialect in dialects)
            {
                var set = dialect.Collect(shortcuts, new());
                var failure = Record.Exception(() =>
                    dialect.Write(set.All.Select(shortcut => dialect.Define(shortcut, set)))
                    + (dialect as Shell)?.AliasTable(set)
                );
                Assert.True(
                    failure is null,
                    $"{dialect.Name}: a = <{shortcuts[0].Text}>, b = <{shortcuts[1].Text}>\n{failure}"
                );
            }
        }
    }

    [Theory, MemberData(nameof(Five))]
    public void No_body_stops_the_others_from_loading(string shell)
    {
        string[] pieces =
        [
            "'",
            "\"",
            "\\",
            "$",
            "`",
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "|",
            "&&",
            ";",
            "<",
            ">",
            "2>&1",
            "\n",
            " ",
            " ",
            " ",
            " ",
            "#",
            "~",
            "*",
            "=",
            "A=",
            "$(x)",
            "${A:-",
            "show",
            "1",
            "-",
            "\"$@\"",
            "$1",
            "cd",
            "end",
            "if",
            "not",
            "exit",
            "%",
            "@",
        ];
        var random = new Random(Seed);
        Configure(
            AliasTable([
                .. Enumerable
                    .Range(0, 2500)
                    .Select(i => ($"t{i}", string.Concat(random.GetItems(pieces, 1 + random.Next(6))))),
                ("final", "show fine"),
            ])
        );
        var code = Compile(shell);
        var outcome = Script(shell, code, ["final"]);
        var named = Regex.Match(outcome.Error, @"(?:line |:)(\d+)");
        var line = named.Success ? code.Split('\n').ElementAtOrDefault(int.Parse(named.Groups[1].Value) - 1) : "";
        Assert.True(outcome.Text() == "[fine]\n", $"{line}\n{outcome.Error}");
    }

    [Theory]
    [InlineData("$(")]
    [InlineData("${a:-")]
    [InlineData("\"$(")]
    [InlineData("(")]
    [InlineData("a;")]
    [InlineData("\"${a:-\"")]
    public void Very_deep_or_long_text_is_read_to_its_end(string piece)
    {
        var body = new Body(string.Concat(Enumerable.Repeat(piece, 100_000)));
        Assert.Equal(piece == "a;", body.Parse(out _) is not null);
    }

    [Fact]
    public void Aliases_that_double_at_every_step_stay_small()
    {
        var fish = ShellNamed("fish");
        var set = fish.Collect(
            Enumerable.Range(0, 60).Select(i => new Shortcut($"a{i}", $"a{i + 1}; a{i + 1}")),
            new()
        );
        Assert.InRange(fish.Define(set.All[0], set).Code.Length, 1, 5000);
    }
}
