using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Inspection;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasRemoveCommand
{
    private static readonly string[] Sections = ["aliases", "dirs"];
    private static readonly Argument<string[]> Names = Takes.Many(
        "ALIAS",
        "An alias or a folder's name",
        required: true
    );

    public static Subcommand Build() =>
        new Subcommand("remove", "Remove shortcuts; one from a pack is switched off", "hearth alias remove gs")
            .Takes(Names)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        using var edit = new ShortcutEdit(run);
        foreach (var name in run.Get(Names).Distinct())
        {
            var sections = Sections.Where(section => edit.Find(section, name) is { IsRemoved: false }).ToList();
            if (sections.Count == 0)
                throw HearthException.Invalid(
                    $"no shortcut is named '{Paint.OneLine(name)}'{Words.DidYouMean(name, ShortcutList.Of(edit.Setup).Select(each => each.Name))}"
                );
            foreach (var section in sections)
            {
                var entry = edit.Find(section, name)!;
                if (edit.IsOwn(entry) && entry.Overrode is { IsRemoved: false } below)
                    run.Out.Note(
                        $"'{name}' goes back to what {run.Out.Show(below.At)} says",
                        "remove it again to switch that off too"
                    );
                edit.Remove(section, name);
            }
        }
        return edit.Finish();
    }
}
