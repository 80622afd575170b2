using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Commands.Shells;

internal static class PathTasks
{
    public static int Show(CommandCall call, string[] words)
    {
        var names = words.Where(word => word != "-n").ToList();
        if (names.Count > 1 || names is [['-', ..]])
            throw HearthException.Invalid("usage: showpath [-n] [VAR]");
        var name = names.FirstOrDefault() ?? "PATH";
        var value = call.Machine.Variable(name) ?? throw HearthException.Failed($"{name} is not set, or not exported");
        foreach (var (index, entry) in value.Split(Path.PathSeparator).Index())
            call.Out.Raw(words.Contains("-n") ? $"{index + 1, 3}  {entry}\n" : entry + "\n");
        return 0;
    }

    public static int Clean(CommandCall call)
    {
        var folders = (call.Machine.Variable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(Path.TrimEndingDirectorySeparator);
        call.Out.Raw(
            string.Join(
                Path.PathSeparator,
                folders.Distinct().Where(folder => Path.IsPathRooted(folder) && Directory.Exists(folder))
            ) + "\n"
        );
        return 0;
    }

    public static int Describe(CommandCall call, string shell, string version)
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
}
