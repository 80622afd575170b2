using System.Diagnostics;
using Hearth.Cli.Terminal;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Adopting;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Inspecting;
using Hearth.Workflows.Migrating;
using Hearth.Workflows.PackTasks;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Shipping;
using Hearth.Workflows.Shortcuts;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Speeding;
using Hearth.Workflows.Syncing;

namespace Hearth.Cli.Printing;

/// <summary>Shows each event of a workflow as text for people, or as a JSON line.</summary>
internal sealed class EventPrinter(Output output, bool showsSecrets)
{
    public void Print(Session session, WorkflowEvent happened)
    {
        output.Places = session.Places;
        Action print = happened switch
        {
            NoticeGiven given => () => output.Notice(given.Notice),
            ErrorMet met => () => output.Error(met.Error),
            Said said => () => Say(said),
            TextProduced produced => () => output.Raw(produced.Text),
            Progressed progress => () => output.Progress(progress.What, progress.Done, progress.Total),
            AboutToWait => output.Flush,
            RepositoriesFound found => () => output.Repositories = found.Roots,
            ConfigurationRead read => () => HeadingPrinter.Print(output, session, read.Configuration),
            PlanMade made => () => ChangePrinter.Print(output, session, Notable(made.Plan, [], made.Actions)),
            ChangesListed listed => () => ChangePrinter.Print(output, session, listed.Changes),
            PlanCarriedOut done => () => Emit(Notable(done.Plan, done.Repositories, [])),
            ChangesMade made => () => Emit(Notable(null, [], made.Changes)),
            DiffShown shown => () => DiffPrinter.Print(output, session, shown.Step, showsSecrets),
            DiffsShown shown => () =>
                Pager.Around(output, session.Machine, () => DiffPrinter.Print(output, session, shown, showsSecrets)),
            HomeSurveyed survey => () => AdoptionPrinter.Print(output, session, survey),
            EditsLeft left => () => DiffPrinter.Print(output, left, showsSecrets),
            ConflictShown conflict => () => DiffPrinter.Print(output, conflict),
            UncommittedShown shown => () => UncommittedPrinter.Print(output, session, shown),
            HomeChangesFound found => () => output.Table(StatusPrinter.RowsOf(session, found.Changes), indent: 2),
            Summary summary => () => SummaryPrinter.Print(output, summary),
            Aborted aborted => () => aborted.Counts.Emit(output),
            CommitProposed proposed => () => Show(proposed),
            Committed made when output.IsJson => () =>
                output.Event(
                    "commit",
                    ("commit", made.Git.Head),
                    ("message", made.Message),
                    ("files", made.Changes.Select(change => change.Name))
                ),
            Committed => () => { },
            Pushed pushed => () =>
                output.Event(
                    "push",
                    ("remote", pushed.Branch.Remote),
                    ("branch", pushed.Branch.Name),
                    ("commits", pushed.Commits)
                ),
            MigrationPlanned planned => () => Show(planned),
            Migrated done => () =>
                output.Event(
                    "migration",
                    ("layout", done.Migration.Layout),
                    ("path", done.Folder?.Value),
                    ("branch", done.Branch),
                    ("files", done.Migration.Files.Count)
                ),
            ShortcutPassedOver passed => () => ShortcutPrinter.Print(output, session, passed),
            ShortcutsImported imported => () =>
                output.Event("imported", ("names", imported.Names), ("passed_over", imported.PassedOver)),
            SuggestionsFound found => () => ShortcutPrinter.Print(output, session, found),
            StartTimed timed => () => SpeedPrinter.Print(output, session, timed),
            StartCompared compared => () => SpeedPrinter.Print(output, compared),
            HostReport report => () => HostPrinter.Print(output, report),
            HostsSummed sum => () => HostPrinter.Print(output, sum),
            FilesNeeded needed => () => output.Event("need", ("files", needed.Indexes)),
            ProgramSkipped skipped => () => Show([skipped.Program.Program, .. skipped.Program.Arguments]),
            BuildStepStarting step when StandardStream.Error.IsTerminal => () =>
                output.Aside(Paint.Dim(string.Join(' ', step.Command.Select(Quoting.Posix)))),
            BuildStepStarting => () => { },
            _ => throw new UnreachableException($"no way to show {happened.GetType().Name}"),
        };
        print();
    }

    private IEnumerable<Change> Notable(Plan? plan, IReadOnlyList<AbsPath> repositories, IEnumerable<Change> others) =>
        (plan is null ? [] : ChangePrinter.Of(plan, output.IsVerbose, repositories)).Concat(
            others.Where(change => output.IsVerbose || change.Verb != Verb.Keep)
        );

    private void Emit(IEnumerable<Change> changes)
    {
        foreach (var change in output.IsJson ? changes : [])
            ChangePrinter.Emit(output, change);
    }

    private void Say(Said said)
    {
        var line =
            said.Subject is { } subject && said.Text.IndexOf(subject, StringComparison.Ordinal) is >= 0 and var at
                ? said.Text[..at] + Paint.Bold(subject) + said.Text[(at + subject.Length)..]
                : said.Text;
        if (said.IsResult || !output.Style.IsQuiet)
            output.Result(line + Paint.Dim(said.Remark));
    }

    private void Show(string[] command)
    {
        output.Event("command", ("arguments", command));
        output.Result(string.Join(' ', command.Select(Quoting.Posix)));
    }

    private void Show(CommitProposed proposed) =>
        output.Table(
            proposed
                .Changes.Where(_ => !output.Style.IsQuiet)
                .Select(change =>
                    new[]
                    {
                        Paint.Cyan("commit"),
                        Words.OneLine(change.Name),
                        Paint.Dim(
                            change.IsNew ? "new"
                            : change.IsGone ? "deleted"
                            : ""
                        ),
                    }
                ),
            indent: 2
        );

    private void Show(MigrationPlanned planned)
    {
        const int most = 20;
        var changed = planned
            .Migration.Files.Select(file => (Path: file.Key, From: file.Value.From?.RelativeTo(planned.Root)))
            .Where(file => file.Path != file.From)
            .ToList();
        foreach (var (index, (path, from)) in changed.Index())
        {
            output.Event("migrated", ("path", path), ("source", from));
            if (index < most || output.IsVerbose)
                output.Line(
                    $"  {Words.OneLine(path)}{(from is null ? "" : Paint.Dim($"  from {Words.OneLine(from)}"))}"
                );
        }
        if (changed.Count > most && !output.IsVerbose)
            output.Line(Paint.Dim($"  and {changed.Count - most:N0} more; -v lists them"));
    }
}
