using System.Text;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Host.Processes;

/// <summary>The command line that runs a script.</summary>
public static class Interpreters
{
    public static string[] ForText(string text, string? shell, string name, Machine machine) =>
        Path.GetFileNameWithoutExtension(shell ??= Default(machine)) switch
        {
            "sh" or "bash" or "zsh" or "dash" or "ksh" => [shell, "-ec", text, name],
            "pwsh" or "powershell" => [shell, "-NoProfile", "-Command", text],
            "node" or "perl" or "ruby" => [shell, "-e", text],
            "cmd" => [shell, "/c", text],
            _ => [shell, "-c", text],
        };

    /// <summary>Runs a line of the user's, such as <c>code --wait</c>, with one more argument that stays text.</summary>
    public static string[] ForLine(string line, string argument, Machine machine) =>
        machine.Facts.Os == "windows" && !machine.HasCommand("sh")
            ? ["cmd", "/c", $"{line} {CmdLine.Quote(argument)}"]
            : ["sh", "-c", $"{line} \"$@\"", "sh", argument];

    /// <summary>The file that a text must be put in to run; null if it can be an argument.</summary>
    public static (string Name, string Text)? FileFor(string text, string? shell)
    {
        if (shell is null)
            return text is ['#', '!', ..] ? ("script", text) : null;
        // Of an argument, cmd runs the first line only. It reads a file in the console's code page.
        var start = Ascii.IsValid(text) ? "@echo off\n" : "@echo off\nchcp 65001 >nul\n";
        return CmdLine.IsCmd(shell) && text.Contains('\n')
            ? ("script.cmd", (start + text).ReplaceLineEndings("\r\n"))
            : null;
    }

    /// <summary>The #! line is read here, so a script needs no execute bit and may have Windows line ends on that line.</summary>
    public static string[] ForFile(AbsPath file, string? shell, Machine machine)
    {
        if (CmdLine.IsBatchFile(file) && machine.Facts.Os == "windows")
            return [file.Value];
        if (shell is null && NamedIn(file, machine) is { } interpreter)
            return [.. interpreter, file.Value];
        if (
            shell is null
            && FileSystem.Head(file).Contains((byte)0)
            && FileSystem.IsProgram(file)
            && !IsPowerShell(file)
        )
            return [file.Value];
        shell ??= IsPowerShell(file) ? PowerShell(machine) : Default(machine);
        // Windows' default policy runs no script file. This lifts it for the one process.
        string[] policy = machine.Facts.Os == "windows" ? ["-ExecutionPolicy", "Bypass"] : [];
        return Path.GetFileNameWithoutExtension(shell) is "pwsh" or "powershell"
            ? [shell, "-NoProfile", .. policy, "-File", file.Value]
            : [shell, file.Value];
    }

    private static string[]? NamedIn(AbsPath file, Machine machine)
    {
        if (FileSystem.Head(file) is not [(byte)'#', (byte)'!', .. var head])
            return null;
        var words = Encoding
            .UTF8.GetString(head)
            .Split('\n')[0]
            .Trim()
            .Split([' ', '\t'], 2, StringSplitOptions.TrimEntries);
        if (machine.Facts.Os != "windows")
            return words;
        // Windows has no /usr/bin, so the program is looked for on PATH. PowerShell needs its own flags.
        string[] onPath =
        [
            words[0].Split('/')[^1],
            .. words[1..].SelectMany(rest => rest.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];
        return IsPowerShell(file) ? null : [.. onPath.SkipWhile(word => word is "env" or "-S")];
    }

    private static bool IsPowerShell(AbsPath file) => file.Name.EndsWith(".ps1", StringComparison.OrdinalIgnoreCase);

    private static string PowerShell(Machine machine) => machine.HasCommand("pwsh") ? "pwsh" : "powershell";

    private static string Default(Machine machine) =>
        machine.Facts.Os == "windows" ? PowerShell(machine)
        : machine.HasCommand("bash") ? "bash"
        : "/bin/sh";
}
