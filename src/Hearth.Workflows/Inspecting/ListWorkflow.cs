using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Inspecting;

/// <param name="Mode">How a file is placed; null for a package, script or setting.</param>
/// <param name="FullSource">The source's whole path, where there are several repositories.</param>
public sealed record ListedEntry(Change Change, string? Mode, AbsPath? Repository, AbsPath? FullSource);

/// <summary>Lists all that is managed.</summary>
public static class ListWorkflow
{
    public static List<ListedEntry> Run(Session session, ApplyOptions options)
    {
        var desired = DesiredState.Load(Workspace.Find(session), options);
        var (roots, entries) = (
            desired.Workspace.Roots,
            desired.Configuration.Files.ToLookup(entry => (entry.Target, (AbsPath?)entry.Source))
        );
        var files =
            from step in desired.Plan().Steps
            orderby step.Kind, step.Target
            let entry = entries[(step.Target, step.Source)].FirstOrDefault()
            select new ListedEntry(
                Change.Of(step, roots),
                ModeOf(entry, step, desired.Files.CopyAll),
                entry?.Repository,
                roots.Count > 1 ? step.Source : null
            );
        var others = desired
            .Actions.Concat(TrackedFiles.Changes(desired.Workspace))
            .Select(change => new ListedEntry(change, null, null, null));
        return [.. files.Concat(others).Where(entry => entry.Change.Verb != Verb.Remove)];
    }

    private static string ModeOf(FileEntry? entry, Step step, bool copyAll) =>
        entry switch
        {
            null => step.Kind == Kind.File ? (copyAll ? "copy" : "link") : step.Kind.Name(),
            { IsEncrypted: true } => "secret",
            { Placement: Placement.Link } when copyAll || step.Kind == Kind.System => "copy",
            _ => entry.Placement.ToString().ToLowerInvariant(),
        };
}
