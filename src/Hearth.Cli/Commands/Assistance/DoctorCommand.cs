using Hearth.Cli.Apply;
using Hearth.Cli.Doctor;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Assistance;

internal static class DoctorCommand
{
    public static Subcommand Build() =>
        new Subcommand("doctor", "Check this machine's set-up, and say how to fix what is wrong", "hearth doctor").Runs(
            Execute
        );

    private static ExitCode Execute(Run run)
    {
        var (workspace, desired) = (new Lazy<Workspace>(() => Workspace.Find(run)), default(DesiredState));
        var store = new StateStore(run.Places, []);
        (string Name, Func<IEnumerable<Diagnosis>> Check)[] checks =
        [
            ("git", () => MachineChecks.Git(run)),
            ("repository", () => RepositoryChecks.Repository(workspace.Value)),
            // The checks that follow use the configuration if it loads, and do what they can without.
            ("config", () => Loads(() => desired = DesiredState.Load(workspace.Value, new() { NoScripts = true }))),
            ("state", () => RepositoryChecks.State(run, store)),
            ("files", () => RepositoryChecks.Files(run, store, desired)),
            ("shells", () => ShellChecks.All(run, desired)),
            ("path", () => MachineChecks.SearchPath(run)),
            ("packages", () => MachineChecks.Packages(run, desired)),
            ("secrets", () => RepositoryChecks.Secrets(run, store, desired)),
            ("xz", () => MachineChecks.Xz(run)),
        ];

        var (rows, problems) = (new List<string[]>(), 0);
        foreach (var (name, check) in checks)
        {
            run.Out.Progress($"checking {name}");
            foreach (var found in Guarded(run, check))
            {
                problems += found.Health == Health.Problem ? 1 : 0;
                var status = found.Health.ToString().ToLowerInvariant();
                run.Out.Event(
                    "check",
                    ("name", name),
                    ("status", status),
                    ("message", found.Message),
                    ("fix", found.Fix)
                );
                if (found.Health != Health.Ok || !run.Out.Style.IsQuiet)
                    rows.Add([
                        found.Health switch
                        {
                            Health.Ok => Paint.Green(status),
                            Health.Note => Paint.Yellow(status),
                            _ => Paint.Red(status),
                        },
                        name,
                        Paint.OneLine(found.Message),
                    ]);
                if (found.Fix is not null)
                    rows.Add(["", "", Paint.Dim($"fix: {Paint.OneLine(found.Fix)}")]);
            }
        }
        run.Out.Table(rows);
        run.Out.Line(
            problems == 0 ? "Nothing needs you." : $"{Words.Count(problems, "problem needs", "problems need")} you."
        );
        return problems == 0 ? ExitCode.Done : ExitCode.NeedsUser;

        IEnumerable<Diagnosis> Loads(Func<DesiredState> load) =>
            !workspace.IsValueCreated || workspace.Value.Roots.Any(root => !FileSystem.IsFolder(root))
                ? []
                : load()
                    .Notices.Where(notice => notice.Severity != Severity.Note)
                    .Select(notice =>
                        Diagnosis.Note(Located(run, notice.Message, notice.At), notice.Hint ?? "see 'hearth status'")
                    )
                    .DefaultIfEmpty(Diagnosis.Ok("it loads without a warning"));
    }

    private static List<Diagnosis> Guarded(Run run, Func<IEnumerable<Diagnosis>> check)
    {
        try
        {
            return [.. check()];
        }
        catch (Exception error) when (error is HearthException or IOException or UnauthorizedAccessException)
        {
            var known = App.Explain(error);
            return
            [
                Diagnosis.Problem(
                    Located(run, known.Message, known.At),
                    known.Hint ?? (known.At is null ? "mend that, and run 'hearth doctor' again" : "correct that line")
                ),
            ];
        }
    }

    private static string Located(Run run, string message, Location? at) =>
        at is { } place ? $"{run.Out.Show(place)}: {message}" : message;
}
