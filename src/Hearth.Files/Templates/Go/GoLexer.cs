using System.Text;
using System.Text.RegularExpressions;
using Hearth.Host;

namespace Hearth.Files.Templates.Go;

internal enum GoKind
{
    Word,
    Variable,
    Field,
    Text,
    Number,
    Symbol,
}

/// <param name="IsAttached">No space comes before it.</param>
internal sealed record GoToken(GoKind Kind, string Value, bool IsAttached)
{
    public bool Is(string symbol) => Kind == GoKind.Symbol && Value == symbol;
}

/// <summary>Some literal text and the action after it. The last piece of a template has no action.</summary>
/// <param name="Breaks">The line breaks inside the action.</param>
internal sealed record GoPiece(
    string Text,
    List<GoToken>? Tokens,
    int Line,
    int Breaks = 0,
    bool TrimsBefore = false,
    bool TrimsAfter = false
)
{
    public string? Comment { get; init; }

    /// <summary>Where its text starts in the template.</summary>
    public int Start { get; init; }
}

/// <summary>Splits a Go template into text and actions.</summary>
internal sealed partial class GoLexer(string text, string file, string open, string close)
{
    private int position;
    private int line = 1;

    public IEnumerable<GoPiece> Pieces()
    {
        while (text.IndexOf(open, position, StringComparison.Ordinal) is >= 0 and var start)
        {
            var before = text[position..start];
            line += before.Count('\n');
            position = start + open.Length;
            var trimsBefore = Rest is ['-', ' ' or '\t' or '\r' or '\n', ..];
            position += trimsBefore ? 2 : 0;
            var comment = Rest.StartsWith("/*") ? Comment() : null;
            var (tokens, trimsAfter) = Action();
            var breaks = text.AsSpan(start, position - start).Count('\n');
            yield return new(before, tokens, line, breaks, trimsBefore, trimsAfter)
            {
                Comment = comment,
                Start = start - before.Length,
            };
            line += breaks;
        }
        yield return new(text[position..], null, line) { Start = position };
    }

    private ReadOnlySpan<char> Rest => text.AsSpan(position);

    private string Comment()
    {
        var end = text.IndexOf("*/", position + 2, StringComparison.Ordinal);
        var comment = end < 0 ? throw Fault("this comment is not closed") : text[(position + 2)..end];
        position = end + 2;
        return comment;
    }

    private (List<GoToken> Tokens, bool TrimsAfter) Action()
    {
        var tokens = new List<GoToken>();
        while (true)
        {
            var spaces = Rest.Length - Rest.TrimStart(" \t\r\n").Length;
            position += spaces;
            var trims = spaces > 0 && Rest is ['-', ..] && Rest[1..].StartsWith(close);
            if (trims || Rest.StartsWith(close))
            {
                position += close.Length + (trims ? 1 : 0);
                return (tokens, trims);
            }
            var match = Token().Match(text, position);
            if (!match.Success)
                throw Fault(Rest.IsEmpty ? "this action is not closed" : $"Go's templates have no '{Rest[0]}' here");
            position += match.Length;
            var (kind, value) = match.Value switch
            {
                ['"', .. var inner, _] => (GoKind.Text, Unescape(inner)),
                ['`', .. var inner, _] => (GoKind.Text, inner.Replace("\r", "", StringComparison.Ordinal)),
                ['\'', .. var inner, _] => (GoKind.Number, $"{char.ConvertToUtf32(Unescape(inner), 0)}"),
                ['$', .. var name] => (GoKind.Variable, name),
                var number when match.Groups["number"].Success => (GoKind.Number, Decimal(number)),
                ['.', .. var name] => (GoKind.Field, name),
                [var first, ..] word when char.IsLetter(first) || first == '_' => (GoKind.Word, word),
                var symbol => (GoKind.Symbol, symbol),
            };
            tokens.Add(new(kind, value, spaces == 0 && tokens.Count > 0));
        }
    }

    private string Decimal(string number)
    {
        var (sign, digits) = (
            number[0] == '-' ? "-" : "",
            number.TrimStart('+', '-').Replace("_", "", StringComparison.Ordinal)
        );
        try
        {
            return sign
                + digits switch
                {
                    ['0', 'x', .. var hex] => $"{Convert.ToInt64(hex, 16)}",
                    ['0', 'b', .. var binary] => $"{Convert.ToInt64(binary, 2)}",
                    _ when digits.AsSpan().ContainsAny('e', 'E') =>
                        $"{decimal.Parse(digits, System.Globalization.NumberStyles.Float):0.0###########################}",
                    ['0', 'o', .. var octal] => $"{Convert.ToInt64(octal, 8)}",
                    ['0', _, ..] when !digits.Contains('.') => $"{Convert.ToInt64(digits, 8)}",
                    ['.', ..] => "0" + digits,
                    _ => digits,
                };
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            throw Fault($"'{number}' is not a number");
        }
    }

    private string Unescape(string inner) =>
        Escape()
            .Replace(inner, match => match.Value[1..] switch
                {
                    // Escaped bytes are UTF-8, so a run of them is decoded as one.
                    ['x', _, ..] => Encoding.UTF8.GetString(
                        Convert.FromHexString(match.Value.Replace("\\x", "", StringComparison.Ordinal))
                    ),
                    [>= '0' and <= '3', _, ..] => Encoding.UTF8.GetString([
                        .. match.Value.Split('\\')[1..].Select(octal => Convert.ToByte(octal, 8)),
                    ]),
                    ['u' or 'U', .. { Length: > 0 } hex] when Rune.TryCreate(Convert.ToInt32(hex, 16), out var rune) =>
                        rune.ToString(),
                    [var c] when "abfnrtv\\\"'".IndexOf(c) is >= 0 and var index => $"{"\a\b\f\n\r\t\v\\\"'"[index]}",
                    _ => throw Fault($"'{match.Value}' is not an escape in Go"),
                });

    private UnrenderedException Fault(string message) => new(message, new Location(file, line));

    [GeneratedRegex(
        """\G(?:"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])+'|\$\w*|(?<number>[-+]?(?:0[xob][0-9a-fA-F_]+|[0-9][0-9_]*(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|\.[0-9]+))|\.\w*|\w+|:=|[=|(),])"""
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?:\\x[0-9a-fA-F]{2})+|(?:\\[0-3][0-7]{2})+|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}|\\.")]
    private static partial Regex Escape();
}
