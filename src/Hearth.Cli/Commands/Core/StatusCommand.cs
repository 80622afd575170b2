using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Printing;
using Hearth.Cli.Terminal;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Inspecting;
using Hearth.Workflows.Reporting;

namespace Hearth.Cli.Commands.Core;

internal static class StatusCommand
{
    private static readonly Option<bool> All = Takes.Flag("--all -a", "List what is in place too");
    private static readonly Option<bool> Check = Takes.Flag("--check", "Exit 3 if anything differs");

    public static Subcommand Build() =>
        new Subcommand(
            "status",
            "Show what an apply would change, and why",
            "hearth status -d",
            "hearth status --check -q"
        )
            .Takes([ApplyFlags.Diff, All, Check, ApplyFlags.Copy, .. ApplyFlags.Scope, GlobalOptions.ShowSecrets])
            .Runs(Execute);

    public static string Label(Change change) =>
        change.State switch
        {
            null => change.Verb == Verb.Keep ? Paint.Green("current") : Paint.Cyan("pending"),
            TargetState.Linked or TargetState.Current => Paint.Green(change.State.Value.Name()),
            TargetState.Broken or TargetState.Conflicting => Paint.Red(change.State.Value.Name()),
            TargetState.Edited or TargetState.Held => Paint.Yellow(change.State.Value.Name()),
            var other => Paint.Cyan(other.Value.Name()),
        };

    private static ExitCode Execute(CommandCall call)
    {
        var report = StatusWorkflow.Run(call.Session, ApplyFlags.Read(call));
        var ((desired, plan, tracked, counts), all) = (report, call.Has(All) || call.Out.IsVerbose);
        var changes = ChangePrinter
            .Of(plan, all, desired.Workspace.Store.Repositories)
            .Concat(desired.Actions.Concat(tracked).Where(action => all || action.Verb != Verb.Keep))
            .ToList();
        changes.ForEach(change => ChangePrinter.Emit(call.Out, change));
        call.Out.Table(
            ChangePrinter
                .Gathered(call.Out, call.Session, changes)
                .Select(change =>
                    new[]
                    {
                        Label(change),
                        change.Name(call.Places),
                        Paint.Dim(change.Changes && tracked.Contains(change) ? "sync commits this" : Outlook(change)),
                    }
                ),
            indent: 2
        );
        foreach (var step in call.Has(ApplyFlags.Diff) ? report.Differences : [])
            call.Session.Report(new DiffShown(step));

        counts.Emit(call.Out);
        PlanRunner.Advise(call.Session, plan);
        call.Out.Line(
            report.Differs ? $"{counts.Describe(isDone: false)}." : $"Up to date: {counts.Unchanged:N0} in place."
        );
        return report.Differs && call.Has(Check) ? ExitCode.NeedsUser : ExitCode.Done;
    }

    private static string Outlook(Change change)
    {
        var outlook = change.Verb switch
        {
            Verb.Keep => null,
            Verb.Skip => "apply skips it",
            Verb.Replace when change.BacksUp => "apply backs it up and replaces it",
            Verb.Create when change.Kind == Kind.Package => "apply installs it",
            var verb => $"apply {verb.Name()}s it",
        };
        return Words.OneLine(string.Join("; ", new[] { change.Reason, outlook }.OfType<string>()));
    }
}
