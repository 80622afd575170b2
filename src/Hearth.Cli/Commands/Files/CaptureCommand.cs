using System.CommandLine;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Files.Secrets;
using Hearth.Host;

namespace Hearth.Cli.Commands.Files;

internal static class CaptureCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many(
        "PATH",
        "Targets, or folders of them; default: all that were edited"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "capture",
            "Merge edits of live files back into the repository",
            "hearth capture",
            "hearth capture ~/.gitconfig --dry-run"
        )
            .Takes(Paths, SecretGate.AllowSecrets, DiffView.ShowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var workspace = Workspace.Find(run).Require();
        using var transaction = new CommandTransaction(run, workspace.Store);
        var desired = DesiredState.Load(workspace, Targets.Only(_ => true));
        var named = run.Get(Paths)
            .SelectMany(text => Targets.Required(run, desired.Configuration, run.TargetFrom(text)))
            .Select(entry => entry.Target)
            .ToHashSet();
        // A file that hearth never wrote has no edits of its own, so it is taken only when named.
        var edited = desired
            .Plan()
            .Steps.Where(step =>
                step.Verb != Verb.Keep
                && (
                    named.Count == 0
                        ? step.State == TargetState.Edited
                        : named.Contains(step.Target) && IsLiveFile(step)
                )
            );
        var targets = edited.Select(step => step.Target).ToHashSet();

        var edits = new Edits(transaction.Store);
        using var spool = new Spool();
        var taken = SourceUpdates.Into(
            edits,
            spool,
            transaction,
            desired,
            desired.Configuration.Files.Where(entry => targets.Contains(entry.Target))
        );
        var plan = edits.ToPlan();
        foreach (var step in plan.Steps.Where(_ => run.DryRun || run.IsInteractive))
            DiffView.Print(run, step);
        if (!transaction.Offer(plan, "Write this to the repository?"))
            return transaction.Declined();
        Targets.Refresh(transaction, workspace, taken);
        return transaction.Finish();
    }

    private static bool IsLiveFile(Step step) =>
        step.State is TargetState.Edited or TargetState.Held
        || step is { State: TargetState.Conflicting, Operation.Before.IsFile: true };
}
