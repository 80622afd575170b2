using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Remote.Projects;
using Hearth.Workflows.Inspecting;

namespace Hearth.Cli.Commands.Remote;

internal static class ProjectsCommand
{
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
            .Runs(call => Execute(call, action));

    private static ExitCode Execute(CommandCall call, string action)
    {
        var states = ProjectsWorkflow.Run(call.Session, new(call.Get(Folders), Fetch: !call.Has(NoFetch)));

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
            call.Out.Event(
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
        call.Out.Table(
            shown.Select(state =>
                new[] { call.Show(state.Folder), Paint.Dim(state.Branch ?? "(no branch)"), Findings(state) }
            )
        );
        var (needy, failed) = (
            states.Count(state => state.NeedsAttention),
            states.Count(state => state.Error is not null)
        );
        call.Out.Line(
            $"{Words.Count(states.Length, "checkout")}; {(needy == 0 ? "none needs" : needy == 1 ? "1 needs" : $"{needy} need")} you."
        );
        return action == "check" && needy > 0 ? ExitCode.NeedsUser
            : failed > 0 ? ExitCode.Failed
            : ExitCode.Done;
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
