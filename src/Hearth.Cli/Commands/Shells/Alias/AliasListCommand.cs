using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Inspection;
using Hearth.Shells.Packs;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasListCommand
{
    private static readonly Argument<string[]> Search = Takes.Many(
        "TEXT",
        "Only those with this in their name, body or description"
    );
    private static readonly Option<bool> Count = Takes.Flag("--count -c", "Print only how many there are");

    public static Subcommand Build() =>
        new Subcommand("list", "List or search the shortcuts", "hearth alias list", "hearth alias list git --count")
            .Takes(Search, Count)
            .Runs(Execute);

    /// <summary>Prints shortcuts as a table, or as events.</summary>
    public static void Print(CommandCall call, List<Listed> shortcuts)
    {
        // What a built-in shortcut runs is often a hidden command, which tells less than its description.
        string Meaning(Listed each) =>
            each.Kind == "function" && each.Text.Trim().Split('\n') is [var first, _, ..] lines
                ? $"{each.About ?? Words.OneLine(first)}  {Paint.Dim($"(a function of {lines.Length} lines)")}"
            : each.About is null ? Words.OneLine(each.Text.TrimEnd('\n'))
            : Pack.IsBuiltIn(each.At) && (each.Text.Length > 30 || each.Text.Contains(" __")) ? each.About
            : $"{Words.OneLine(each.Text)}  {Paint.Dim("# " + Words.OneLine(each.About))}";

        call.Out.Table(
            shortcuts.Select(each =>
                new[] { Paint.Bold(Words.OneLine(each.Name)), (each.Kind == "dir" ? "cd " : "") + Meaning(each) }
            )
        );
        foreach (var each in shortcuts)
            call.Out.Event(
                "shortcut",
                ("name", each.Name),
                ("kind", each.Kind),
                ("body", each.Text),
                ("about", each.About),
                ("file", each.At.File),
                ("line", each.At.Line)
            );
    }

    private static ExitCode Execute(CommandCall call)
    {
        var search = call.Get(Search);
        var found = ShortcutList
            .Of(ShellSetupLoader.Here(call.Session))
            .Where(each =>
                search.All(text =>
                    $"{each.Name}\n{each.Text}\n{each.About}".Contains(text, StringComparison.OrdinalIgnoreCase)
                )
            )
            .OrderBy(each => each.Name, StringComparer.Ordinal)
            .ToList();
        if (call.Has(Count))
            call.Out.Result($"{found.Count}");
        else
        {
            Print(call, found);
            if (call.Out.Columns is not null)
                call.Out.Line(
                    Paint.Dim(
                        found.Count == 0 && search.Length == 0
                            ? "No shortcuts yet; see 'hearth alias add' and 'hearth packs'."
                            : Words.Count(found.Count, "shortcut")
                    )
                );
        }
        call.Out.Event("count", ("count", found.Count));
        return ExitCode.Done;
    }
}
