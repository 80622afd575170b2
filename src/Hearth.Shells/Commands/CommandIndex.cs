using Hearth.Config.Conditions;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Commands;

/// <summary>Answers for thousands of names whether a command has them, by listing PATH once.</summary>
public sealed class CommandIndex(Machine machine)
{
    private HashSet<string> Names =>
        field ??= new(
            machine
                .SearchPath.Append(Programs.Folder(machine))
                .SelectMany(EntriesOf)
                .Select(entry =>
                    OperatingSystem.IsWindows() ? Path.GetFileNameWithoutExtension(entry.Name) : entry.Name
                ),
            StringComparer.OrdinalIgnoreCase
        );

    // As for a shell, a folder on PATH that does not answer holds no program.
    private static List<FolderEntry> EntriesOf(AbsPath folder)
    {
        try
        {
            return FileSystem.List(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>A program's path, or "the shell's builtin"; null if the name is free.</summary>
    public string? Find(string name) =>
        (Names.Contains(name) || name.Contains('/') ? Programs.Find(machine, name)?.Value : null)
        ?? (Builtins.IsBuiltin(name) ? "the shell's builtin" : null);

    /// <summary>The command that a shortcut would hide. One that goes on to run it hides nothing.</summary>
    public string? HiddenBy(string name, string? body) =>
        Find(name) is { } found && !CommandLines.Of(body ?? "").Any(words => Path.GetFileName(words[0]) == name)
            ? found
            : null;

    /// <summary>Whether a program is not installed. One such as <c>./build</c> depends on the folder, and does not count.</summary>
    public bool Lacks(string program) => program is [not '.', ..] && Find(program) is null;

    /// <summary>The program that a body starts with, if it is not installed.</summary>
    public string? LackedBy(string body) =>
        CommandLines.Of(body).FirstOrDefault() is [var program, ..] && Lacks(program) ? program : null;
}
