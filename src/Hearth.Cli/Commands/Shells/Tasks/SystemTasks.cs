using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;

namespace Hearth.Cli.Commands.Shells.Tasks;

internal static class SystemTasks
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
    public static int Packages(Run run, string verb, string[] names)
    {
        var manager = Managers.FirstOrDefault(each => run.Machine.HasCommand(each.Program))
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
                run.Attach(
                    Facts.IsRoot || manager.Program == "brew"
                        ? new(run.Machine, step[0], step[1..])
                        : new(run.Machine, "sudo", step)
                )
            )
            .FirstOrDefault(code => code != 0);
    }

    public static int ManInEmacs(Run run, string[] words)
    {
        var emacs = run.Machine.HasCommand("emacsclient") ? "emacsclient" : "emacs";
        // Emacs hands the page's name to a shell, and options are for man itself.
        if (
            words.Length == 0
            || !words.All(word => word is [not '-', ..] && Quoting.IsPlain(word))
            || !run.Machine.HasCommand(emacs)
        )
            return run.Attach(new(run.Machine, "man", words));
        var lisp = $"(let ((Man-notify-method 'bully)) (man \"{string.Join(' ', words)}\"))";
        string[] options =
            emacs == "emacs" ? ["--no-window-system"]
            : run.Machine.Variable("INSIDE_EMACS") is null ? ["--tty", "--alternate-editor="]
            : [];
        return run.Attach(new(run.Machine, emacs, [.. options, "--eval", lisp]));
    }

    private sealed record Manager(string Program, string Install, params string[] Update);
}
