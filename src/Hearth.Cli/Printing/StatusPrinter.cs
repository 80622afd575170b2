using Hearth.Cli.Terminal;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Inspecting;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Surveying;

namespace Hearth.Cli.Printing;

/// <summary>Shows what waits, grouped by the way that it has to go.</summary>
internal static class StatusPrinter
{
    private const int MostUncommitted = 20;

    public static void Print(Output output, Session session, StatusReport report, bool all)
    {
        var ((survey, tracked, _), home) = (report, report.Survey.Home);
        if (survey.IsEmpty && !all)
            return;
        var changes = ChangePrinter
            .Of(survey.Plan, all, survey.Desired.Workspace.Store.Repositories)
            .Concat(survey.Desired.Actions.Concat(tracked).Where(action => all || action.Verb != Verb.Keep))
            .ToList();
        changes.ForEach(change => ChangePrinter.Emit(output, change));
        Emit(output, survey);

        var takenIn = home
            .Renamed.Keys.Concat(home.Missing)
            .Concat(home.Edited.Keys)
            .Select(path => path.Value)
            .ToHashSet();
        var inPlace = tracked.ToHashSet();
        var rest = ChangePrinter
            .Gathered(output, session, changes.Where(change => !takenIn.Contains(change.Target)))
            .ToLookup(change =>
                change.Verb == Verb.Keep ? "keep"
                : inPlace.Contains(change) ? "send"
                : "apply"
            );
        Section("In place", rest["keep"].Select(change => Row(change, Outlook(change))));
        Section("To take in", RowsOf(session, home));
        Section("To apply", rest["apply"].Select(change => Row(change, Outlook(change))));
        Section(
            "To send",
            rest["send"]
                .Select(change => Row(change, "sync commits this"))
                .Concat(survey.Repositories.SelectMany(state => ToSend(output, session, state)))
        );
        Section(
            "To fetch",
            survey
                .Repositories.Where(state => state.Unmerged > 0)
                .Select(state =>
                    new[]
                    {
                        Paint.Cyan("unmerged"),
                        Words.Count(state.Unmerged, "commit"),
                        Paint.Dim($"on {state.Upstream}, as of the last fetch"),
                    }
                )
        );

        string[] Row(Change change, string remark) => [Label(change), change.Name(session.Places), Paint.Dim(remark)];

        void Section(string title, IEnumerable<string[]> rows)
        {
            if (output.IsJson || rows.ToList() is not [_, ..] list)
                return;
            output.Line(Paint.Bold(title));
            output.Table(list, indent: 2);
        }
    }

    public static void PrintEnding(Output output, StatusReport report)
    {
        var (survey, _, counts) = report;
        output.Line(
            survey.IsEmpty ? $"Up to date: {counts.Unchanged:N0} in place."
            : counts.Skipped > 0 || counts.Changed > survey.Home.Renamed.Count + survey.Home.Missing.Count
                ? $"{counts.Describe(isDone: false, output.IsVerbose)}."
            : $"{counts.Unchanged:N0} in place."
        );
        if (survey.NextCommand is { } command)
            output.Line($"Next: {Paint.Bold(command)}");
    }

    public static string Label(Change change) =>
        change.State switch
        {
            null => change.Verb == Verb.Keep ? Paint.Green("current") : Paint.Cyan("pending"),
            TargetState.Linked or TargetState.Current => Paint.Green(change.State.Value.Name()),
            TargetState.Broken or TargetState.Conflicting => Paint.Red(change.State.Value.Name()),
            TargetState.Edited or TargetState.Held => Paint.Yellow(change.State.Value.Name()),
            var other => Paint.Cyan(other.Value.Name()),
        };

    public static IEnumerable<string[]> RowsOf(Session session, HomeChanges home) =>
        [
            .. home.New.Select(path => new[] { Paint.Green("new"), session.Show(path), "" }),
            .. home.Renamed.Select(move =>
                new[] { Paint.Cyan("renamed"), session.Show(move.Value), Paint.Dim($"was {session.Show(move.Key)}") }
            ),
            .. home.Missing.Select(path =>
                new[]
                {
                    Paint.Yellow("missing"),
                    session.Show(path),
                    Paint.Dim("deleted here; sync asks whether to restore it"),
                }
            ),
            .. home.Edited.Select(edit =>
                new[] { Paint.Yellow("edited"), session.Show(edit.Key), Paint.Dim(Words.OneLine(edit.Value)) }
            ),
        ];

    private static IEnumerable<string[]> ToSend(Output output, Session session, RepositoryState state)
    {
        // An in-place repository's files are listed with the other changes.
        var pending = state.Status.Git.GitDir is null ? state.Status.Pending : [];
        var shown = output.IsVerbose ? pending.Count : MostUncommitted;
        foreach (var change in pending.Take(shown))
            yield return
            [
                Paint.Cyan("uncommitted"),
                session.Show(change.Path),
                Paint.Dim(
                    change.IsNew ? "new"
                    : change.IsGone ? "deleted"
                    : ""
                ),
            ];
        if (pending.Count > shown)
            yield return ["", Paint.Dim($"and {pending.Count - shown:N0} more; -v lists them"), ""];
        foreach (var name in state.Status.Strays)
            yield return
            [
                Paint.Yellow("uncommitted"),
                session.Show(state.Status.Git.WorkTree / name),
                Paint.Dim("a checkout that sync leaves out"),
            ];
        if (state.Unpushed > 0)
            yield return
            [
                Paint.Cyan("unpushed"),
                Words.Count(state.Unpushed, "commit"),
                Paint.Dim($"in {session.Show(state.Place)}"),
            ];
    }

    private static void Emit(Output output, Survey survey)
    {
        var home = survey.Home;
        home.New.ForEach(path => Waiting("take-in", "new", path));
        home.Renamed.ToList().ForEach(move => Waiting("take-in", "renamed", move.Value, from: move.Key));
        home.Missing.ForEach(path => Waiting("take-in", "missing", path));
        home.Edited.Keys.ToList().ForEach(path => Waiting("take-in", "edited", path));
        survey.IgnoredSources.ForEach(path => Waiting("send", "ignored", path));
        foreach (var state in survey.Repositories)
        {
            state.Status.Pending.ForEach(change => Waiting("send", "uncommitted", change.Path));
            if (state.Unpushed > 0)
                Waiting("send", "unpushed", state.Place, commits: state.Unpushed);
            if (state.Unmerged > 0)
                Waiting("fetch", "unmerged", state.Place, commits: state.Unmerged);
        }

        void Waiting(string direction, string state, AbsPath path, AbsPath? from = null, int? commits = null) =>
            output.Event(
                "waiting",
                ("direction", direction),
                ("state", state),
                ("path", path),
                ("from", from),
                ("commits", commits)
            );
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
