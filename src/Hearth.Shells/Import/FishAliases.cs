using System.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Import;

/// <summary>Finds the <c>alias</c> and <c>abbr</c> commands of a fish file.</summary>
internal static class FishAliases
{
    public static void Read(string text, RcFile file)
    {
        var blocks = new Stack<string>();
        foreach (var (line, all, isComputed) in Commands(text))
        {
            var words = all.SkipWhile(word => word is "and" or "or" or "not").ToList();
            switch (words)
            {
                case ["function" or "if" or "for" or "while" or "switch" or "begin", ..]:
                    if (words is ["function", var function, ..])
                        file.Pass(
                            function,
                            "it is a function; a file in the repository's shell/ folder can keep it",
                            line
                        );
                    blocks.Push(words[0]);
                    break;
                case ["end", ..]:
                    blocks.TryPop(out _);
                    break;
                case ["alias" or "abbr", _, ..]:
                    var obstacle =
                        blocks.Contains("function") ? "only calling a function defines it"
                        : isComputed ? "only running the file would tell its text"
                        : null;
                    Define(words[1..], line, obstacle, file);
                    break;
            }
        }
    }

    private static void Define(List<string> words, int line, string? obstacle, RcFile file)
    {
        var erases = false;
        while (words is [['-', _, ..] option, ..] && !option.StartsWith("-=", StringComparison.Ordinal))
        {
            words = words[1..];
            if (option == "--")
                break;
            erases |= option is "-e" or "--erase";
            if (
                option is "-p" or "--position" or "-r" or "--regex" or "-f" or "--function" or "-c" or "--command"
                && words.Count > 1
            )
                words = words[1..];
            if (
                option
                is not ("-a" or "--add" or "-g" or "--global" or "-U" or "--universal" or "-ag" or "-s" or "--save")
            )
                obstacle ??= $"it uses {option}";
        }
        if (words is [var first, ..] && first.IndexOf('=') is > 0 and var equals)
            words = [first[..equals], first[(equals + 1)..], .. words[1..]];
        if (erases)
            words.ForEach(each => file.Remove(each, line));
        if (erases || words is not [var name, _, ..])
            return;
        if (
            words[1..]
                .Find(word => word.Split('=')[0] is "--position" or "--regex" or "--function" or "--set-cursor") is
            { } late
        )
            obstacle ??= $"it uses {late}";
        var body = string.Join(' ', words[1..]);
        if (obstacle is not null)
            file.Pass(name, obstacle, line);
        else
            file.Add(AsPosix(body) is { } posix ? new(name, posix, line) : new(name, body, line, "fish"));
    }

    /// <summary>The body, if it means the same in POSIX shell.</summary>
    private static string? AsPosix(string text)
    {
        if (text.Any("\\`".Contains) || text.Contains("**") || new Body(text).Parse(out _) is not { } script)
            return null;
        // fish splits no variable, and splits a substitution only at line ends.
        var isSame = script.Commands.All(command =>
            command.Name
                is not (
                    "and"
                    or "or"
                    or "not"
                    or "set"
                    or "string"
                    or "math"
                    or "begin"
                    or "functions"
                    or "commandline"
                    or "source"
                    or "history"
                    or "prevd"
                    or "nextd"
                    or ['f', 'i', 's', 'h', '_', ..]
                )
            && command.AllParts.All(part =>
                part
                    is Literal
                        or HomeFolder
                        or Variable { Name: "EDITOR" or "VISUAL" or "PAGER" }
                        or Variable { Quoted: true, Name: [>= 'A' and <= 'Z', ..] }
            )
        );
        return isSame ? text : null;
    }

    /// <returns>Each command's line, its words without their quotes, and whether fish would expand any of them.</returns>
    private static IEnumerable<(int Line, List<string> Words, bool IsComputed)> Commands(string text)
    {
        List<string> words = [];
        StringBuilder? word = null;
        var (line, startLine, quote, isComputed) = (1, 1, '\0', false);
        for (var i = 0; i <= text.Length; i++)
        {
            var (c, next) = (i < text.Length ? text[i] : '\n', i + 1 < text.Length ? text[i + 1] : '\0');
            line += c == '\n' || (c == '\\' && next == '\n') ? 1 : 0;
            if (c == '\\' && next == '\n' && quote != '\'')
                i++;
            else if (
                c == '\\'
                && next != '\0'
                && (quote == '\0' || next == quote || next == '\\' || (next == '$' && quote == '"'))
            )
                (word ??= new()).Append(text[++i]);
            else if (c is '"' or '\'' && (quote == '\0' || quote == c))
                (quote, word) = (quote == c ? '\0' : c, word ?? new());
            else if (quote == '\0' && c == '#' && word is null)
                i = (text.IndexOf('\n', i) is >= 0 and var end ? end : text.Length) - 1;
            else if (quote == '\0' && c is ' ' or '\t' or '\n' or ';' or '&' or '|')
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                if (c is ' ' or '\t')
                    continue;
                yield return (startLine, words, isComputed);
                (words, startLine, isComputed) = ([], line, false);
            }
            else
            {
                // A variable of the environment reads the same later.
                isComputed |=
                    (c == '$' && quote != '\'' && !char.IsAsciiLetterUpper(next)) || (c == '(' && quote == '\0');
                (word ??= new()).Append(c);
            }
        }
    }
}
