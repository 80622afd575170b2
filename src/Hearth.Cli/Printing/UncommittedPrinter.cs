using Hearth.Cli.Terminal;
using Hearth.Files.Diffs;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Inspecting;
using Hearth.Workflows.Sessions;

namespace Hearth.Cli.Printing;

internal static class UncommittedPrinter
{
    private const int LargestShown = 2 << 20;

    public static void Print(Output output, Session session, UncommittedShown shown)
    {
        output.Result(
            Paint.Bold("Not committed yet") + Paint.Dim(": - is in the last commit, + is in the repository now")
        );
        foreach (var edit in shown.Edits)
        {
            var (change, name) = (edit.Change, session.Show(edit.Change.Path));
            string[] header =
            [
                $"--- {name}{(change.IsNew ? "\t(absent)" : "")}",
                $"+++ {name}{(change.IsGone ? "\t(absent)" : "")}",
            ];
            var lines = Lines(edit);
            output.Event(
                "uncommitted",
                ("file", change.Path),
                ("diff", string.Concat(header.Concat(lines).Select(line => line + "\n")))
            );
            Array.ForEach(header, line => output.Result(Paint.Bold(line)));
            lines.ForEach(line => DiffPrinter.PrintLine(output, line));
        }
    }

    private static List<string> Lines(UncommittedEdit edit)
    {
        var (path, status) = (edit.Change.Path, FileSystem.Status(edit.Change.Path));
        if (path.Name.EndsWith(".age", StringComparison.Ordinal) || status.IsFolder || status.Size > LargestShown)
            return
            [
                status.IsFolder ? "(a submodule)"
                : status.Size > LargestShown ? "(too large to show)"
                : "(encrypted)",
            ];
        var (old, now) = (
            EncodedText.Decode(edit.Committed()).Text,
            FileSystem.ReadLink(path) ?? FileSystem.TryReadText(path) ?? ""
        );
        // git may store other line endings than it checks out.
        return old.Contains('\0') || now.Contains('\0') ? ["(binary)"]
            : LineDiff.Unified(old, old.Contains('\r') ? now : now.Replace("\r\n", "\n")) is [_, ..] lines ? lines
            : ["(no line differs)"];
    }
}
