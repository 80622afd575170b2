using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Remote.Projects;

namespace Hearth.Cli.Commands.Remote;

internal static class ProjectsCommand
{
    private const int MostAtOnce = 16;
    private static readonly Option<bool> NoFetch = Takes.Flag("--no-fetch", "Use no network");
    private static readonly Option<string[]> Folders = Takes.Values(
        "--dir",
        "DIR",
        "Where to look instead of projects.dir"
    );

    public static Subcommand Build() =>
        Variant("projects", "Show where each of your git checkouts stands", "hearth projects --no-fetch", "summary")
            .Takes(
                Variant(
                    "check",
                    "List the checkouts that need you, and exit 3 if any does",
                    "hearth projects check",
                    "check"
                ),
                Variant("fetch", "Fetch them all", "hearth projects fetch", "fetch"),
                Variant("summary", "List them all", "hearth projects summary", "summary")
            );

    private static Subcommand Variant(string name, string description, string example, string action) =>
        new Subcommand(name, description, example)
            .Takes(action == "fetch" ? [Folders, GlobalOptions.DryRun] : [Folders, NoFetch])
            .Runs(run => Execute(run, action));

    private static ExitCode Execute(Run run, string action)
    {
        var folders = Find(run);
        var (states, done) = (new CheckoutState[folders.Count], 0);
        Workers.Each([.. folders.Index()], MostAtOnce, item =>
        {
            var git = new GitRepository(run.Machine, item.Item);
            states[item.Index] = Checkouts.Inspect(git, run.Has(NoFetch) || run.DryRun ? null : Checkouts.Fetch(git));
            run.Out.Progress("checkouts", Interlocked.Increment(ref done), folders.Count);
        });

        var shown = states
            .Where(state =>
                action switch
                {
                    "check" => state.NeedsAttention,
                    "fetch" => state.Behind > 0 || state.Error is not null,
                    _ => true,
                }
            )
            .ToList();
        foreach (var state in states)
            run.Out.Event(
                "project",
                ("path", state.Folder),
                ("branch", state.Branch),
                ("dirty", state.Dirty),
                ("unpushed", state.Unpushed),
                ("behind", state.Behind),
                ("stashed", state.Stashed),
                ("upstream", state.HasUpstream),
                ("error", state.Error)
            );
        run.Out.Table(
            shown.Select(state =>
                new[] { run.Show(state.Folder), Paint.Dim(state.Branch ?? "(no branch)"), Findings(state) }
            )
        );
        var (needy, failed) = (
            states.Count(state => state.NeedsAttention),
            states.Count(state => state.Error is not null)
        );
        run.Out.Line(
            $"{Words.Count(states.Length, "checkout")}; {(needy == 0 ? "none needs" : needy == 1 ? "1 needs" : $"{needy} need")} you."
        );
        return action == "check" && needy > 0 ? ExitCode.NeedsUser
            : failed > 0 ? ExitCode.Failed
            : ExitCode.Done;
    }

    private static List<AbsPath> Find(Run run)
    {
        var roots = run.Has(Folders)
            ? [.. run.Get(Folders).Select(run.PathFrom)]
            : Workspace
                .Find(run)
                .Load(settingsOnly: true)
                .Root.Table("projects")
                .Texts("dir")
                .DefaultIfEmpty("~/projects")
                .Select(text => run.Places.Expand(text, run.Places.Home))
                .ToList();
        foreach (var root in roots.Where(root => !FileSystem.IsFolder(root)))
            throw HearthException.Invalid(
                $"{run.Show(root)} is not a folder",
                hint: "set projects.dir in the config, or pass --dir"
            );
        return [.. roots.SelectMany(root => Checkouts.Below(root)).Distinct().Order()];
    }

    private static string Findings(CheckoutState state)
    {
        (int Count, string Word)[] counts =
        [
            (state.Dirty, "dirty"),
            (state.Unpushed, "unpushed"),
            (state.Behind, "behind"),
            (state.Stashed, "stashed"),
        ];
        var findings = counts
            .Where(pair => pair.Count > 0)
            .Select(pair => $"{pair.Count} {pair.Word}")
            .Append(state.HasUpstream ? null : "no upstream")
            .Append(state.Error)
            .OfType<string>();
        return !state.NeedsAttention ? Paint.Green("clean") : Paint.Yellow(string.Join(", ", findings));
    }
}
