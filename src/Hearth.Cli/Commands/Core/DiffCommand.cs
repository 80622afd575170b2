using System.CommandLine;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Host;

namespace Hearth.Cli.Commands.Core;

internal static class DiffCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many(
        "PATH",
        "Targets or sources, or folders of them; default: all"
    );
    private static readonly Option<bool> Check = Takes.Flag("--check", "Exit 3 if anything differs");

    public static Subcommand Build() =>
        new Subcommand(
            "diff",
            "Show how files differ: - is on this machine, + is in the repository",
            "hearth diff ~/.gitconfig"
        )
            .Takes([Paths, Check, ApplyFlags.Copy, .. ApplyFlags.Scope, DiffView.ShowSecrets])
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var desired = DesiredState.Load(Workspace.Find(run), ApplyFlags.Read(run) with { NoScripts = true });
        var steps = desired.Plan().Steps.Concat(InPlace.Differences(desired.Workspace)).ToList();
        var paths = run.Get(Paths).Select(run.TargetFrom).ToList();
        foreach (
            var path in paths.Where(path =>
                desired.Workspace.InPlace is null && !steps.Exists(step => Concerns(step, path))
            )
        )
            throw HearthException.Invalid(
                $"hearth does not manage {run.Show(path)}",
                hint: "'hearth list' shows what it does"
            );

        var differing = steps
            .Where(step => step.Verb != Verb.Keep && (paths.Count == 0 || paths.Exists(path => Concerns(step, path))))
            .ToList();
        foreach (var step in differing)
        {
            if (step.Operation is null && step.Verb == Verb.Skip)
                run.Out.Warn($"{run.Show(step.Target)}: {step.Reason}");
            DiffView.Print(run, step);
        }
        return differing.Count > 0 && run.Has(Check) ? ExitCode.NeedsUser : ExitCode.Done;
    }

    private static bool Concerns(Step step, AbsPath path) =>
        step.Target.IsWithin(path) || path.IsWithin(step.Target) || step.Source?.IsWithin(path) == true;
}
