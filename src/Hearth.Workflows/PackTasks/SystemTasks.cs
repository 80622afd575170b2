using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.PackTasks;

public static class SystemTasks
{
    // The system's own manager comes before Homebrew, which a Linux machine may have as well.
    private static readonly Manager[] Managers =
    [
        new("apt-get", "install", "update", "upgrade"),
        new("dnf", "install", "upgrade --refresh"),
        new("pacman", "-S --needed", "-Syu"),
        new("zypper", "install", "update"),
        new("apk", "add", "upgrade --update-cache"),
        new("brew", "install", "update", "upgrade"),
    ];

    /// <summary>Runs the package manager as its user would, with its own questions.</summary>
    public static int Packages(Session session, string verb, string[] names)
    {
        var manager = Managers.FirstOrDefault(each => session.Machine.HasCommand(each.Program))
            ?? throw HearthException.Failed(
                $"none of {Words.List(Managers.Select(each => each.Program))} is installed"
            );
        if (verb == "install" && names.Length == 0)
            throw HearthException.Invalid("usage: pkg-install PACKAGE...");
        var steps = (verb == "install" ? [manager.Install] : manager.Update)
            .Select(step => (string[])[manager.Program, .. step.Split(' ')])
            .ToList();
        steps[^1] = [.. steps[^1], .. names];
        return steps
            .Select(step =>
                session.Attach(
                    Facts.IsRoot || manager.Program == "brew"
                        ? new(session.Machine, step[0], step[1..])
                        : new(session.Machine, "sudo", step)
                )
            )
            .FirstOrDefault(code => code != 0);
    }

    public static int ManInEmacs(Session session, string[] words)
    {
        var emacs = session.Machine.HasCommand("emacsclient") ? "emacsclient" : "emacs";
        // Emacs hands the page's name to a shell, and options are for man itself.
        if (
            words.Length == 0
            || !words.All(word => word is [not '-', ..] && Quoting.IsPlain(word))
            || !session.Machine.HasCommand(emacs)
        )
            return session.Attach(new(session.Machine, "man", words));
        var lisp = $"(let ((Man-notify-method 'bully)) (man \"{string.Join(' ', words)}\"))";
        string[] options =
            emacs == "emacs" ? ["--no-window-system"]
            : session.Machine.Variable("INSIDE_EMACS") is null ? ["--tty", "--alternate-editor="]
            : [];
        return session.Attach(new(session.Machine, emacs, [.. options, "--eval", lisp]));
    }

    private sealed record Manager(string Program, string Install, params string[] Update);
}
