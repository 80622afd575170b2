using Hearth.Config.Model;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Files.Capturing;
using Hearth.Files.Diffs;
using Hearth.Files.Rendering;
using Hearth.Layouts.Loading;

namespace Hearth.Tests.Files;

/// <summary>Seeded properties.</summary>
public class FileProperties : Sandbox
{
    private static readonly string[] Pieces =
    [
        "plain",
        "",
        "  indented",
        "{{",
        "}}",
        "{{ x }}",
        "{%{",
        "}%}",
        "{",
        "\"",
        "\\",
        "é😀",
        "-}}",
        "same",
        "same",
    ];

    [Fact]
    public void After_capture_the_template_renders_to_the_live_file()
    {
        Write(Repo / "hearth.toml", "[vars]\nv = 'VALUE'\n");
        var configuration = Repositories.Load(Machine, new([Repo]));
        var (renderer, entry) = (
            new Renderer(configuration, new(configuration)),
            new FileEntry(Home / "t", Repo / "t.tmpl", "t", Repo)
        );
        string[] code =
        [
            "k = {{ vars.v }}\n",
            "{{ if true -}}\nshown\n{{ else -}}\nhidden\n{{ end -}}\n.\n",
            "{{ for i in 1..2 }}VALUE {{ i }}\n{{ end }}",
            "{{ # note }}\n",
        ];
        var (random, captured, literalOnly) = (new Random(11), 0, 0);
        for (var round = 0; round < 600; round++)
        {
            var template = string.Concat(
                Enumerable
                    .Range(0, random.Next(1, 9))
                    .Select(i => random.Next(3) == 0 ? code[random.Next(code.Length)] : $"line {i}\n")
            );
            var lines = LineDiff.Split(renderer.Render(entry, template));
            var touchesOnlyLiterals = true;
            for (var edits = random.Next(1, 3); edits > 0 && lines.Count > 0; edits--)
            {
                var at = random.Next(lines.Count);
                touchesOnlyLiterals &= lines[at].StartsWith("line", StringComparison.Ordinal);
                lines.RemoveAt(at);
                lines.InsertRange(
                    at,
                    Enumerable
                        .Range(0, random.Next(3))
                        .Select(_ => "+" + string.Concat(random.GetItems(Pieces, 3)) + "\n")
                );
            }
            var live = string.Concat(lines);
            var (result, stuck) = new TemplateEdit(renderer, entry, template).Toward(live);
            Assert.True(
                result is null ? stuck.Count > 0 && !touchesOnlyLiterals : renderer.Render(entry, result) == live,
                $"{template}\n--\n{live}\n--\n{result}"
            );
            (captured, literalOnly) = (
                captured + (result is null ? 0 : 1),
                literalOnly + (touchesOnlyLiterals ? 1 : 0)
            );
        }
        Assert.InRange(literalOnly, 150, captured);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("toml")]
    [InlineData("ini")]
    [InlineData("git")]
    public void Keys_change_no_other_byte(string syntax)
    {
        var (random, format) = (new Random(5), PartFormats.Named($"keys-{syntax}")!);
        for (var round = 0; round < 400; round++)
        {
            var original = Document(random, syntax, "live");
            var (first, second) = (Document(random, syntax, "ours"), Document(random, syntax, "next"));
            var (text, memo) = format.Write(original, "", first, null);
            Assert.Equal((text, memo), format.Write(text, "", first, memo));
            Assert.False(format.IsEdited(text, "", memo));
            Assert.Equal(first.AsSpan().Count("ours"), text.AsSpan().Count("ours"));
            Assert.Equal(original.AsSpan().Count("note"), text.AsSpan().Count("note"));
            Assert.Equal(original, format.Erase(text, "", memo));

            (text, memo) = format.Write(text, "", second, memo);
            Assert.DoesNotContain("ours", text);
            Assert.Equal(Squeeze(original), Squeeze(format.Erase(text, "", memo)));
        }

        static string Squeeze(string text) =>
            string.Concat(text.Where(c => !char.IsWhiteSpace(c) && c is not (',' or '{' or '}')));
    }

