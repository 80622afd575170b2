using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.PackTasks;

/// <summary><c>man</c> under <c>use-emacs-man</c>.</summary>
public static class EmacsManual
{
    private const string Variable = "HEARTH_EMACS_MAN";

    public static int Open(Session session, string[] words)
    {
        var (way, page) = words is ["-t" or "-g" or "-s", _, ..] ? (words[0], words[1..]) : (UsualWay(session), words);
        string[] emacs = way switch
        {
            "-t" => ["emacs", "--no-window-system"],
            "-g" => ["emacs"],
            _ when session.Machine.Variable("INSIDE_EMACS") is not null => ["emacsclient"],
            _ => ["emacsclient", "--tty", "--alternate-editor="],
        };
        // Emacs hands the page's name to a shell, and other options are for man itself.
        var isPage = page.Length > 0 && page.All(word => word is [not '-', ..] && Quoting.IsPlain(word));
        if (!isPage || !session.Machine.HasCommand(emacs[0]))
            return session.Attach(new(session.Machine, "man", words));
        var lisp = $"(let ((Man-notify-method 'bully)) (man \"{string.Join(' ', page)}\"))";
        return session.Attach(new(session.Machine, emacs[0], [.. emacs[1..], "--eval", lisp]));
    }

    private static string UsualWay(Session session) =>
        session.Machine.Variable(Variable) switch
        {
            null => session.Machine.HasCommand("emacsclient") ? "-s" : "-t",
            "terminal" => "-t",
            "window" => "-g",
            "daemon" => "-s",
            var other => throw HearthException.Invalid(
                $"{Variable} is '{other}'",
                hint: "set it to terminal, window or daemon"
            ),
        };
}
