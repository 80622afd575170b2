using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Engine;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files.Diffs;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Cli.Changes;

/// <summary>Shows how a target differs from what it should be: <c>-</c> is on the machine, <c>+</c> is wanted.</summary>
internal static class DiffView
{
    private const int LargestShown = 2 << 20;

    public static readonly System.CommandLine.Option<bool> ShowSecrets = Takes.Flag(
        "--show-secrets",
        "Show decrypted text in diffs"
    );

    public static void Print(Run run, Step step)
    {
        if (step.Operation is not { } operation)
            return;
        var lines = Lines(operation, run.Has(ShowSecrets));
        var name = run.Show(step.Target);
        string[] header = [$"--- {name}{Label(operation.Before)}", $"+++ {name}{Label(operation.After)}"];
        run.Out.Event(
            "diff",
            ("target", step.Target),
            ("action", step.Verb.Name()),
            ("diff", string.Concat(header.Concat(lines).Select(line => line + "\n")))
        );
        foreach (var line in header)
            run.Out.Result(Paint.Bold(line));
        lines.ForEach(line => PrintLine(run, line));

        string Label(PathState side) =>
            !side.Exists ? "\t(absent)"
            : side.IsLink
                ? $"\t(link to {Paint.OneLine(Path.IsPathRooted(side.Value) ? run.Show(AbsPath.From(side.Value)) : side.Value!)})"
            : side.IsFolder ? "\t(folder)"
            : operation.Before.Mode != operation.After.Mode && operation.Before.IsFile == operation.After.IsFile
                ? $"\t(mode {FileModes.Octal(side.Mode)})"
            : "";
    }

    public static void PrintLine(Run run, string line) =>
        run.Out.Result(
            line[0] switch
            {
                '+' => Paint.Green(line),
                '-' => Paint.Red(line),
                '@' => Paint.Cyan(line),
                _ => line,
            }
        );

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
