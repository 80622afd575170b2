using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.PackTasks;

namespace Hearth.Cli.Commands.Shells;

/// <summary>The logic of the packs that is too big for an alias.</summary>
internal static class DoCommand
{
    public static Subcommand Build() =>
        new Subcommand("__do", "Run a task for a pack's alias") { Hidden = true }
            .TakesTail(Tail.Everything, "TASK [ARGS...]")
            .Runs(call => (ExitCode)Execute(call, [.. call.Rest]));

    private static int Execute(CommandCall call, string[] words) =>
        words switch
        {
            ["nearest", .. var rest] => FolderTasks.Nearest(call.Session, rest),
            ["find-dir", .. var rest] => FolderTasks.FindFolders(call.Session, rest),
            ["remote", var way, .. var rest] => RemoteTask.Switch(call.Session, way, rest),
            ["pstree", .. var rest] => ProcessTree.Print(call.Session, rest),
            ["packages", var verb, .. var rest] => SystemTasks.Packages(call.Session, verb, rest),
            ["emacs-man", .. var rest] => SystemTasks.ManInEmacs(call.Session, rest),
            ["showpath", .. var rest] => PathTasks.Show(call, rest),
            ["clean-path"] => PathTasks.Clean(call),
            ["info", var shell, var version, ..] => PathTasks.Describe(call, shell, version),
            ["cbr", var step, .. var rest] => new ProjectBuild(call.Session, step, rest).Run(),
            _ => throw HearthException.Invalid(
                $"unknown task '{string.Join(' ', words)}'",
                hint: "run 'hearth apply' to write the shortcuts again"
            ),
        };
}
