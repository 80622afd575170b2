using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Printing;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Inspecting;

namespace Hearth.Cli.Commands.Core;

internal static class HistoryCommand
{
    private static readonly Argument<string?> Number = Takes.Optional(
        "N",
        "The transaction to show, with where its backups are"
    );

    public static Subcommand Build() =>
        new Subcommand("history", "List the transactions, or show one", "hearth history", "hearth history 3")
            .Takes(Number)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var entries = HistoryWorkflow.Run(call.Session, call.Get(Number) is { } text ? Takes.Count(text, "N") : null);
        foreach (var entry in entries)
        {
            var undoes = entry.Purpose.Undoes > 0 ? entry.Purpose.Undoes : (int?)null;
            call.Out.Event(
                "transaction",
                ("number", entry.Number),
                ("time", entry.Time),
                ("command", entry.Purpose.Command),
                ("changes", entry.Changes),
                ("undoes", undoes),
                ("undone", entry.IsUndone)
            );
        }
        call.Out.Table(
            entries.Select(entry =>
                new[]
                {
                    Paint.Bold($"{entry.Number}"),
                    HistoryWorkflow.When(entry),
                    HistoryWorkflow.Title(entry),
                    Words.Count(entry.Changes, "change"),
                    Paint.Yellow(entry.IsUndone ? "undone" : ""),
                }
            )
        );
        if (entries.Count == 0)
            call.Out.Line("hearth has changed nothing here yet.");
        if (call.Get(Number) is not null)
        {
            var changes = HistoryWorkflow.ChangesOf(call.Session, entries[0], call.Out.IsVerbose);
            changes.ForEach(change => ChangePrinter.Emit(call.Out, change));
            call.Out.Table(
                changes.Select(change =>
                    new[]
                    {
                        ChangePrinter.Label(change.Verb),
                        change.Name(call.Places),
                        Paint.Dim(Words.OneLine(change.Reason ?? "")),
                    }
                ),
                indent: 2
            );
        }
        return ExitCode.Done;
    }
}
