using System.CommandLine;
using System.Text;
using Hearth.Cli.Framework;
using Hearth.Config;
using Hearth.Config.Schema;
using Hearth.Config.Sections;
using Hearth.Host.Text;

namespace Hearth.Cli.Reference;

/// <summary>The manual's references, as Markdown, made from what the parsers use.</summary>
internal static class ReferencePages
{
    private const string Generated =
        "<!-- Generated. After a change, run: HEARTH_UPDATE_DOCS=1 dotnet test --filter References -->\n\n";

    public static (string Name, string Text)[] All(Catalogue catalogue) =>
        [
            ("reference/commands", Commands(catalogue)),
            ("reference/config", Config()),
            ("reference/events", EventList()),
        ];

    /// <summary>Every visible command, each followed by those inside it.</summary>
    public static IEnumerable<Subcommand> WithInner(IEnumerable<Command> commands) =>
        commands
            .Where(command => !command.Hidden)
            .SelectMany(command => WithInner(command.Subcommands).Prepend((Subcommand)command));

    public static IEnumerable<Symbol> Inputs(Command command) =>
        command.Arguments.Concat<Symbol>(command.Options).Where(symbol => !symbol.Hidden);

    private static string Commands(Catalogue catalogue)
    {
        var page = new StringBuilder(
            $"{Generated}# Commands\n\nThese options work everywhere. An unknown command `foo` runs `hearth-foo` from PATH.\n"
        );
        Table(page, "Option", GlobalOptions.Everywhere.Append(GlobalOptions.Version).Select(Row));
        foreach (var command in WithInner(catalogue.Commands()))
        {
            page.Append(
                $"\n{(command.Parents.Any() ? "###" : "##")} {CommandLine.PathOf(command)}\n\n{Prose(command.Description!)}.\n\n`{Help.Usage(command)}`\n"
            );
            Table(page, "Takes", Inputs(command).Select(Row));
            page.Append($"\n```sh\n{string.Join('\n', command.Examples)}\n```\n");
        }
        return page.ToString();

        static string[] Row(Symbol symbol) => [Code(Help.Spelling(symbol)), Prose(symbol.Description ?? "")];
    }

    private static string Config()
    {
        var page = new StringBuilder(
            $"{Generated}# Config keys\n\n`NAME` stands for a name that you choose. `false` removes any entry. A key marked *short* may stand for its table: "
                + "`gs = \"git status\"` sets `gs.run`. [Configuration](../configuration.md) has the rules, and `hearth schema` has all this for editors.\n\n## Single keys\n"
        );
        var (sections, singles) = (
            RootSchema.Local.Fields.Where(IsSection).ToList(),
            RootSchema.Local.Fields.Where(field => !IsSection(field))
        );
        Table(page, "Key", singles.SelectMany(field => Rows(field, "", false)));
        foreach (var field in sections.Append(new("when", ConditionKeys.Tests, "The tests of a condition.")))
        {
            page.Append($"\n## {field.Key}\n\n{Prose(field.About)}\n");
            Table(page, "Key", Inner(field.Shape, field.Key));
        }
        return page.ToString();

        static bool IsSection(Field field) => Inner(field.Shape, "").Any();
    }

    private static IEnumerable<string[]> Rows(Field field, string prefix, bool isShort) =>
        Inner(field.Shape, prefix + field.Key)
            .Prepend([
                Code(prefix + field.Key) + (isShort ? " *short*" : ""),
                $"{Prose(field.About)}{Choices(field.Shape)}",
            ]);

    private static IEnumerable<string[]> Inner(Shape shape, string path) =>
        shape switch
        {
            MapShape map => Inner(map.Value, $"{path}.NAME"),
            ListShape list => Inner(list.Item, $"{path}[]"),
            // A table that repeats top-level keys names them once.
            RecordShape record when record.Fields.Where(IsTopLevel).ToList() is var repeated => record
                .Fields.Where(field => !IsTopLevel(field))
                .SelectMany(field => Rows(field, path + ".", field.Key == record.Shorthand))
                .Concat(
                    repeated.Count == 0
                        ? []
                        :
                        [
                            [
                                Code(path + ".*"),
                                repeated.Count == RootSchema.Common.Count
                                    ? "Any key of the top level."
                                    : $"As at the top level: {Words.List(repeated.Select(field => Code(field.Key)))}.",
                            ],
                        ]
                )
                .Concat(
                    record.IsConditional
                        ?
                        [
                            [Code(path + ".when"), "A [condition](#when); `else` gives what to use otherwise."],
                        ]
                        : []
                ),
            _ => [],
        };

    private static bool IsTopLevel(Field field) => RootSchema.Common.Any(common => ReferenceEquals(common, field));

    private static string Choices(Shape shape) =>
        shape switch
        {
            TextShape { Choices: { } choices } => $" One of {Words.List(choices.Select(Code), "or")}.",
            ListShape list => Choices(list.Item),
            _ => "",
        };

    private static string EventList()
    {
        var page = new StringBuilder(
            $"{Generated}# Events\n\nWith `-o json`, each line of standard output is one object whose `event` names its kind. A field with no value is left out, "
                + "and events from another machine also have `host`. Later releases may add events and fields. `hearth schema` has their types under `$defs`.\n"
        );
        Table(
            page,
            "Event | Fields",
            JsonEvents.All.Select(kind =>
                new[] { Code(kind.Name), string.Join(", ", kind.Fields.Select(field => Code(field.Name))), kind.About }
            )
        );
        return page.ToString();
    }

    private static void Table(StringBuilder page, string titles, IEnumerable<string[]> rows)
    {
        if (rows.ToList() is not [var first, ..] all)
            return;
        page.Append($"\n| {titles} | Meaning |\n|{string.Concat(first.Select(_ => "---|"))}\n");
        foreach (var row in all)
            page.Append($"| {string.Join(" | ", row.Select(cell => cell.Replace("|", "\\|")))} |\n");
    }

    private static string Code(string text) => $"`{text}`";

    private static string Prose(string text) =>
        string.Concat(text.Select(c => c is '*' or '_' or '<' or '[' or '~' or '\\' ? $"\\{c}" : $"{c}"));
}
