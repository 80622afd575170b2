using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Engine.Parts;

public enum ShellLanguage
{
    Sh,
    Bash,
    Zsh,
    Fish,
    Pwsh,
    Nu,
}

/// <summary>Has a shell parse a file that hearth is about to change. The shell runs none of it, and reads no other file.</summary>
public static class ShellSyntax
{
    private const string PwshCheck =
        "$e = $null; $null = [Management.Automation.Language.Parser]::ParseInput([Console]::In.ReadToEnd(), [ref]$null, [ref]$e);"
        + " if ($e) { [Console]::Error.WriteLine($e[0].Message); exit 1 }";

    private static readonly string[] Bash = ["bash", "--norc", "--noprofile", "-O", "extglob", "-n"];

    /// <summary>The language of a file, going by its name in home or in a repository.</summary>
    public static ShellLanguage? LanguageOf(AbsPath file) =>
        file.Name.Replace("dot_", ".").Replace("dot-", ".").Split('.', StringSplitOptions.RemoveEmptyEntries) switch
        {
            [.., "fish"] and [_, _, ..] => ShellLanguage.Fish,
            [.., _, "ps1"] => ShellLanguage.Pwsh,
            [.., _, "nu"] => ShellLanguage.Nu,
            [.., _, "zsh"] or ["zshrc" or "zshenv" or "zprofile" or "zlogin" or "zlogout", ..] => ShellLanguage.Zsh,
            [.., _, "bash" or "bashrc"]
            or ["bashrc" or "bash_profile" or "bash_login" or "bash_logout" or "bash_aliases", ..] =>
                ShellLanguage.Bash,
            [.., _, "sh"]
            or ["profile" or "xprofile" or "xinitrc" or "xsession" or "xsessionrc" or "shrc" or "kshrc" or "envrc"] =>
                ShellLanguage.Sh,
            _ => null,
        };

    /// <summary>Refuses a change after which a file no longer parses. One that did not parse before is not hearth's doing.</summary>
    /// <param name="isOwnCode">Only hearth's hooks are written, which parse by themselves.</param>
    public static void Check(AbsPath file, byte[] before, byte[] after, bool isOwnCode)
    {
        if (LanguageOf(file) is not { } language || after.Length == 0 || before.AsSpan().SequenceEqual(after))
            return;
        // PowerShell and Nushell are slow to start, and a hook cannot change how the lines above it parse there.
        if (isOwnCode && (before.Length == 0 || language is ShellLanguage.Pwsh or ShellLanguage.Nu))
            return;
        var machine = Machine.Current();
        foreach (var parser in ParsersOf(language).Where(parser => machine.HasCommand(parser[0])))
        {
            if (Complaint(machine, parser, after) is not { } complaint)
                return;
            if (Complaint(machine, parser, before) is null)
                throw HearthException.Invalid($"{parser[0]} could no longer read it: {complaint}");
        }
    }

    private static string[][] ParsersOf(ShellLanguage language) =>
        language switch
        {
            ShellLanguage.Sh =>
            [
                ["sh", "-n"],
                Bash,
            ],
            ShellLanguage.Bash => [Bash],
            ShellLanguage.Zsh =>
            [
                ["zsh", "-f", "-n"],
            ],
            ShellLanguage.Fish =>
            [
                ["fish", "--no-config", "--no-execute"],
            ],
            ShellLanguage.Pwsh =>
            [
                ["pwsh", "-NoProfile", "-NonInteractive", "-Command", PwshCheck],
            ],
            _ =>
            [
                ["nu", "--no-config-file", "--stdin", "-c", "if not ($in | nu-check) { exit 1 }"],
            ],
        };

    private static string? Complaint(Machine machine, string[] parser, byte[] code)
    {
        // These make folders in home as they start, and a plan writes nothing there.
        using var scratch = parser[0] is "fish" or "pwsh" or "nu" ? new Scratch() : null;
        var bare = new Machine(
            new Dictionary<string, string>
            {
                ["PATH"] = machine.Variable("PATH") ?? "",
                ["HOME"] = (scratch?.Folder ?? machine.Home).Value,
                ["LC_ALL"] = machine.Variable("LC_ALL") ?? machine.Variable("LANG") ?? "",
                ["POWERSHELL_TELEMETRY_OPTOUT"] = "1",
            }
        );
        var outcome = new Invocation(OperatingSystem.IsWindows() ? machine : bare, parser[0], parser[1..])
        {
            Input = code,
            TimeLimit = TimeSpan.FromMinutes(1),
        }.Capture();
        return outcome.Succeeded ? null : outcome.Complaint.Split('\n')[0].Trim();
    }
}
