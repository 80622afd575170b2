using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Git;
using Hearth.Host.Storage;
using Hearth.Workflows.Reporting;

namespace Hearth.Workflows.Workspaces;

/// <summary>How the files stand where home itself is the work tree. Any other workspace has none.</summary>
public static class TrackedFiles
{
    /// <summary>The modes that tracked files should have, which git does not keep.</summary>
    public static IEnumerable<ModeResource> Modes(Workspace workspace, Configuration configuration) =>
        workspace.InPlace is null
            ? []
            : PrivateSources.InPlace(
                configuration,
                workspace.Session.Places.AlwaysPrivate.Any(FileSystem.IsFolder) ? GitIndex.Tracked(workspace.Git) : []
            );

    /// <summary>Every tracked file, as edited if it differs from the last commit.</summary>
    public static List<Change> Changes(Workspace workspace, GitStatus? status = null)
    {
        if (workspace.InPlace is null)
            return [];
        var pending = (status ?? GitStatus.Read(workspace.Git))
            .Pending.DistinctBy(change => change.Path)
            .ToDictionary(change => change.Path);
        return
        [
            .. GitIndex
                .Tracked(workspace.Git)
                .Union(pending.Keys)
                .Select(file =>
                    !pending.TryGetValue(file, out var change)
                        ? new Change(Kind.File, Verb.Keep, file.Value) { State = TargetState.Current }
                        : new Change(Kind.File, Verb.Update, file.Value)
                        {
                            State = change.IsGone ? TargetState.Missing : TargetState.Edited,
                            Reason = change.IsNew ? "new" : null,
                        }
                ),
        ];
    }

    /// <summary>A step for each uncommitted file, leading back to its last commit, to show as a diff.</summary>
    public static IEnumerable<Step> Differences(Workspace workspace) =>
        from change in workspace.InPlace is null ? [] : Commits.Pending(workspace.Git)
        let committed = Commits.Committed(workspace.Git, change)
        let live = PathObservation.Of(change.Path).State
        let after = committed is null ? PathState.Absent : PathState.File(Digest.Of(committed), live.Mode)
        select new Step(change.Path, Kind.File, Verb.Update, TargetState.Edited)
        {
            Operation = new(change.Path, live, after) { Content = Content.Of(committed ?? []) },
        };
}
