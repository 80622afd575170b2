using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Commands.Shells;

/// <summary>The commands of the env pack that start with <c>info-</c>.</summary>
internal static class InfoTasks
{
    public static int OfShell(CommandCall call, string shell, string version)
    {
        var machine = call.Machine;
        var init = KnownShells.Named(shell) is Shell known
            ? new ShellFolders(call.Places).Init(known)
            : call.Places.Data;
        call.Out.Table([
            ["shell", $"{shell} {version}"],
            ["login shell", machine.Variable("SHELL") ?? "unknown"],
            ["level", machine.Variable("SHLVL") ?? "1"],
            [
                "user",
                $"{machine.Facts.User}@{machine.Facts.Host}{(machine.Variable("SSH_CONNECTION") is null ? "" : ", over SSH")}",
            ],
            [
                "system",
                $"{machine.Facts.OsRelease.GetValueOrDefault("PRETTY_NAME", machine.Facts.Os)}, {machine.Facts.Arch}",
            ],
            [
                "terminal",
                $"{machine.Variable("TERM") ?? "none"}{(machine.Variable("TMUX") is null ? "" : ", in tmux")}",
            ],
            ["PATH", Words.Count(machine.SearchPath.Count(), "folder")],
            ["hearth", $"{Product.Version}, {(FileSystem.Exists(init) ? call.Show(init) : "not hooked")}"],
        ]);
        return 0;
    }

    public static int OfDesktop(CommandCall call)
    {
        string? FirstOf(params string[] names) =>
            names.Select(call.Machine.Variable).FirstOrDefault(value => value is not null);
        var (desktop, display) = call.Machine.Facts.Os switch
        {
            "macos" => ("Aqua", "Quartz"),
            "windows" => ("Windows", "Desktop Window Manager"),
            _ => (
                FirstOf("XDG_CURRENT_DESKTOP", "XDG_SESSION_DESKTOP", "DESKTOP_SESSION") ?? "none",
                FirstOf("WAYLAND_DISPLAY") is { } wayland ? $"Wayland, {wayland}"
                : FirstOf("DISPLAY") is { } x11 ? $"X11, {x11}"
                : "none"
            ),
        };
        call.Out.Table([
            ["desktop", desktop],
            ["display", display],
            ["terminal", FirstOf("TERM_PROGRAM", "TERM") ?? "none"],
        ]);
        return 0;
    }

    /// <param name="settings">NAME=VALUE for the shell's own variables, which no program inherits.</param>
    public static int OfPrompt(CommandCall call, string[] settings)
    {
        var given = settings
            .Select(setting => setting.Split('=', 2))
            .Where(pair => pair is [_, [_, ..]])
            .ToLookup(pair => pair[0] == "style");
        var style = given[true].FirstOrDefault()?[1]
            ?? (call.Machine.Variable("STARSHIP_SHELL") is null ? "your own" : "starship");
        call.Out.Table([
            ["style", style],
            .. given[false].Select(pair => new[] { pair[0], Words.Visible(Words.OneLine(pair[1])) }),
        ]);
        return 0;
    }

    public static int OfRosetta(CommandCall call)
    {
        bool Says(string key) => new Invocation(call.Machine, "/usr/sbin/sysctl", "-n", key).Capture().Line == "1";
        var (isThere, text) =
            call.Machine.Facts.Os != "macos" ? (false, "This is not a Mac.")
            : !Says("hw.optional.arm64") ? (false, "This Mac has an Intel processor, and needs no Rosetta.")
            : Facts.HasRosetta ? (true, "Rosetta 2 is installed.")
            : (false, "Rosetta 2 is not installed; 'softwareupdate --install-rosetta' gets it.");
        call.Out.Raw(text + "\n");
        return isThere ? 0 : 1;
    }
}
