using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Inspecting;

/// <param name="Paths">Targets or sources, or folders of them; none for all.</param>
public sealed record DiffRequest(ApplyOptions Options, IReadOnlyList<string> Paths);

/// <summary>Finds the steps at which files differ.</summary>
public static class DiffWorkflow
{
    public static List<Step> Run(Session session, DiffRequest request)
    {
        var desired = DesiredState.Load(Workspace.Find(session), request.Options with { NoScripts = true });
        var steps = desired.Plan().Steps.Concat(TrackedFiles.Differences(desired.Workspace)).ToList();
        var paths = request.Paths.Select(session.TargetFrom).ToList();
        foreach (
            var path in paths.Where(path =>
                desired.Workspace.InPlace is null && !steps.Exists(step => Concerns(step, path))
            )
        )
            throw HearthException.Invalid(
                $"hearth does not manage {session.Show(path)}",
                hint: "'hearth list' shows what it does"
            );

        var differing = steps
            .Where(step => step.Verb != Verb.Keep && (paths.Count == 0 || paths.Exists(path => Concerns(step, path))))
            .ToList();
        foreach (var step in differing)
        {
            if (step.Operation is null && step.Verb == Verb.Skip)
                session.Warn($"{session.Show(step.Target)}: {step.Reason}");
            session.Report(new DiffShown(step));
        }
        return differing;
    }

    private static bool Concerns(Step step, AbsPath path) =>
        step.Target.IsWithin(path) || path.IsWithin(step.Target) || step.Source?.IsWithin(path) == true;
}
