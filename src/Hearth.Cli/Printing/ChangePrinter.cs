using Hearth.Cli.Terminal;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Startup;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Printing;

/// <summary>Shows changes as lines for people and as events for programs.</summary>
internal static class ChangePrinter
{
    private const int LongestVerb = 7;

    /// <summary>The steps worth showing: a kept one only if it has something to say, or if all are wanted.</summary>
    /// <param name="repositories">For events, which spell a source from its repository.</param>
    public static IEnumerable<Change> Of(Plan plan, bool all, params IReadOnlyList<AbsPath> repositories) =>
        plan
            .Steps.Where(step => all || step.Verb != Verb.Keep || step.State == TargetState.Edited)
            .Select(step => Change.Of(step, repositories));

    public static void Emit(Output output, Change change) =>
        output.Event(
            "change",
            ("kind", change.Kind.Name()),
            ("action", change.Verb.Name()),
            ("target", change.Target),
            ("source", change.Source),
            ("topic", change.Topic),
            ("state", change.State?.Name()),
            ("reason", change.Reason),
            ("backup", change.BacksUp ? true : null)
        );

    /// <summary>Lists what will be done. A long list is summed up, unless this is all the user gets.</summary>
    public static void Print(Output output, Session session, IEnumerable<Change> changes)
    {
        if (output.IsJson)
            return;
        var isBrief = output.Style.IsQuiet && !session.DryRun && !session.IsInteractive;
        var all = Gathered(output, session, changes.Where(change => !isBrief || change.Verb == Verb.Skip)).ToList();
        var (rows, hidden) =
            session.DryRun || output.IsVerbose
                ? (all.ConvertAll(change => (change, 1)), [])
                : LongLists.Sum(all, session.Places);
        output.Table(
            rows.Select(row =>
                new[]
                {
                    Label(row.Change.Verb) + new string(' ', LongestVerb - row.Change.Verb.Name().Length),
                    row.Change.Name(session.Places) + (row.Count > 1 ? $"/ ({row.Count:N0} files)" : ""),
                    Paint.Dim(Note(row.Change)),
                }
            ),
            indent: 2
        );
        if (hidden.Count > 0)
            output.Line(
                Paint.Dim(
                    $"  and {Words.List(hidden.Select(pair => $"{pair.Value:N0} more to {pair.Key.Name()}"))}; -v lists them"
                )
            );
    }

    /// <summary>The changes, with one line for all the generated shell code, unless <c>-v</c>.</summary>
    public static IEnumerable<Change> Gathered(Output output, Session session, IEnumerable<Change> changes) =>
        output.IsVerbose ? changes : GeneratedCode.Folded(changes, session.Places);

    public static string Note(Change change) =>
        Words.OneLine(
            string.Join("; ", new[] { change.Reason, change.BacksUp ? "kept as a backup" : null }.OfType<string>())
        );

    public static string Label(Verb verb) =>
        verb switch
        {
            Verb.Create => Paint.Green(verb.Name()),
            Verb.Update or Verb.Run => Paint.Cyan(verb.Name()),
            Verb.Replace or Verb.Skip => Paint.Yellow(verb.Name()),
            Verb.Remove => Paint.Red(verb.Name()),
            _ => Paint.Dim(verb.Name()),
        };
}
