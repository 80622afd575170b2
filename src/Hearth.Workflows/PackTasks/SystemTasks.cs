using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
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

    /// <summary>Prints the command that <c>diff</c> is to run.</summary>
    public static int ChooseDiff(Session session, string[] words)
    {
        if (words is [var program, ..] && !session.Machine.HasCommand(program))
            throw HearthException.Failed($"'{program}' is not installed, or not on PATH");
        if (words.FirstOrDefault(word => word.Length == 0 || word.Any(char.IsWhiteSpace)) is { } spaced)
            throw HearthException.Invalid(
                $"use-diff cannot keep '{spaced}' as one word",
                hint: "put the command in a script, and name that"
            );
        session.Print(string.Join(' ', words.DefaultIfEmpty("diff")) + "\n");
        return 0;
    }

    private sealed record Manager(string Program, string Install, params string[] Update);
}
