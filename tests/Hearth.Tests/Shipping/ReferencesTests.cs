using System.Text.RegularExpressions;
using Hearth.Cli;
using Hearth.Cli.Documentation;
using Hearth.Cli.Framework;
using Hearth.Cli.Reference;
using Hearth.Config;
using Hearth.Config.Loading;
using Hearth.Host.Storage;

namespace Hearth.Tests.Shipping;

/// <summary>The schema, the references and the docs' examples stay true to the code.</summary>
public partial class ReferencesTests : Sandbox
{
    private const string Validate = """
        import json, sys, tomllib, jsonschema
        schema = json.load(open("schema.json"))
        jsonschema.Draft202012Validator.check_schema(schema)
        for text in json.load(sys.stdin):
            is_event = text.startswith("{")
            validator = jsonschema.Draft202012Validator({"$ref": "#/$defs/event", "$defs": schema["$defs"]} if is_event else schema)
            print(validator.is_valid(json.loads(text) if is_event else tomllib.loads(text)))
        """;

    private static IEnumerable<AbsPath> Pages => FileSystem.FilesBelow(Project / "docs").Append(Project / "README.md");

    [Fact]
    public void The_reference_pages_are_what_the_definitions_give()
    {
        foreach (var (name, text) in ReferencePages.All(KnownCommands.All))
        {
            var file = Project / "docs" / $"{name}.md";
            if (Environment.GetEnvironmentVariable("HEARTH_UPDATE_DOCS") is not null)
                Write(file, text);
            Assert.Equal(text, FileSystem.TryReadText(file));
        }
    }

    [Fact]
    public void The_event_list_names_exactly_the_events_in_the_source()
    {
        var source = string.Concat(
            FileSystem
                .FilesBelow(Project / "src")
                .Where(file => file.Name.EndsWith(".cs", StringComparison.Ordinal))
                .Select(Read)
        );
        // These pass between two hearths, and never reach a user.
        string[] inner = ["need", "exit"];
        var emitted = EventCall().Matches(source).Select(match => match.Groups[1].Value).Except(inner).ToList();
        Assert.Empty(emitted.Except(JsonEvents.All.Select(kind => kind.Name)));
        Assert.All(JsonEvents.All, kind =>
            Assert.Contains($"\"{kind.Name}\"", source.Replace($"new(\"{kind.Name}\", ", ""))
        );
    }

    [Fact]
    public void The_schema_and_the_parser_agree()
    {
        Cli("init", "-y").Ok();
        Assert.Equal(Cli("schema").Ok().Output, Read(".dotfiles/hearth.schema.json"));
        Assert.StartsWith("#:schema ./hearth.schema.json\n", Read(".dotfiles/hearth.toml"));
        string[] good =
        [
            .. Blocks("toml").Select(block => block.Text),
            .. FileSystem
                .FilesBelow(Home / ".dotfiles")
                .Where(file => file.Name.EndsWith(".toml", StringComparison.Ordinal))
                .Select(Read),
        ];
        string[] bad =
        [
            "[alaises]",
            "aliases.a.rnu = 'x'",
            "files.'~/a'.mode = 'hard'",
            "aliases.a = {run = 'x', when = {oss = 'linux'}}",
            "path = 3",
            "profiles.a.repos = []",
            "sync.auto = 'maybe'",
        ];
        Assert.All(bad, text =>
            Assert.Throws<HearthException>(() => Documents.Check(Documents.Parse(text, "a.toml"), RootSchema.Local))
        );
        var events = Cli("status", "-d", "-o", "json", "--no-packages").Ok().Lines;

        Write(Home / "schema.json", Read(".dotfiles/hearth.schema.json"));
        string[] all = [.. good, .. events, .. bad, "{\"event\":\"summary\",\"changed\":\"1\"}"];
        var verdicts = (
            Command("/usr/bin/python3", "-c", Validate) with
            {
                Input = System.Text.Json.JsonSerializer.SerializeToUtf8Bytes(all),
            }
        )
            .Capture()
            .Ok()
            .Lines;
        Assert.All(all.Index(), item =>
            Assert.True(verdicts[item.Index] == $"{item.Index < good.Length + events.Length}", item.Item)
        );
    }

    [Fact]
    public void Every_config_in_the_docs_loads() =>
        Assert.All(Blocks("toml"), block =>
            Assert.NotEmpty(Documents.Check(Documents.Parse(block.Text, $"{block.Page}.toml"), RootSchema.Local).All)
        );

    [Fact]
    public void Every_command_in_the_docs_parses()
    {
        var lines = Blocks("sh")
            .SelectMany(block => block.Text.Split('\n'))
            .Where(line => line.StartsWith("hearth ", StringComparison.Ordinal) && !line.Any("|><$&;".Contains))
            .ToList();
        var calls = Run("bash", "-fc", "hearth() { printf '%s\\0' \"$@\"; echo; }\n" + string.Join('\n', lines))
            .Ok()
            .Lines;
        Assert.Equal(lines.Count, calls.Length);
        Assert.All(calls, call =>
        {
            var line = CommandLine.Parse(KnownCommands.All, call.Split('\0')[..^1]);
            Assert.Null(line.UnknownCommand);
            line.RequireValid();
        });
    }

    [Fact]
    public void Every_link_in_the_manual_leads_somewhere_and_the_readme_lists_every_page()
    {
        foreach (var (page, link) in Manual.Pages.SelectMany(page => page.Links.Select(link => (page, link))))
        {
            var parts = link[1..].Split('#');
            Assert.True(
                Manual.Find(parts[0]) is { } target
                    && (parts.Length == 1 || target.Sections.Any(section => section.Anchor == parts[1])),
                $"{page.Name}: {link}"
            );
        }
        Assert.All(Manual.Pages.Skip(1), page => Assert.Contains($"/{page.Name}", Manual.Pages[0].Links));
    }

    [Fact]
    public void The_man_page_renders_without_a_warning()
    {
        var rendered = Run("sh", "-c", "hearth docs --man | MANWIDTH=100 man --warnings -l -")
            .Ok()
            .Says("hearth remote apply", "--dry-run", "EXIT STATUS");
        Assert.Empty(rendered.Error);
    }

    private static IEnumerable<(string Page, string Text)> Blocks(string language) =>
        Pages.SelectMany(page =>
            Regex
                .Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
                .Select(match => (page.Name, match.Groups[1].Value))
        );

    [GeneratedRegex("""\.Event\(\s*"([\w-]+)"[,)]""")]
    private static partial Regex EventCall();
}
