using System.CommandLine;
using System.CommandLine.Completions;
using Hearth.Cli.Terminal;

namespace Hearth.Cli.Framework;

internal static class Help
{
    public static void Print(Output output, CommandLine line)
    {
        var command = line.Command;
        output.Paragraph(command.Description ?? "");
        output.Result("");
        output.Result($"{Paint.Bold("Usage:")} {Usage(command)}");
        if (command is Subcommand own)
        {
            Section(output, "Commands", Rows(own.Subcommands));
            Section(output, "Arguments", Rows(own.Arguments));
            Section(output, "Options", Rows(own.Options));
            output.Result("");
            output.Result(Paint.Bold(own.Examples.Count == 1 ? "Example:" : "Examples:"));
            foreach (var example in own.Examples)
                output.Result("  " + example);
            output.Result("");
            output.Paragraph("'hearth --help' lists the options that work everywhere.");
            return;
        }
        foreach (var (title, listings) in line.Catalogue.Groups)
            Section(output, title, Rows(listings.Select(listing => listing.Build())));
        Section(output, "Options for every command", Rows([.. GlobalOptions.Everywhere, GlobalOptions.Version]));
        output.Result("");
        output.Result(Paint.Bold("Examples:"));
        output.Result("  hearth adopt");
        output.Result("  hearth sync");
        output.Result("  hearth apply @ada");
    }

    public static string Usage(Command command)
    {
        var own = command as Subcommand;
        string[] words =
        [
            "hearth",
            CommandLine.PathOf(command),
            command.Subcommands.All(inner => inner.Hidden) ? ""
            : own?.Handler is null ? "COMMAND"
            : "[COMMAND]",
            .. command.Arguments.Where(argument => !argument.Hidden).Select(Spelling),
            command.Options.Count > 0 ? "[OPTIONS]" : "",
            own?.TailName ?? "",
        ];
        return string.Join(' ', words.Where(word => word.Length > 0));
    }

    /// <summary>How a symbol is written: <c>-o, --output FORMAT</c> or <c>[PATH...]</c>.</summary>
    public static string Spelling(Symbol symbol) =>
        symbol switch
        {
            Option option => string.Join(", ", option.Aliases.Append(option.Name))
                + (option.HelpName is { } value ? " " + value : ""),
            Argument { Arity: var arity }
                when symbol.Name + (arity.MaximumNumberOfValues > 1 ? "..." : "") is var name =>
                arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name,
            _ => symbol.Name,
        };

    /// <summary>The only values that an option or argument accepts, if it has such a list.</summary>
    public static List<string> Choices(Symbol symbol) =>
        symbol is Option<bool> or Command
            ? []
            : [.. symbol.GetCompletions(CompletionContext.Empty).Select(item => item.Label)];

    private static List<(string, string)> Rows(IEnumerable<Symbol> symbols) =>
        [
            .. symbols
                .Where(symbol => !symbol.Hidden)
                .Select(symbol => (symbol is Argument ? symbol.Name : Spelling(symbol), symbol.Description ?? "")),
        ];

    private static void Section(Output output, string title, List<(string Name, string Text)> rows)
    {
        if (rows.Count == 0)
            return;
        output.Result("");
        output.Result(Paint.Bold(title + ":"));
        output.Table(rows.Select(row => new[] { Paint.Cyan(row.Name), row.Text }), indent: 2);
    }
}
