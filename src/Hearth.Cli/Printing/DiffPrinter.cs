using Hearth.Cli.Terminal;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files.Diffs;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Syncing;

namespace Hearth.Cli.Printing;

/// <summary>Shows how a target differs from what it should be: <c>-</c> is on the machine, <c>+</c> is wanted.</summary>
internal static class DiffPrinter
{
    private const int LargestShown = 2 << 20;

    public static void Print(Output output, Session session, DiffsShown shown, bool showsSecrets)
    {
        var steps = shown.Steps.ToLookup(step =>
            !(shown.AreNamed || output.IsVerbose || output.IsJson) && GeneratedCode.Includes(step, session.Places)
        );
        foreach (var step in steps[false])
            Print(output, session, step, showsSecrets);
        if (steps[true].Count() is > 0 and var count)
            output.Result(
                $"{Paint.Bold(session.Show(GeneratedCode.Folder(session.Places)))}: generated shell code, {Words.Count(count, "file")}{Paint.Dim("; -v shows it")}"
            );
        foreach (var action in shown.Actions)
        {
            if (action.Texts is var (before, after))
                Print(
                    output,
                    action.Target,
                    action.Verb,
                    [$"--- {Words.OneLine(action.Target)}", $"+++ {Words.OneLine(action.Target)}"],
                    LineDiff.Unified(before, after)
                );
        }
    }

    public static void Print(Output output, Session session, Step step, bool showsSecrets)
    {
        if (step.Operation is not { } operation)
            return;
        var lines = Lines(operation, showsSecrets);
        var name = session.Show(step.Target);
        string[] header = [$"--- {name}{Label(operation.Before)}", $"+++ {name}{Label(operation.After)}"];
        Print(output, step.Target.Value, step.Verb, header, lines);

        string Label(PathState side) =>
            !side.Exists ? "\t(absent)"
            : side.IsLink
                ? $"\t(link to {Words.OneLine(Path.IsPathRooted(side.Value) ? session.Show(AbsPath.From(side.Value)) : side.Value!)})"
            : side.IsFolder ? "\t(folder)"
            : operation.Before.Mode != operation.After.Mode && operation.Before.IsFile == operation.After.IsFile
                ? $"\t(mode {FileModes.Octal(side.Mode)})"
            : "";
    }

    public static void Print(Output output, EditsLeft left, bool showsSecrets)
    {
        if (left.IsSecret && !showsSecrets)
            return;
        output.Event(
            "diff",
            ("target", left.Target),
            ("action", Verb.Skip.Name()),
            ("diff", string.Join('\n', left.Lines) + "\n")
        );
        foreach (var line in left.Lines)
            PrintLine(output, line);
    }

    public static void Print(Output output, ConflictShown conflict)
    {
        var (name, other, mine, theirs) = conflict;
        output.Result(
            Paint.Bold(
                $"{Words.OneLine(name)}: - is mine{(mine is null ? " (deleted)" : "")}, + is {other}{(theirs is null ? " (deleted)" : "")}"
            )
        );
        LineDiff.Unified(mine ?? "", theirs ?? "").ForEach(line => PrintLine(output, line));
    }

    public static void PrintLine(Output output, string line) =>
        output.Result(
            line[0] switch
            {
                '+' => Paint.Green(line),
                '-' => Paint.Red(line),
                '@' => Paint.Cyan(line),
                _ => line,
            }
        );

    private static void Print(Output output, string target, Verb verb, string[] header, List<string> lines)
    {
        output.Event(
            "diff",
            ("target", target),
            ("action", verb.Name()),
            ("diff", string.Concat(header.Concat(lines).Select(line => line + "\n")))
        );
        foreach (var line in header)
            output.Result(Paint.Bold(line));
        lines.ForEach(line => PrintLine(output, line));
    }

    private static List<string> Lines(Operation operation, bool showSecrets)
    {
        if (operation.IsSecret && !showSecrets)
            return ["(this file holds a secret; --show-secrets shows the difference)"];
        var wanted = operation.Content
            ?? ContentAt(
                operation.CopyOf
                    ?? (
                        operation.After.IsLink
                            ? FileSystem.Resolve(operation.Path.Parent, operation.After.Value!)
                            : null
                    )
            );
        var live = operation.Before.Exists ? ContentAt(operation.Path) : null;
        if (live?.Length > LargestShown || wanted?.Length > LargestShown)
            return ["(too large to show)"];
        var (old, now) = (EncodedText.Decode(live?.Read()), EncodedText.Decode(wanted?.Read()));
        return old.IsBinary || now.IsBinary ? ["(binary)"] : LineDiff.Unified(old.Text, now.Text);
    }

    private static Content? ContentAt(AbsPath? path) =>
        path is { } file && FileSystem.IsFile(file) && FileSystem.CanRead(file) ? Content.OfFile(file) : null;
}
