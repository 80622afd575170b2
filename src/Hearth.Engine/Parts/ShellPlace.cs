using System.Text.RegularExpressions;
using Hearth.Host.Text;

namespace Hearth.Engine.Parts;

/// <summary>A block in a shell's code.</summary>
/// <param name="atTop">Before the file's first command, and so before any early return.</param>
public sealed partial class ShellPlace(ShellLanguage language, bool atTop = false) : BlockPlace
{
    public override string? LineEnding => language == ShellLanguage.Pwsh ? null : "\n";

    /// <summary>What must stay where a block is taken out: POSIX shells allow no empty branch, loop or function.</summary>
    public static string Filler(string before, string after) =>
        Statements(before).LastOrDefault().Text is { } last
        && Statements(after).FirstOrDefault().Text is { } next
        && EmptyBody().IsMatch($"{last}\n{next}")
            ? ":\n"
            : "";

    public override int Find(string text, string body) => atTop ? AfterPreamble(text) : BeforeExit(text);

    // To most shells a byte-order mark is a letter, so a # right after it starts no comment.
    public override bool NeedsGap(string before, bool hasMark) =>
        before.Length == 0
            ? hasMark
            : language != ShellLanguage.Pwsh && before.EndsWith("\\\n", StringComparison.Ordinal);

    // The kernel, editors and zsh's compinit look for these on the first lines only.
    private static int AfterPreamble(string text) =>
        Lines
            .Of(text)
            .Take(2)
            .TakeWhile(line =>
                line.Text is ['#', '!', ..]
                || line.Text.StartsWith("#compdef", StringComparison.Ordinal)
                || (line.Text is ['#', ..] && line.Text.Contains("-*-", StringComparison.Ordinal))
            )
            .Select(line => text.IndexOf('\n', line.Start) is >= 0 and var end ? end + 1 : text.Length)
            .LastOrDefault();

    // Nothing after a last exec, exit or return would ever run.
    private static int BeforeExit(string text)
    {
        var last = Statements(text).TakeLast(2).ToList();
        return
            last is [.., var (start, line)]
            && line.Split(' ', '\t')[0] is "exec" or "exit" or "return"
            && (start == 0 || text[start - 1] == '\n')
            && line.Count('"') % 2 + line.Count('\'') % 2 == 0
            && !line.Contains(';')
            && line.TrimEnd()[^1] is not ('}' or ')')
            && (last.Count == 1 || last[0].Text.TrimEnd()[^1] is not ('\\' or '&' or '|' or '`'))
            ? start
            : text.Length;
    }

    [GeneratedRegex(
        @"(^|[;\s])(then|else|do)\s*\n\s*(fi|done|elif|else)\b|^\s*[\w:.-]+\s*\(\)\s*\{\s*\n\s*\}",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex EmptyBody();
}
