using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Files.Diffs;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Sync;

/// <summary>Reports the conflicts of a sync, or walks the user through them.</summary>
internal static class Conflicts
{
    public static readonly Option<bool> Resolve = Takes.Flag("--resolve", "Go through the conflicts one by one");
    public static readonly Option<string?> Take = Takes.Value(
        "--take",
        "SIDE",
        "Resolve every conflict for one side: mine or theirs",
        "mine",
        "theirs"
    );

    public static bool IsAsked(Run run) => run.Has(Resolve) || run.Has(Take);

    /// <returns>Whether none is left.</returns>
    public static bool Settle(CommandTransaction transaction, Workspace workspace, Merge merge, string other)
    {
        var (run, names) = (workspace.Run, merge.Conflicts);
        if (
            names.Count == 0
            || (IsAsked(run) && names.TrueForAll(name => SettleOne(run, transaction.EditorText, merge, name, other)))
        )
            return true;
        const string hint =
            "your files are untouched and both sides are in git; 'hearth sync --resolve' walks through it";
        transaction.Tell(
            names.Select(name => new Notice(
                Severity.Skipped,
                $"conflict in {name}: it changed both here and in {other}",
                Hint: name == names[^1] ? hint : null
            ))
        );
        return false;
    }

    private static bool SettleOne(Run run, EditorText text, Merge merge, string name, string other)
    {
        if (run.Get(Take) is { } side)
        {
            merge.Take(name, mine: side == "mine");
            return true;
        }
        if (!StandardStream.Input.IsTerminal)
            return Editor.Chosen(run.Machine) is not null
                ? Edit(run, text, merge, name)
                : throw HearthException.Invalid(
                    "there is no terminal to resolve conflicts on",
                    hint: "pass --take mine or --take theirs"
                );

        var (mine, theirs) = (merge.Version(name, mine: true), merge.Version(name, mine: false));
        run.Out.Result(
            Paint.Bold(
                $"{Paint.OneLine(name)}: - is mine{(mine is null ? " (deleted)" : "")}, + is {other}{(theirs is null ? " (deleted)" : "")}"
            )
        );
        if (
            EncodedText.Decode(mine) is { IsBinary: false } old
            && EncodedText.Decode(theirs) is { IsBinary: false } now
            && !name.EndsWith(".age", StringComparison.Ordinal)
        )
            LineDiff.Unified(old.Text, now.Text).ForEach(line => DiffView.PrintLine(run, line));
        while (true)
        {
            var answer = run.Ask.Choose(
                "Where they clash, keep",
                'q',
                ('m', "mine"),
                ('t', "theirs"),
                ('e', "edit by hand"),
                ('q', "quit")
            );
            if (answer is 'm' or 't')
                merge.Take(name, mine: answer == 'm');
            if (answer != 'e' || Edit(run, text, merge, name))
                return answer != 'q';
        }
    }

    private static bool Edit(Run run, EditorText text, Merge merge, string name)
    {
        if (text.Edit(merge.PathOf(name), name) != 0 || merge.HasMarkers(name))
        {
            run.Out.Warn($"{name} is not resolved: the editor failed, or conflict markers remain");
            return false;
        }
        merge.Accept(name);
        return true;
    }
}
