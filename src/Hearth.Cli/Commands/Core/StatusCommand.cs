using System.CommandLine;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Engine;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;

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
            .Takes([ApplyFlags.Diff, All, Check, ApplyFlags.Copy, .. ApplyFlags.Scope, DiffView.ShowSecrets])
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

    private static ExitCode Execute(Run run)
    {
        var desired = DesiredState.Load(Workspace.Find(run), ApplyFlags.Read(run));
        var (store, plan, all) = (desired.Workspace.Store, desired.Plan(), run.Has(All) || run.Out.IsVerbose);
        CommandTransaction.WarnIfUnfinished(run, store);
        Heading.Print(run, desired.Configuration);
        var counts = new ChangeCounts
        {
            Skipped = desired.Notices.Count(notice => notice.Severity == Severity.Skipped),
        };
        foreach (var notice in desired.Notices)
            run.Out.Notice(notice);
        foreach (var step in plan.Steps)
            counts.Count(step.Verb, step.BacksUp);
        var tracked = InPlace.Changes(desired.Workspace);
        foreach (var action in desired.Actions.Concat(tracked))
            counts.Count(action.Verb);

        var changes = ChangeList
            .Of(plan, all, store.Repositories)
            .Concat(desired.Actions.Concat(tracked).Where(action => all || action.Verb != Verb.Keep))
            .ToList();
        changes.ForEach(change => ChangeList.Emit(run.Out, change));
        run.Out.Table(
            ChangeList
                .Gathered(run, changes)
                .Select(change =>
                    new[]
                    {
                        Label(change),
                        ChangeList.Name(run, change),
                        Paint.Dim(change.Changes && tracked.Contains(change) ? "sync commits this" : Outlook(change)),
                    }
                ),
            indent: 2
        );
        foreach (
            var step in run.Has(ApplyFlags.Diff)
                ? plan.Steps.Where(step => step.Verb != Verb.Keep).Concat(InPlace.Differences(desired.Workspace))
                : []
        )
            DiffView.Print(run, step);

        var differs = counts.Changed + counts.Skipped > 0;
        counts.Emit(run.Out);
        ChangeList.Advise(run, plan.Steps);
        run.Out.Line(differs ? $"{counts.Describe(isDone: false)}." : $"Up to date: {counts.Unchanged:N0} in place.");
        return differs && run.Has(Check) ? ExitCode.NeedsUser : ExitCode.Done;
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
        return Paint.OneLine(string.Join("; ", new[] { change.Reason, outlook }.OfType<string>()));
    }
}
