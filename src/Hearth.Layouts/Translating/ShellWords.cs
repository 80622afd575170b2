using System.Text.RegularExpressions;

namespace Hearth.Layouts.Translating;

/// <param name="Text">Without its quotes. An expansion stands between <see cref="ShellWords.Open"/> and <see cref="ShellWords.Close"/>.</param>
internal sealed record ShellWord(string Text, bool IsOperator, int Line)
{
    /// <summary>The command, or <c>$NAME</c>, if the whole word is one expansion.</summary>
    public string? Expansion =>
        Text is [ShellWords.Open, .. var inner, ShellWords.Close] && !inner.Contains(ShellWords.Open) ? inner : null;

    public bool IsLiteral => !Text.Contains(ShellWords.Open);
}

/// <summary>Splits a little shell code into words, so that it can be understood without being run.</summary>
internal static partial class ShellWords
{
    public const char Open = '\u0001';
    public const char Close = '\u0002';

    /// <summary>Comments, and redirections to nowhere, are dropped. A line break is an operator.</summary>
    public static List<ShellWord> Split(string code)
    {
        var (words, line) = (new List<ShellWord>(), 1);
        foreach (Match match in Token().Matches(code.Replace("\r", "", StringComparison.Ordinal)))
        {
            if (match.Groups["word"].Success)
                words.Add(new(Part().Replace(match.Value, Unquote), false, line));
            else if (match.Groups["operator"].Success)
                words.Add(new(match.Value, true, line));
            line += match.ValueSpan.Count('\n');
        }
        return words;
    }

    /// <summary>A word with its variables filled in; null if it needs a command, or a variable that has no value.</summary>
    public static string? Expand(string word, Func<string, string?> variable)
    {
        var text = Marked()
            .Replace(word, match => (match.Groups[1].Value is ['$', .. var inner] ? inner.Split(":-", 2) : []) switch
                {
                    [var name] => variable(name),
                    [var name, var fallback] => variable(name) is { Length: > 0 } value
                        ? value
                        : Expand(Expansions().Replace(fallback, Mark), variable),
                    _ => null,
                } ?? $"{Open}");
        return text.Contains(Open) ? null : text;
    }

    /// <summary>A word with those expansions filled in that have a value.</summary>
    public static string Substitute(string word, Func<string, string?> value) =>
        Marked().Replace(word, match => value(match.Groups[1].Value) ?? match.Value);

    /// <summary>Text that is not shell code, with only its variables marked.</summary>
    public static string MarkVariables(string text) =>
        Expansions().Replace(text, match => match.Value is ['$', not '(', ..] ? Mark(match) : match.Value);

    public static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string Unquote(Match part) =>
        part.Value switch
        {
            ['\'', .. var inner, _] => inner,
            ['"', .. var inner, _] => Expansions().Replace(inner.Replace("\\\n", "", StringComparison.Ordinal), Mark),
            ['\\', var c] => c == '\n' ? "" : $"{c}",
            _ => Mark(part),
        };

    private static string Mark(Match expansion) =>
        Open
        + expansion.Value switch
        {
            ['$', '{', .. var name, _] => "$" + name,
            ['$', '(', .. var command, _] => command.Trim(),
            ['`', .. var command, _] => command.Trim(),
            var variable => variable,
        }
        + Close;

    private const string Expansion = @"\$\([^()]*\)|`[^`]*`|\$\{[^}]*\}|\$\w+";
    private const string Quoted = """'[^']*'|"(?:\$\([^()]*\)|\\.|[^"\\])*"|\\.|""" + Expansion;

    [GeneratedRegex(
        @"[ \t]+|\\\n|#[^\n]*|[12&]?>&?\s*(?:/dev/null|[12]\b)|(?<word>(?>"
            + Quoted
            + @"|[^\s;&|()<>'""`])+)|(?<operator>&&|\|\||;;|.)",
        RegexOptions.Singleline
    )]
    private static partial Regex Token();

    [GeneratedRegex(Quoted, RegexOptions.Singleline)]
    private static partial Regex Part();

    [GeneratedRegex(Expansion)]
    private static partial Regex Expansions();

    [GeneratedRegex("\u0001([^\u0002]*)\u0002")]
    private static partial Regex Marked();
}
