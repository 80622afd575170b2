using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Inspection;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

public sealed record RemoveShortcutRequest(IReadOnlyList<string> Names);

/// <summary>Removes shortcuts, or switches off those of a pack.</summary>
public static class RemoveShortcutWorkflow
{
    public static Summary Run(Session session, RemoveShortcutRequest request)
    {
        using var edit = new ShortcutEdit(session);
        foreach (var name in request.Names.Distinct())
        {
            var sections = ShortcutEdit
                .Sections.Where(section => edit.Find(section, name) is { IsRemoved: false })
                .ToList();
            if (sections.Count == 0)
                throw HearthException.Invalid(
                    $"no shortcut is named '{Words.OneLine(name)}'{Words.DidYouMean(name, ShortcutList.Of(edit.Setup).Select(each => each.Name))}"
                );
            foreach (var section in sections)
            {
                var entry = edit.Find(section, name)!;
                if (edit.IsOwn(entry) && entry.Overrode is { IsRemoved: false } below)
                    session.Note(
                        $"'{name}' goes back to what {session.Places.Show(below.At)} says",
                        "remove it again to switch that off too"
                    );
                edit.Remove(section, name);
            }
        }
        return edit.Finish();
    }
}
