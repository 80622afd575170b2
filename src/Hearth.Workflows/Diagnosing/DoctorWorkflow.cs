using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Diagnosing;

/// <summary>Checks this machine's set-up. It changes nothing.</summary>
public static class DoctorWorkflow
{
    public static List<(string Check, Diagnosis Found)> Run(Session session)
    {
        var (workspace, desired) = (new Lazy<Workspace>(() => Workspace.Find(session)), default(DesiredState));
        var repositories = new Lazy<List<Lazy<RepositoryState?>>>(() =>
            RepositoryState.Start(workspace.Value.Require())
        );
        var store = new StateStore(session.Places, []);
        (string Name, Func<IEnumerable<Diagnosis>> Check)[] checks =
        [
            ("git", () => MachineChecks.Git(session)),
            ("repository", () => RepositoryChecks.Repository(workspace.Value, repositories.Value[^1])),
            // The checks that follow use the configuration if it loads, and do what they can without.
            ("config", () => Loads(() => desired = DesiredState.Load(workspace.Value, new() { NoScripts = true }))),
            ("state", () => RepositoryChecks.State(session, store)),
            ("files", () =>
                RepositoryChecks.Files(session, store, desired is null ? null : Survey.Of(desired, repositories.Value))
            ),
            ("shells", () => ShellChecks.All(session, desired)),
            ("path", () => MachineChecks.SearchPath(session)),
            ("packages", () => MachineChecks.Packages(session, desired)),
            ("secrets", () => RepositoryChecks.Secrets(session, store, desired)),
            ("xz", () => MachineChecks.Xz(session)),
        ];

        var diagnoses = new List<(string, Diagnosis)>();
        foreach (var (name, check) in checks)
        {
            session.Progress($"checking {name}");
            diagnoses.AddRange(Guarded(session, check).Select(found => (name, found)));
        }
        return diagnoses;

        IEnumerable<Diagnosis> Loads(Func<DesiredState> load) =>
            !workspace.IsValueCreated || workspace.Value.Roots.Any(root => !FileSystem.IsFolder(root))
                ? []
                : load()
                    .Notices.Where(notice => notice.Severity != Severity.Note)
                    .Select(notice =>
                        Diagnosis.Note(
                            Located(session, notice.Message, notice.At),
                            notice.Hint ?? "see 'hearth status'"
                        )
                    )
                    .DefaultIfEmpty(Diagnosis.Ok("it loads without a warning"));
    }

    private static List<Diagnosis> Guarded(Session session, Func<IEnumerable<Diagnosis>> check)
    {
        try
        {
            return [.. check()];
        }
        catch (Exception error) when (error is HearthException or IOException or UnauthorizedAccessException)
        {
            var known = Failures.Explain(error);
            return
            [
                Diagnosis.Problem(
                    Located(session, known.Message, known.At),
                    known.Hint ?? (known.At is null ? "mend that, and run 'hearth doctor' again" : "correct that line")
                ),
            ];
        }
    }

    private static string Located(Session session, string message, Location? at) =>
        at is { } place ? $"{session.Places.Show(place)}: {message}" : message;
}