    [Fact]
    public void A_merge_of_separate_edits_holds_both()
    {
        var random = new Random(3);
        for (var round = 0; round < 500; round++)
        {
            string[] common = [.. Enumerable.Range(0, 8).Select(i => $"{i}\n")];
            var (ours, theirs, both) = (common.ToArray(), common.ToArray(), common.ToArray());
            foreach (var (side, at) in new[] { (ours, random.Next(4)), (theirs, 4 + random.Next(4)) })
                side[at] = both[at] = string.Concat(Enumerable.Repeat($"new {at}\n", random.Next(3)));
            Assert.Equal(
                string.Concat(both),
                ThreeWay.Merge(string.Concat(common), string.Concat(ours), string.Concat(theirs))
            );
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Any_sequence_of_commands_undone_to_the_start_gives_back_the_first_home(int seed)
    {
        var random = new Random(seed);
        string[] names = [".a", ".b", ".d/x", ".d/y", ".d/e/z", ".d"];
        Write(Home, (".a", "mine a\n"), (".d/x", "mine x\n"), (".d/e/z", "#!/bin/sh\n"), ("s.json", "{\"k\": 0}"));
        Write(
            Repo,
            ("hearth.toml", "[files.'~/s.json']\nsource = 'part.json'\nmode = 'keys'\n"),
            ("part.json", "{\"k\": 1}"),
            ("files/t/.b", "b\n"),
            ("files/t/.d/y.tmpl", "{{ os }}\n")
        );
        (Env["HEARTH_REPO"], Env["EDITOR"]) = (Repo.Value, "sh -c '[ -d \"$0\" ] || echo edited >> \"$0\"'");
        var (home, repository) = (Snapshot.Of(Home), Snapshot.Of(Repo));

        for (var step = 0; step < 16; step++)
        {
            var name = names[random.Next(names.Length)];
            string[][] commands =
            [
                ["apply"],
                ["apply", "--copy"],
                ["add", name],
                ["add", name, "--template"],
                ["add", name, "--copy"],
                ["remove", name],
                ["edit", name],
                ["undo"],
                ["reset", "--soft"],
            ];
            var outcome = Cli([.. commands[random.Next(commands.Length)], "-y"]);
            Assert.True(outcome.ExitCode is 0 or 2 or 3, outcome.Text());
        }
        while (History.NextToUndo(new(Machine.Places, [])) is not null)
            Cli("undo", "-y").Ok();
        Assert.Equal(home, Snapshot.Of(Home));
        Assert.Equal(repository, Snapshot.Of(Repo));
    }

    private static string Document(Random random, string syntax, string word)
    {
        var (newLine, space) = (random.Next(4) == 0 ? "\r\n" : "\n", random.Next(2) == 0 ? "" : " ");
        string[] sections = [.. "abc".Where(_ => random.Next(2) == 0).Select(name => Section($"{name}"))];
        var text =
            syntax == "json"
                ? $"{{{string.Join(",", sections)}{(random.Next(2) == 0 ? "\n" : "")}}}\n"
                : string.Join(random.Next(2) == 0 ? "\n" : "", sections);
        return (random.Next(3) == 0 ? text.TrimEnd('\n') : text).Replace("\n", newLine);

        string Section(string name)
        {
            var keys = "xyz".Where(_ => random.Next(2) == 0).ToList();
            var note = word == "live" && random.Next(2) == 0;
            return syntax == "json"
                ? $"{(random.Next(2) == 0 ? "\n  " : "")}{(note ? "/* note */" : "")}\"{name}\":{space}{{{string.Join($",{space}", keys.Select(key => $"\"{key}\":{space}\"{word}{random.Next(9)}\""))}}}"
                : $"[{name}]\n{(note ? "# note\n" : "")}{string.Concat(keys.Select(key => $"{key}{space}={space}\"{word}{random.Next(9)}\"{(note ? " # note" : "")}\n"))}";
        }
    }
}
