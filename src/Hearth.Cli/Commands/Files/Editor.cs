using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;

namespace Hearth.Cli.Commands.Files;

internal static class Editor
{
    public static string? Chosen(Machine machine) => machine.Variable("VISUAL") ?? machine.Variable("EDITOR");

    /// <summary>Opens a path in the user's editor, and returns its exit code.</summary>
    public static int Open(Run run, AbsPath path)
    {
        string[] usual = ["nano", "vim", "vi", "notepad"];
        var editor = Chosen(run.Machine)
            ?? (StandardStream.Input.IsTerminal ? usual.FirstOrDefault(run.Machine.HasCommand) : null)
            ?? throw HearthException.Invalid("there is no editor to open", hint: "set VISUAL or EDITOR");
        // As for git, the variable is shell code; the path is only ever an argument.
        return run.Attach(
            run.Machine.HasCommand(editor)
                ? new(run.Machine, editor, path.Value)
                : new(run.Machine, "sh", "-c", $"{editor} \"$@\"", "sh", path.Value)
        );
    }
}
