using Hearth.Shells.Compiler;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Pwsh;

/// <summary>
/// PowerShell never closes a pipe between two programs, so <c>git log | head</c> waits for ever once the pipe is full.
/// Only lines that pass through PowerShell itself are dropped when their reader has gone.
/// </summary>
internal static class PwshPipes
{
    public const string Relay = "ForEach-Object { $_ } | ";

    /// <summary>Whether a command after a pipe may end before its input does.</summary>
    public static bool MayStopReading(Command command, ShortcutSet set)
    {
        var invoked = Invoked.From(command);
        if (invoked.Name is not { } name)
            return true;
        // Functions and cmdlets are handed lines already.
        if ((set.Find(name) is not null && !invoked.Bypasses(set)) || PwshShell.IsCmdlet(name))
            return false;
        var arguments = invoked.Arguments.Select(word => word.Text ?? "");
        return name switch
        {
            "grep" or "egrep" or "fgrep" => arguments.Any(word =>
                word is "--quiet" or "--silent"
                || word.StartsWith("--max-count", StringComparison.Ordinal)
                || (word is ['-', not '-', ..] && word.Any("qml".Contains))
            ),
            "sed" => arguments.Any(word => word.Contains('q')),
            "awk" => arguments.Any(word => word.Contains("exit", StringComparison.Ordinal)),
            "base64"
            or "cat"
            or "column"
            or "cut"
            or "jq"
            or "nl"
            or "pbcopy"
            or "rev"
            or "sort"
            or "tac"
            or "tail"
            or "tee"
            or "tr"
            or "uniq"
            or "wc"
            or "wl-copy"
            or "xargs"
            or "xclip" => false,
            _ => true,
        };
    }
}
