using System.CommandLine;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Tree;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Inspection;
using Hearth.Shells.Setup;
using Hearth.Shells.Suggestions;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasSuggestCommand
{
    private const int UsualLimit = 10;
    private const int MostUnusedShown = 30;

    private static readonly Option<string[]> Accept = Takes.Values(
        "--accept",
        "NAME",
        "Add the suggestion of this name or number; N=NAME gives it a name of your own"
    );
    private static readonly Option<string[]> Files = Takes.Values(
        "--history",
        "FILE",
        "Read this file instead of the usual ones"
    );
    private static readonly Option<string?> Limit = Takes.Value(
        "--limit",
        "N",
        $"How many to suggest; default {UsualLimit}"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "suggest",
            "Find in your history the shortcuts that would save the most typing",
            "hearth alias suggest",
            "hearth alias suggest --accept gs"
        )
            .Takes(Accept, Files, Limit, SecretGate.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var limit = run.Get(Limit) is { } text ? Takes.Count(text, "--limit") : UsualLimit;
        var history = new ShellHistory();
        foreach (
            var file in run.Get(Files) is { Length: > 0 } named
                ? named.Select(run.PathFrom)
                : ShellHistory.UsualFiles(run.Machine)
        )
            history.Add(
                FileSystem.IsFile(file) ? file : throw HearthException.Invalid($"{run.Show(file)} is not a file")
            );
        if (history.Count == 0 && run.Get(Accept).Length == 0)
        {
            run.Out.Line("There is no history of bash, zsh or fish to learn from; --history FILE names one.");
            return ExitCode.Done;
        }

        var setup = new ShellSetup(ShellSetupLoader.Configuration(run));
        var advice = new Advice(setup, history, line => SecretScan.WhatIs(line) is not null);
        var suggestions = advice.New(limit);
        var answers = run.Get(Accept);
        if (answers.Length == 0)
        {
            // An abbreviation leaves its expansion in the history, and never its name.
            var knowsUse = setup.Settings.Root.Table("fish").Flag("abbreviations") != true;
            Print(
                run,
                history,
                suggestions,
                knowsUse ? [.. advice.SpelledOut().Take(limit)] : [],
                knowsUse ? advice.Unused() : []
            );
            if (suggestions.Count > 0 && run is { IsInteractive: true, DryRun: false, Out.IsJson: false })
                answers = run
                    .Ask.Text("\nAdd which? (numbers or names; 1=NAME renames; Enter for none)")
                    .Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            else if (suggestions.Count > 0)
                run.Out.Line(Paint.Dim($"\nTo add one: hearth alias suggest --accept {suggestions[0].Name}"));
        }
        return answers.Length == 0
            ? ExitCode.Done
            : Add(run, setup, [.. answers.Select(answer => Chosen(answer, suggestions))]);
    }

    private static Suggestion Chosen(string answer, List<Suggestion> suggestions)
    {
        var parts = answer.Split('=', 2);
        var found = suggestions
            .Where((each, index) => each.Name == parts[0] || $"{index + 1}" == parts[0])
            .FirstOrDefault()
            ?? throw HearthException.Invalid(
                $"'{parts[0]}' is not one of the suggestions{Words.DidYouMean(parts[0], suggestions.Select(each => each.Name))}"
            );
        return parts.Length == 2 ? found with { Name = parts[1] } : found;
    }

    private static ExitCode Add(Run run, ShellSetup setup, List<Suggestion> chosen)
    {
        foreach (var name in chosen.Select(each => each.Name))
        {
            var isTaken =
                setup.Commands.Find(name) is not null
                || ShortcutList.Of(setup).Any(each => each.Name == name)
                || chosen.Distinct().Count(each => each.Name == name) > 1;
            if ((Shell.All[0].NameProblem(name) ?? (isTaken ? "that name is taken" : null)) is { } problem)
                throw HearthException.Invalid($"'{name}' cannot be a shortcut: {problem}");
        }
        using var edit = new ShortcutEdit(run);
        foreach (var each in chosen)
        {
            run.Out.Line($"{Paint.Bold(each.Name)} = {each.Text}");
            edit.Set(
                each.Kind == "dir" ? "dirs" : "aliases",
                each.Name,
                new ScalarNode(each.Kind == "dir" ? each.Text : HomePaths.Abbreviate(each.Text, run.Places.Home))
            );
        }
        return edit.Finish();
    }

    private static void Print(
        Run run,
        ShellHistory history,
        List<Suggestion> fresh,
        List<Suggestion> spelledOut,
        List<Suggestion> unused
    )
    {
        string[] Row(Suggestion each) =>
            [
                Paint.Bold(each.Name),
                Paint.Dim($"{Words.Count(each.Uses, "use")}, saves {Words.Count(each.Saves, "key")}"),
                (each.Kind == "dir" ? "cd " : "") + each.Text,
            ];

        run.Out.Line($"{Words.Count(history.Count, "command")} in {Words.List(history.Files.Select(run.Show))}.");
        run.Out.Result(
            fresh.Count == 0 ? "\nNothing is typed often enough to be worth a new shortcut." : "\nWorth a shortcut:"
        );
        run.Out.Table(fresh.Select((each, index) => (string[])[$"{index + 1}", .. Row(each)]), indent: 2);
        if (spelledOut.Count > 0)
            run.Out.Result("\nTyped out in full, though you have a shortcut:");
        run.Out.Table(spelledOut.Select(Row), indent: 2);
        if (unused.Count > 0)
        {
            run.Out.Result("\nNever used:");
            run.Out.Paragraph(Words.List(unused.Select(each => each.Name), most: MostUnusedShown), indent: 2);
        }
        foreach (var each in fresh.Concat(spelledOut).Concat(unused))
            run.Out.Event(
                "suggestion",
                ("kind", each.Kind),
                ("name", each.Name),
                ("body", each.Text),
                ("uses", each.Uses),
                ("saves", each.Saves)
            );
    }
}
