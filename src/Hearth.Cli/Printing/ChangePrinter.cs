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
    private const int MostRoutineLines = 40;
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

    /// <summary>Lists what will be done. A long run of routine lines is cut short, unless this is all the user gets.</summary>
    public static void Print(Output output, Session session, IEnumerable<Change> changes)
    {
        if (output.IsJson)
            return;
        var (shown, routine) = (new List<Change>(), 0);
        var isBrief = output.Style.IsQuiet && !session.DryRun && !session.IsInteractive;
        foreach (var change in Gathered(output, session, changes.Where(change => !isBrief || change.Verb == Verb.Skip)))
        {
            var isRoutine = change is { Verb: Verb.Create or Verb.Update, Kind: Kind.File };
            if (!isRoutine || ++routine <= MostRoutineLines || session.DryRun || output.IsVerbose)
                shown.Add(change);
        }
        var hidden = session.DryRun || output.IsVerbose ? 0 : routine - MostRoutineLines;
        output.Table(
            shown.Select(change =>
                new[]
                {
                    Label(change.Verb) + new string(' ', LongestVerb - change.Verb.Name().Length),
                    change.Name(session.Places),
                    Paint.Dim(Note(change)),
                }
            ),
            indent: 2
        );
        if (hidden > 0)
            output.Line(Paint.Dim($"  and {hidden:N0} more; -v lists them"));
    }

    /// <summary>The changes, with one line for all the generated shell code that the same happens to, unless <c>-v</c>.</summary>
    public static IEnumerable<Change> Gathered(Output output, Session session, IEnumerable<Change> changes)
    {
        var (folder, seen) = (new ShellFolders(session.Places).Generated, new HashSet<(Verb, bool)>());
        foreach (var change in changes)
        {
            if (
                output.IsVerbose
                || change.Kind != Kind.Shell
                || change.Verb == Verb.Skip
                || !Path.IsPathRooted(change.Target)
                || !AbsPath.From(change.Target).IsBelow(folder)
            )
                yield return change;
            else if (seen.Add((change.Verb, change.BacksUp)))
                yield return change with
                {
                    Target = folder.Value,
                    Reason = "generated shell code",
                };
        }
    }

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
