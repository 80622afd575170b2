using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Applying;

/// <summary>Applies what one command has just changed in the repository, and nothing else.</summary>
public static class PartialApply
{
    /// <summary>Applies these targets, whose live content the repository has taken in.</summary>
    public static void OfTargets(CommandTransaction transaction, Workspace workspace, IEnumerable<AbsPath> targets)
    {
        var wanted = targets.ToHashSet();
        if (wanted.Count == 0 || workspace.Session.DryRun)
            return;
        var desired = DesiredState.LoadAfter(
            transaction,
            workspace,
            Targets.Only(wanted.Contains) with
            {
                Overwrite = true,
                IsTakenIn = true,
            }
        );
        PlanRunner.Run(transaction, desired with { Notices = [] }, ask: false);
        LastApplied.WriteIfNone(workspace);
        transaction.Tell(
            wanted
                .Except(desired.Resources.Select(resource => resource.Target))
                .Select(target => new Notice(
                    Severity.Skipped,
                    $"{workspace.Session.Show(target)} is in the repository, but is not applied here",
                    Hint: "an ignore pattern, a condition or a skipped topic leaves it out"
                ))
        );
    }

    public static void OfShellCode(CommandTransaction transaction, Workspace workspace)
    {
        DesiredState Load(HashSet<AbsPath> files) =>
            DesiredState.Load(
                workspace,
                ApplyOptions.FilesOnly with
                {
                    Limit = (target, kind) => kind == Kind.Shell || files.Contains(target),
                }
            );
        var desired = Load([]);
        // A hook gets into a start-up file that hearth provides only along with that file.
        var provided = desired.Resources.Where(each => each.Kind == Kind.Shell).Select(each => each.Target).ToHashSet();
        provided.IntersectWith(desired.Configuration.Files.Select(entry => entry.Target));
        if (provided.Count > 0)
            provided.IntersectWith(workspace.Store.ReadManifest().Keys.Select(workspace.Store.Familiar));
        PlanRunner.Run(transaction, provided.Count == 0 ? desired : Load(provided), ask: false);
    }
}
