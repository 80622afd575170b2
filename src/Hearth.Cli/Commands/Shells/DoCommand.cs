using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.PackTasks;

namespace Hearth.Cli.Commands.Shells;

/// <summary>The logic of the packs that is too big for an alias.</summary>
internal static class DoCommand
{
    private const string EntersAll = "\n  -H  also look inside .git and node_modules";
    private const string Unasked = "\n  -y  do not ask";

    public static Subcommand Build() =>
        new Subcommand("__do", "Run a task for a pack's alias") { Hidden = true }
            .TakesTail(Tail.Everything, "TASK [ARGS...]")
            .Runs(call => (ExitCode)Execute(call, [.. call.Rest]));

    private static int Execute(CommandCall call, string[] words)
    {
        var session = call.Session;

        // The first line of the help is the usage. Where an alias takes in the output, it gets what changes nothing.
        int Answer(string help, string letters, string[] rest, Func<TaskWords, int> run, string? unchanged = null)
        {
            if (rest is not ["-h" or "--help"])
                return run(new(help.Split('\n')[0], letters, rest));
            if (unchanged is not null)
                call.Out.Aside($"usage: {help}");
            call.Out.Raw((unchanged ?? $"usage: {help}") + "\n");
            return 0;
        }

        return words switch
        {
            ["nearest", .. var rest] => Answer(
                "cd-to [-d] [-H] NAME\nGoes to the nearest file or folder of that name below this one.\n  -d  only folders"
                    + EntersAll,
                "dH",
                rest,
                typed => FolderTasks.Nearest(session, typed),
                unchanged: "."
            ),
            ["find-dir", .. var rest] => Answer(
                "find-dir [-H] NAME [DIR]\nLists the folders that match; exits 1 if none does." + EntersAll,
                "H",
                rest,
                typed => FolderTasks.FindFolders(session, typed)
            ),
            ["remote", var way, .. var rest] => Answer(
                $"git-remote-{way} [-y] [REMOTE]\nRewrites the address of a remote, by default origin." + Unasked,
                "y",
                rest,
                typed => RemoteTask.Switch(session, way, typed)
            ),
            ["convert", .. var rest] => Answer(
                "git-convert [-y] REMOTE ssh|https\nRewrites the address of a remote." + Unasked,
                "y",
                rest,
                typed => RemoteTask.Convert(session, typed)
            ),
            ["pstree", .. var rest] => Answer(
                "pstree-for [NAME|PID]\nShows the processes above and below one, by default this shell.",
                "",
                rest,
                typed => ProcessTree.Print(session, typed)
            ),
            ["emacs-man", .. var rest] => Answer(
                "man [-t|-g|-s] [SECTION] PAGE\nOpens the page in Emacs: in the terminal, in a window, or through its daemon.\nHEARTH_EMACS_MAN sets the default: terminal, window or daemon. Other options go to the real man.",
                "",
                rest,
                _ => EmacsManual.Open(session, rest)
            ),
            ["diff", .. var rest] => Answer(
                "use-diff [PROGRAM [OPTION...]]\nHas diff run that program in this shell; with none, the real diff again.",
                "",
                rest,
                _ => SystemTasks.ChooseDiff(session, rest),
                unchanged: call.Machine.Variable("HEARTH_DIFF") ?? "diff"
            ),
            ["showpath", .. var rest] => Answer(
                "showpath [-n] [VAR]\nPrints PATH or another list, an entry a line. MAN stands for MANPATH, LIB for LIBPATH.\n  -n  number the entries",
                "n",
                rest,
                typed => PathTasks.Show(call, typed)
            ),
            ["gh-jj", .. var rest] => Answer(
                JujutsuTasks.Usage
                    + "\n  clone  clones, makes a colocated Jujutsu repository, and tracks the remote's bookmarks\n  pr     runs 'gh pr' for the bookmark nearest the working copy",
                "",
                rest,
                _ => new JujutsuTasks(session, rest).Run()
            ),
            ["info", var shell, var version, .. var rest] => Answer(
                "info-shell\nShows the shell, its version, the system and the terminal.",
                "",
                rest,
                _ => InfoTasks.OfShell(call, shell, version)
            ),
            ["desktop", .. var rest] => Answer("info-desktop\nShows the desktop in use.", "", rest, _ =>
                InfoTasks.OfDesktop(call)
            ),
            ["prompt", .. var rest] => Answer(
                "info-prompt\nShows the prompt's style and variables.",
                "",
                [.. rest.Where(word => !word.Contains('='))],
                _ => InfoTasks.OfPrompt(call, rest)
            ),
            ["rosetta", .. var rest] => Answer(
                "info-rosetta2\nSays whether this Mac has Rosetta 2; exits 1 if not.",
                "",
                rest,
                _ => InfoTasks.OfRosetta(call)
            ),
            ["packages", var verb, .. var rest] => SystemTasks.Packages(session, verb, rest),
            ["clean-path"] => PathTasks.Clean(call),
            ["cbr", var step, .. var rest] => new ProjectBuild(session, step, rest).Run(),
            _ => throw HearthException.Invalid(
                $"unknown task '{string.Join(' ', words)}'",
                hint: "run 'hearth apply' to write the shortcuts again"
            ),
        };
    }
}
