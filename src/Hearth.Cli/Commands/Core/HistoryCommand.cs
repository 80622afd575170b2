using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;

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

    public static string Title(HistoryEntry entry) =>
        entry.Purpose.Undoes > 0 ? $"undo {entry.Purpose.Undoes}" : entry.Purpose.Command;

    public static string When(HistoryEntry entry) => entry.Time.ToLocalTime().ToString("yyyy-MM-dd HH:mm");

    private static ExitCode Execute(Run run)
    {
        var store = new StateStore(run.Places, []);
        CommandTransaction.WarnIfUnfinished(run, store);
        var one = run.Get(Number) is { } text ? History.Find(store, Takes.Count(text, "N")) : null;
        var entries = one is null ? History.Read(store) : [one];
        foreach (var entry in entries)
        {
            var undoes = entry.Purpose.Undoes > 0 ? entry.Purpose.Undoes : (int?)null;
            run.Out.Event(
                "transaction",
                ("number", entry.Number),
                ("time", entry.Time),
                ("command", entry.Purpose.Command),
                ("changes", entry.Changes),
                ("undoes", undoes),
                ("undone", entry.IsUndone)
            );
        }
        run.Out.Table(
            entries.Select(entry =>
                new[]
                {
                    Paint.Bold($"{entry.Number}"),
                    When(entry),
                    Title(entry),
                    Words.Count(entry.Changes, "change"),
                    Paint.Yellow(entry.IsUndone ? "undone" : ""),
                }
            )
        );
        if (entries.Count == 0)
            run.Out.Line("hearth has changed nothing here yet.");
        if (one is not null)
        {
            var changes = History.JournalsOf(store, one).SelectMany(journal => ChangesOf(run, store, journal)).ToList();
            changes.ForEach(change => ChangeList.Emit(run.Out, change));
            run.Out.Table(
                changes.Select(change =>
                    new[]
                    {
                        ChangeList.Label(change.Verb),
                        ChangeList.Name(run, change),
                        Paint.Dim(Paint.OneLine(change.Reason ?? "")),
                    }
                ),
                indent: 2
            );
        }
        return ExitCode.Done;
    }

    private static IEnumerable<Change> ChangesOf(Run run, StateStore store, Journal journal) =>
        journal
            .Operations.Where(operation => run.Out.IsVerbose || !IsImpliedFolder(operation))
            .Select(operation => new Change(operation.Kind, VerbOf(operation), store.Familiar(operation.Path).Value)
            {
                Reason =
                    operation.Before.IsLink ? $"was a link to {operation.Before.Value}"
                    : operation.Before.IsFile || operation.Before.IsTree
                        ? $"backup: {run.Show(store.BackupOf(operation.Path, journal.Head.FolderName))}"
                    : null,
            })
            .Concat(journal.Actions.Select(action => new Change(action.Kind, action.Verb, action.Name)));

    private static bool IsImpliedFolder(Operation operation) =>
        operation
            is { Before.Exists: false, After.IsPlainFolder: true }
                or { Before.IsPlainFolder: true, After.Exists: false };

    private static Verb VerbOf(Operation operation) =>
        !operation.Before.Exists ? Verb.Create
        : !operation.After.Exists ? Verb.Remove
        : operation.Before.Type == operation.After.Type ? Verb.Update
        : Verb.Replace;
}
