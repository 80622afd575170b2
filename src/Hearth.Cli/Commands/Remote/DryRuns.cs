using Hearth.Cli.Framework;
using Hearth.Host.Processes;
using Hearth.Shells.Compiler;

namespace Hearth.Cli.Commands.Remote;

internal static class DryRuns
{
    /// <summary>Prints a command that a dry run would have started.</summary>
    public static void Show(Run run, Invocation command)
    {
        string[] words = [command.Program, .. command.Arguments];
        run.Out.Event("command", ("arguments", words));
        run.Out.Result(string.Join(' ', words.Select(Quoting.Posix)));
    }
}
