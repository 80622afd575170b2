using Hearth.Config.Tree;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Inspection;
using Hearth.Shells.Setup;
using Hearth.Shells.Suggestions;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

/// <param name="Accept">Suggestions to add, by name or number.</param>
/// <param name="Files">Histories to read instead of the usual ones.</param>
/// <param name="MayAsk">Someone who sees the suggestions can be asked which to add.</param>
public sealed record SuggestRequest(string[] Accept, string[] Files, int Limit, bool MayAsk);

public sealed record SuggestionsFound(
    ShellHistory History,
    List<Suggestion> Fresh,
    List<Suggestion> SpelledOut,
    List<Suggestion> Unused
) : WorkflowEvent;

/// <summary>Finds in the history the shortcuts that would save the most typing, and adds those that are chosen.</summary>
public static class SuggestWorkflow
{
    public static Summary? Run(Session session, SuggestRequest request)
    {
        var limit = request.Limit;
        var history = new ShellHistory();
        foreach (
            var file in request.Files is { Length: > 0 } named
                ? named.Select(session.PathFrom)
                : ShellHistory.UsualFiles(session.Machine)
        )
            history.Add(
                FileSystem.IsFile(file) ? file : throw HearthException.Invalid($"{session.Show(file)} is not a file")
            );
        if (history.Count == 0 && request.Accept.Length == 0)
        {
            session.Say("There is no history of bash, zsh or fish to learn from; --history FILE names one.");
            return null;
        }

        var setup = new ShellSetup(ShellSetupLoader.Configuration(session));
        var advice = new Advice(setup, history, line => SecretScan.WhatIs(line) is not null);
        var suggestions = advice.New(limit);
        var answers = request.Accept;
        if (answers.Length == 0)
        {
            // An abbreviation leaves its expansion in the history, and never its name.
            var knowsUse = setup.Settings.Root.Table("fish").Flag("abbreviations") != true;
            session.Report(
                new SuggestionsFound(
                    history,
                    suggestions,
                    knowsUse ? [.. advice.SpelledOut().Take(limit)] : [],
                    knowsUse ? advice.Unused() : []
                )
            );
            if (suggestions.Count > 0 && request.MayAsk && session is { IsInteractive: true, DryRun: false })
                answers = session
                    .Ask.Text("\nAdd which? (numbers or names; 1=NAME renames; Enter for none)")
                    .Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            else if (suggestions.Count > 0)
                session.Say("", remark: $"\nTo add one: hearth alias suggest --accept {suggestions[0].Name}");
        }
        return answers.Length == 0
            ? null
            : Add(session, setup, [.. answers.Select(answer => Chosen(answer, suggestions))]);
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

    private static Summary Add(Session session, ShellSetup setup, List<Suggestion> chosen)
    {
        foreach (var name in chosen.Select(each => each.Name))
        {
            var isTaken =
                setup.Commands.Find(name) is not null
                || ShortcutList.Of(setup).Any(each => each.Name == name)
                || chosen.Distinct().Count(each => each.Name == name) > 1;
            if ((KnownShells.Bash.NameProblem(name) ?? (isTaken ? "that name is taken" : null)) is { } problem)
                throw HearthException.Invalid($"'{name}' cannot be a shortcut: {problem}");
        }
        using var edit = new ShortcutEdit(session);
        foreach (var each in chosen)
        {
            session.Say($"{each.Name} = {each.Text}", each.Name);
            edit.Set(
                each.Kind == "dir" ? "dirs" : "aliases",
                each.Name,
                new ScalarNode(each.Kind == "dir" ? each.Text : HomePaths.Abbreviate(each.Text, session.Places.Home))
            );
        }
        return edit.Finish();
    }
}
