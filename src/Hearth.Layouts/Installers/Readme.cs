using System.Text.RegularExpressions;

namespace Hearth.Layouts.Installers;

internal static partial class Readme
{
    /// <summary>A page with blank lines in place of the sections that are not wanted.</summary>
    /// <param name="isWanted">Is given each heading.</param>
    public static string Wanted(string page, Func<string, bool> isWanted)
    {
        var (isInFence, unwantedFrom, lines) = (false, int.MaxValue, new List<string>());
        foreach (var line in page.Replace("\r", "").Split('\n'))
        {
            isInFence ^= Fence().IsMatch(line.Trim());
            var level = isInFence ? 0 : line.TakeWhile(c => c == '#').Count();
            if (level > 0 && level <= unwantedFrom && !line.StartsWith("#+", StringComparison.Ordinal))
                unwantedFrom = isWanted(line) ? int.MaxValue : level;
            lines.Add(unwantedFrom < int.MaxValue ? "" : line);
        }
        return string.Join('\n', lines);
    }

    /// <summary>A page's shell commands as one script, each on the line that it has there.</summary>
    public static string Commands(string page)
    {
        var (fence, code) = ((string?)null, new List<string>());
        foreach (var line in page.Split('\n'))
        {
            var (text, command) = (line.Trim(), "");
            if (Fence().Match(text) is { Success: true } mark)
                fence = fence is null ? mark.Groups[1].Value.ToLowerInvariant() : null;
            else if (fence is not null)
                command = fence is "" or "sh" or "bash" or "zsh" or "shell" or "console" or "fish" or "shell-session"
                    ? text
                    : "";
            else if (Inline().Matches(text) is { Count: > 0 } spans)
                command = string.Join("; ", spans.Select(span => span.Groups[1].Value));
            else if (Placing().IsMatch(text))
                command = text;
            command = Prompt().Replace(command, "");
            // Prose and placeholders in a block must not swallow the lines after them.
            code.Add(
                command.Count('\'') % 2 + command.Count('"') % 2 + command.Count('`') > 0
                || Placeholder().IsMatch(command)
                    ? ""
                    : command
            );
        }
        return string.Join('\n', code);
    }

    [GeneratedRegex(@"^(?:```+|~~~+|(?i:#\+(?:begin|end)_src)) *([\w-]*)[^`]*$")]
    private static partial Regex Fence();

    [GeneratedRegex(@"`((?:\$ )?(?:ln|cp|rsync|stow) [^`]+)`")]
    private static partial Regex Inline();

    [GeneratedRegex(@"^(?:\$ )?(?:(?:ln|rsync) -|cp \S+ [~$]|cp -|stow [^ ]+$)")]
    private static partial Regex Placing();

    [GeneratedRegex(@"^[$%>❯] +")]
    private static partial Regex Prompt();

    [GeneratedRegex(@"<[\w -]+>|^(exit|exec|reboot)\b")]
    private static partial Regex Placeholder();
}
