using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Workflows.Sessions;

public static class Editor
{
    public static string? Chosen(Machine machine) => machine.Variable("VISUAL") ?? machine.Variable("EDITOR");

    /// <summary>Opens a path in the user's editor, and returns its exit code.</summary>
    public static int Open(Session session, AbsPath path)
    {
        string[] usual = ["nano", "vim", "vi", "notepad"];
        var editor = Chosen(session.Machine)
            ?? (session.User.IsPresent ? usual.FirstOrDefault(session.Machine.HasCommand) : null)
            ?? throw HearthException.Invalid("there is no editor to open", hint: "set VISUAL or EDITOR");
        // As for git, the variable is shell code; the path is only ever an argument.
        var words = session.Machine.HasCommand(editor)
            ? [editor, path.Value]
            : Interpreters.ForLine(editor, path.Value, session.Machine);
        return session.Attach(new(session.Machine, words[0], words[1..]));
    }
}
