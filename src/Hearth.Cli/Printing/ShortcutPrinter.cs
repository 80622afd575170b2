using Hearth.Cli.Terminal;
using Hearth.Host.Text;
using Hearth.Shells.Suggestions;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Printing;

internal static class ShortcutPrinter
{
    private const int MostUnusedShown = 30;

    public static void Print(Output output, Session session, SuggestionsFound found)
    {
        var (history, fresh, spelledOut, unused) = found;
        string[] Row(Suggestion each) =>
            [
                Paint.Bold(each.Name),
                Paint.Dim($"{Words.Count(each.Uses, "use")}, saves {Words.Count(each.Saves, "key")}"),
                (each.Kind == "dir" ? "cd " : "") + each.Text,
            ];

        output.Line($"{Words.Count(history.Count, "command")} in {Words.List(history.Files.Select(session.Show))}.");
        output.Result(
            fresh.Count == 0 ? "\nNothing is typed often enough to be worth a new shortcut." : "\nWorth a shortcut:"
        );
        output.Table(fresh.Select((each, index) => (string[])[$"{index + 1}", .. Row(each)]), indent: 2);
        if (spelledOut.Count > 0)
            output.Result("\nTyped out in full, though you have a shortcut:");
        output.Table(spelledOut.Select(Row), indent: 2);
        if (unused.Count > 0)
        {
            output.Result("\nNever used:");
            output.Paragraph(Words.List(unused.Select(each => each.Name), most: MostUnusedShown), indent: 2);
        }
        foreach (var each in fresh.Concat(spelledOut).Concat(unused))
            output.Event(
                "suggestion",
                ("kind", each.Kind),
                ("name", each.Name),
                ("body", each.Text),
                ("uses", each.Uses),
                ("saves", each.Saves)
            );
    }

    public static void Print(Output output, Session session, ShortcutPassedOver shortcut)
    {
        var (path, passed) = shortcut;
        output.Line(
            $"{Paint.Dim("passed over")} {session.Show(path)}:{passed.Line}: {Paint.Bold(Words.OneLine(passed.Name))}: {passed.Reason}"
        );
        output.Event(
            "passed-over",
            ("name", passed.Name),
            ("reason", passed.Reason),
            ("file", path),
            ("line", passed.Line)
        );
    }
}
