using System.Text.RegularExpressions;
using Hearth.Files.Diffs;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that shorten, wrap, respell and quote text.</summary>
internal static class GoWords
{
    public static GoFunction? Find(string name) =>
        name switch
        {
            "abbrev" => a =>
                a.Int(0) < 4 || a.Text(1).Length <= a.Int(0) ? a.Text(1) : a.Text(1)[..(a.Int(0) - 3)] + "...",
            "initials" => a => string.Concat(WordsOf(a.Text(0)).Select(word => word[0])),
            "untitle" => a => GoText.Pattern(@"(?<!\S)\S").Replace(a.Text(0), match => match.Value.ToLowerInvariant()),
            "swapcase" => a =>
                string.Concat(
                    a.Text(0).Select(c => char.IsUpper(c) ? char.ToLowerInvariant(c) : char.ToUpperInvariant(c))
                ),
            "snakecase" => a => Joined(a.Text(0), "_"),
            "kebabcase" => a => Joined(a.Text(0), "-"),
            "camelcase" => a =>
                GoText
                    .Pattern(@"(?:^|(?<=[^-_ ])[-_ ])(\p{L})")
                    .Replace(a.Text(0), match => match.Groups[1].Value.ToUpperInvariant()),
            "plural" => a => a.Int(2) == 1 ? a.Text(0) : a.Text(1),
            "wrap" => a => Wrap(a.Text(1), a.Int(0), "\n", splitsWords: false),
            "wrapWith" => a => Wrap(a.Text(2), a.Int(0), a.Text(1), splitsWords: true),
            "ensureLinePrefix" => a =>
                string.Concat(
                    LineDiff
                        .Split(a.Text(a.Count - 1))
                        .Select(line =>
                            line.StartsWith(a.Text(0), StringComparison.Ordinal) ? line : a.Text(a.Count - 2) + line
                        )
                ),
            "splitn" => a =>
                TableOf(
                    a.Text(2)
                        .Split(a.Text(0), a.Int(1) < 0 ? int.MaxValue : a.Int(1))
                        .Select((part, i) => ($"_{i}", (object?)part))
                ),
            "regexSplit" => a => ListOf(Split(GoText.Pattern(a.Text(0)), a.Text(1), a.Int(2))),
            "shellQuote" => a => ForShell(a.Text(0)),
            "shellQuoteList" => a => ListOf(Enumerable.Range(0, a.Count).SelectMany(a.Texts).Select(ForShell)),
            "html" => a =>
                All(a)
                    .Replace("&", "&amp;")
                    .Replace("<", "&lt;")
                    .Replace(">", "&gt;")
                    .Replace("\"", "&#34;")
                    .Replace("'", "&#39;"),
            "js" => a =>
                string.Concat(
                    All(a)
                        .Select(c =>
                            c is '\\' or '\'' or '"' ? $"\\{c}"
                            : c is '<' or '>' or '&' or '=' or < ' ' ? $"\\u{(int)c:X4}"
                            : $"{c}"
                        )
                ),
            "urlquery" => a => Uri.EscapeDataString(All(a)).Replace("%20", "+"),
            "urlParse" => a => Address(a.Text(0)),
            _ => null,
        };

    private static string All(GoArguments a) => string.Concat(a.All.Select(Show));

    private static string[] WordsOf(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static string Joined(string text, string joint) =>
        GoText
            .Pattern(@"[-_\s]|(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}0-9])(?=\p{Lu}\p{Ll})")
            .Replace(text, joint)
            .ToLowerInvariant();

    private static string ForShell(string text) =>
        text == "" ? "''"
        : text.All(c => char.IsAsciiLetterOrDigit(c) || "+-./=_".Contains(c)) ? text
        : string.Join("\\'", text.Split('\'').Select(part => part == "" ? "" : $"'{part.Replace("\\", "\\\\")}'"));

    private static string Wrap(string text, int width, string lineBreak, bool splitsWords)
    {
        var lines = new List<string>();
        for (width = Math.Max(1, width); text.Length > width; )
        {
            var space = text[0] == ' ' ? 0 : text.LastIndexOf(' ', width);
            var end =
                space >= 0 ? space
                : splitsWords ? width
                : text.IndexOf(' ', width);
            if (end < 0)
                break;
            if (end > 0)
                lines.Add(text[..end]);
            text = text[(text[end] == ' ' ? end + 1 : end)..];
        }
        return string.Join(lineBreak, lines.Append(text));
    }

    // .NET's own would add the pattern's groups to the pieces.
    private static IEnumerable<string> Split(Regex pattern, string text, int most)
    {
        var start = 0;
        foreach (
            var match in pattern
                .Matches(text)
                .Where(match => match.Length > 0 || (match.Index > 0 && match.Index < text.Length))
                .Take(most < 0 ? int.MaxValue : most - 1)
        )
        {
            yield return text[start..match.Index];
            start = match.Index + match.Length;
        }
        if (most != 0)
            yield return text[start..];
    }

    private static Scriban.Runtime.ScriptObject Address(string text)
    {
        var parts = GoText
            .Pattern(
                @"^(?:(?<scheme>[a-zA-Z][\w+.-]*):)?(?://(?:(?<userinfo>[^/@]*)@)?(?<host>(?<hostname>[^/?#:]*)[^/?#]*))?(?<path>[^?#]*)(?:\?(?<query>[^#]*))?(?:#(?<fragment>.*))?"
            )
            .Match(text)
            .Groups;
        return TableOf(
            "scheme userinfo host hostname path query fragment opaque"
                .Split(' ')
                .Select(key => (key, (object?)parts[key].Value))
        );
    }
}
