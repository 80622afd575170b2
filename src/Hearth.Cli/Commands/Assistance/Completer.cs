using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Engine.State;
using Hearth.Host;

namespace Hearth.Cli.Commands.Assistance;

/// <summary>
/// Answers a press of Tab. It is given the words so far, and the unfinished one behind a dot, so that no shell drops it
/// when empty. It prints whether files or folders fit too, and then a value and its description on each line.
/// </summary>
internal static class Completer
{
    public static Subcommand Build() =>
        new Subcommand("__complete", "Complete a command line") { Hidden = true }
            .TakesTail(Tail.Everything, "WORD...")
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        if (call.Rest is not [.., ['.', .. var current]])
            throw HearthException.Invalid("the last word must start with a dot");
        string[] typed = [.. call.Rest.SkipLast(1)];
        var (command, waiting, position, isPast) = Walk(call.Line.Catalogue, typed);
        var symbol = (Symbol?)waiting
            ?? (
                current is ['-', ..]
                    ? null
                    : command.Arguments.ElementAtOrDefault(position)
                        ?? command.Arguments.LastOrDefault(argument => argument.Arity.MaximumNumberOfValues > 1)
            );
        var kinds =
            isPast ? ["PATH"]
            : symbol is null || Help.Choices(symbol).Count > 0 ? []
            : ((symbol as Option)?.HelpName ?? symbol.Name).Split('|');

        var offers = new List<(string Value, string About)>();
        if (waiting is null && !isPast && current is ['-', ..])
            offers.AddRange(
                OptionsOf(command)
                    .Where(option => !option.Hidden)
                    .Select(option => (option.Name, option.Description ?? ""))
            );
        else if (waiting is null && !isPast && position == 0)
            offers.AddRange(
                command.Subcommands.Where(inner => !inner.Hidden).Select(inner => (inner.Name, inner.Description ?? ""))
            );
        if (symbol is not null && !isPast)
            offers.AddRange(
                Help.Choices(symbol)
                    .Select(choice => (choice, ""))
                    .Concat(
                        kinds.SelectMany(kind =>
                            LiveValues.Of(
                                new(CommandLine.Parse(call.Line.Catalogue, typed), call.Machine, call.Out),
                                kind
                            )
                        )
                    )
            );

        call.Out.Raw(
            kinds.Any(kind => kind is "PATH" or "FILE" or "TARGET") ? "files\n"
            : kinds.Contains("DIR") ? "folders\n"
            : "none\n"
        );
        foreach (
            var (value, about) in offers
                .DistinctBy(offer => offer.Value)
                .Where(offer =>
                    offer.Value.StartsWith(current, StringComparison.Ordinal) && !offer.Value.Any(char.IsControl)
                )
        )
            call.Out.Raw($"{value}\t{string.Concat(about.Select(c => char.IsControl(c) ? ' ' : c))}\n");
        return ExitCode.Done;
    }

    private static IEnumerable<Option> OptionsOf(Command command) => command.Options.Union(GlobalOptions.Everywhere);

    /// <returns>The command, the option that waits for a value, how many arguments it has had, and whether the rest is another program's.</returns>
    private static (Command Command, Option? Waiting, int Position, bool IsPast) Walk(
        Catalogue catalogue,
        string[] typed
    )
    {
        var (command, waiting, position) = (CommandLine.Root(catalogue.Commands()), (Option?)null, 0);
        foreach (var word in typed)
        {
            if (waiting is not null)
                waiting = null;
            else if (word == "--")
                return (command, null, position, true);
            else if (word is ['-', _, ..])
                waiting = OptionsOf(command)
                    .FirstOrDefault(option =>
                        option is not Option<bool> && (option.Name == word || option.Aliases.Contains(word))
                    );
            else if (position == 0 && command.Subcommands.FirstOrDefault(inner => inner.Name == word) is { } inner)
                command = inner;
            else
                position++;
        }
        return (command, waiting, position, waiting is null && command is Subcommand { Tail: Tail.Everything });
    }
}
