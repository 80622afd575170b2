using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.PackTasks;

namespace Hearth.Cli.Commands.Shells;

internal static class PathTasks
{
    public static int Show(CommandCall call, TaskWords words)
    {
        if (words.Operands is [_, _, ..] or [['-', ..]])
            throw words.Misuse;
        var name = words.Operands.FirstOrDefault() ?? "PATH";
        var value = ValueOf(call, name)
            ?? ValueOf(call, name + "PATH")
            ?? throw HearthException.Failed($"{name} is not set, or not exported");
        foreach (var (index, entry) in value.Split(Path.PathSeparator).Index())
        {
            call.Out.Raw(words.Has('n') ? $"{index + 1, 3}  {entry}\n" : entry + "\n");
            if (entry.Length == 0)
                call.Out.Note($"entry {index + 1} is empty");
        }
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

    private static string? ValueOf(CommandCall call, string name) =>
        call.Machine.Variable(name)
        ?? (
            name == "MANPATH" && call.Machine.HasCommand("manpath")
                ? new Invocation(call.Machine, "manpath").Capture().OrFail("ask manpath").Line
                : null
        );
}
