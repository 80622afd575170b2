using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Loading;
using Hearth.Layouts.Reading;

namespace Hearth.Workflows.Writing;

/// <summary>Carries out what a layout's <see cref="ILayoutWriter"/> asks for beside the sources.</summary>
public static class SideEdits
{
    public static Edits Follow(
        this Edits edits,
        Configuration configuration,
        AbsPath repository,
        SourceChanges changes
    ) =>
        Add(
            edits,
            repository,
            configuration
                .Repositories.FirstOrDefault(each => each.Root == repository)
                ?.Writer?.Follow(configuration, changes)
                ?? []
        );

    /// <summary>The plan that hides from another tool the files of hearth's own which this plan makes; null if it needs none.</summary>
    public static Plan? Hiding(Plan plan, StateStore store, Machine machine)
    {
        var made = plan
            .Operations.Where(operation =>
                !operation.Before.Exists
                && Clutter.ReasonFor(new(operation.Path.Name, false)) == "hearth's own"
                && operation.Path.Name[0] != '.'
            )
            .ToList();
        if (made.Count == 0)
            return null;
        var edits = new Edits(store);
        foreach (var root in store.Repositories)
        {
            if (
                made.Where(operation => SameFile.LeadsTo(operation.Path.Parent, root))
                    .Select(operation => operation.Path.Name)
                    .ToList()
                is [_, ..] names
            )
                Add(edits, root, Repositories.WriterOf(machine, root)?.Hide(names) ?? []);
        }
        return edits.ToPlan() is { HasChanges: true } hiding ? hiding : null;
    }

    private static Edits Add(Edits edits, AbsPath repository, IEnumerable<SideEdit> changes) =>
        changes.Aggregate(edits, (all, change) => change.Text is { } text
                ? all.Write(change.File, Content.Of(StrayBytes.Encode(text)))
            : change.MovedFrom is { } from ? all.Copy(from, change.File).Delete(from, tidyUpTo: repository)
            : all.Delete(change.File, tidyUpTo: repository));
}
