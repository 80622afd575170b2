using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Inspecting;

/// <param name="Paths">Targets or sources, or folders of them; none for all.</param>
public sealed record DiffRequest(ApplyOptions Options, IReadOnlyList<string> Paths);

/// <param name="Committed">Reads the file as the last commit has it; null if it is new.</param>
public sealed record UncommittedEdit(Uncommitted Change, Func<byte[]?> Committed);

public sealed record UncommittedShown(List<UncommittedEdit> Edits) : WorkflowEvent;

/// <summary>Shows how files and preferences differ.</summary>
public static class DiffWorkflow
{
    /// <returns>Whether any does.</returns>
    public static bool Run(Session session, DiffRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var repositories = RepositoryState.Start(workspace);
        var desired = DesiredState.Load(workspace, request.Options with { NoScripts = true });
        var steps = desired.Plan().Steps.Concat(TrackedFiles.Differences(desired.Workspace)).ToList();
        var paths = request.Paths.Select(session.TargetFrom).ToList();
        foreach (
            var path in paths.Where(path =>
                workspace.InPlace is null
                && !workspace.Roots.Any(path.IsWithin)
                && !steps.Exists(step => Concerns(step, path))
            )
        )
            throw HearthException.Invalid(
                $"hearth does not manage {session.Show(path)}",
                hint: "'hearth list' shows what it does"
            );

        var differing = steps
            .Where(step => step.Verb != Verb.Keep && (paths.Count == 0 || paths.Exists(path => Concerns(step, path))))
            .ToList();
        foreach (var step in differing.Where(step => step is { Operation: null, Verb: Verb.Skip }))
            session.Warn($"{session.Show(step.Target)}: {step.Reason}");
        var preferences = (paths.Count == 0 ? desired.Provisioning?.Preferences() ?? [] : [])
            .Select(step => ProvisioningPlan.ToChange(step.Action))
            .Where(change => change.Verb != Verb.Keep)
            .ToList();
        foreach (var change in preferences.Where(change => change.Verb == Verb.Skip))
            session.Warn($"{change.Target}: {change.Reason}");
        session.Report(new DiffsShown(differing, AreNamed: paths.Count > 0) { Actions = preferences });
        var sources = paths.Concat(
            steps
                .Where(step => paths.Exists(path => Concerns(step, path)))
                .Select(step => step.Source)
                .OfType<AbsPath>()
        );
        ShowUncommitted(
            workspace,
            repositories.Select(state => state.Value).OfType<RepositoryState>(),
            paths.Count == 0 ? null : [.. sources]
        );
        return differing.Count + preferences.Count > 0;
    }

    /// <summary>An edit through a link is in the repository at once, and shows only against the last commit.</summary>
    /// <param name="sources">Null for all.</param>
    public static void ShowUncommitted(
        Workspace workspace,
        IEnumerable<RepositoryState> repositories,
        List<AbsPath>? sources = null
    )
    {
        var edits = (
            from state in workspace.InPlace is null ? repositories : []
            from change in state.Status.Pending
            where sources?.Exists(change.Path.IsWithin) != false
            select new UncommittedEdit(change, () => Commits.Committed(state.Status.Git, change))
        ).ToList();
        if (edits.Count > 0)
            workspace.Session.Report(new UncommittedShown(edits));
    }

    private static bool Concerns(Step step, AbsPath path) =>
        step.Target.IsWithin(path) || path.IsWithin(step.Target) || step.Source?.IsWithin(path) == true;
}
