using Hearth.Cli.Framework;
using Hearth.Host;

namespace Hearth.Cli.Commands.Shells.Tasks;

/// <summary>The logic of the packs that is too big for an alias.</summary>
internal static class DoCommand
{
    public static Subcommand Build() =>
        new Subcommand("__do", "Run a task for a pack's alias") { Hidden = true }
            .TakesTail(Tail.Everything, "TASK [ARGS...]")
            .Runs(run => (ExitCode)Execute(run, [.. run.Rest]));

    private static int Execute(Run run, string[] words) =>
        words switch
        {
            ["nearest", .. var rest] => FolderTasks.Nearest(run, rest),
            ["find-dir", .. var rest] => FolderTasks.FindFolders(run, rest),
            ["remote", var way, .. var rest] => RemoteTask.Switch(run, way, rest),
            ["pstree", .. var rest] => ProcessTree.Print(run, rest),
            ["packages", var verb, .. var rest] => SystemTasks.Packages(run, verb, rest),
            ["emacs-man", .. var rest] => SystemTasks.ManInEmacs(run, rest),
            ["showpath", .. var rest] => PathTasks.Show(run, rest),
            ["clean-path"] => PathTasks.Clean(run),
            ["info", var shell, var version, ..] => PathTasks.Describe(run, shell, version),
            ["cbr", var step, .. var rest] => new ProjectBuild(run, step, rest).Run(),
            _ => throw HearthException.Invalid(
                $"unknown task '{string.Join(' ', words)}'",
                hint: "run 'hearth apply' to write the shortcuts again"
            ),
        };
}
