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

    /// <summary>The #! line is read here, so a script needs no execute bit and may have Windows line ends on that line.</summary>
    public static string[] ForFile(AbsPath file, string? shell, Machine machine)
    {
        if (
            shell is null
            && FileSystem.Head(file) is [(byte)'#', (byte)'!', .. var head]
            && machine.Facts.Os != "windows"
        )
            return
            [
                .. System
                    .Text.Encoding.UTF8.GetString(head)
                    .Split('\n')[0]
                    .Trim()
                    .Split([' ', '\t'], 2, StringSplitOptions.TrimEntries),
                file.Value,
            ];
        if (shell is null && FileSystem.Head(file).Contains((byte)0) && FileSystem.IsProgram(file))
            return [file.Value];
        shell ??= file.Name.EndsWith(".ps1", StringComparison.Ordinal) ? PowerShell(machine) : Default(machine);
        // Windows' default policy runs no script file. This lifts it for the one process.
        string[] policy = machine.Facts.Os == "windows" ? ["-ExecutionPolicy", "Bypass"] : [];
        return Path.GetFileNameWithoutExtension(shell) is "pwsh" or "powershell"
            ? [shell, "-NoProfile", .. policy, "-File", file.Value]
            : [shell, file.Value];
    }

    private static string PowerShell(Machine machine) => machine.HasCommand("pwsh") ? "pwsh" : "powershell";

    private static string Default(Machine machine) =>
        machine.Facts.Os == "windows" ? PowerShell(machine)
        : machine.HasCommand("bash") ? "bash"
        : "/bin/sh";
}
