using System.Buffers;
using System.Globalization;
using System.Text;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Reading;

/// <summary>The characters of TOML: white space, keys and scalars.</summary>
internal sealed class TomlScanner(string text, string file)
{
    internal static readonly SearchValues<char> BareKey = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"
    );

    private int line = 1;
    private int lineStart;

    public int Position { get; private set; }

    public bool AtEnd => Position >= text.Length;

    public char Next => Peek(0);

    public Location Here => new(file, line, Position - lineStart + 1);

    private ReadOnlySpan<char> Rest => text.AsSpan(Position);

    public bool Take(char c)
    {
        if (Next != c)
            return false;
        Position++;
        return true;
    }

    public void SkipSpaces()
    {
        while (Next is ' ' or '\t')
            Position++;
    }

    /// <summary>Skips spaces, comments and line ends.</summary>
    public void SkipBlank()
    {
        do SkipToLineEnd();
        while (TakeLineEnd());
    }

    public void EndLine()
    {
        SkipToLineEnd();
        if (!AtEnd && !TakeLineEnd())
            throw Expected("the end of the line", "a quote inside a string needs the other kind of quote around it");
    }

    public string Key()
    {
        if (Next is '"' or '\'')
            return Quoted(multiline: false);
        var length = Rest.IndexOfAnyExcept(BareKey) is >= 0 and var end ? end : Rest.Length;
        return length > 0 ? Advance(length) : throw Expected("a key", TomlReader.QuoteKeys);
    }

    public ScalarNode Scalar()
    {
        var at = Here;
        if (Next is '"' or '\'')
            return new(Quoted(multiline: Peek(1) == Next && Peek(2) == Next), ScalarKind.Text, at);
        var length = 0;
        while (Peek(length) is not ('\0' or ',' or ']' or '}' or '#' or '\r' or '\n'))
            length++;
        var word = Rest[..length].TrimEnd(" \t");
        if (word.IsEmpty || Typography.Explain(word[0], at) is not null)
            throw Expected("a value");
        var kind = BareWords.KindInToml(word)
            ?? throw Typography.Explain(word[^1], at)
                ?? HearthException.Invalid(
                    $"text needs quotes: \"{(word.Length > 60 ? $"{word[..60]}..." : word.ToString())}\"",
                    at
                );
        return new(Advance(word.Length), kind, at) { IsBare = true };
    }

    public HearthException Expected(string what, string? hint = null)
    {
        var found =
            AtEnd ? "the end of the file"
            : Next is '\r' or '\n' ? "the end of the line"
            : char.IsControl(Next) || char.IsSurrogate(Next) ? $"U+{(int)Next:X4}"
            : $"'{Next}'";
        return Typography.Explain(Next, Here)
            ?? HearthException.Invalid($"expected {what}, but found {found}", Here, hint);
    }

    private char Peek(int ahead) => Position + ahead < text.Length ? text[Position + ahead] : '\0';

    private string Advance(int length) => text[Position..(Position += length)];

    private void SkipToLineEnd()
    {
        SkipSpaces();
        if (Next == '#')
            Position += Rest.IndexOfAny('\r', '\n') is >= 0 and var end ? end : Rest.Length;
    }

    private bool TakeLineEnd()
    {
        var hadReturn = Take('\r');
        if (!Take('\n') && !hadReturn)
            return false;
        (line, lineStart) = (line + 1, Position);
        return true;
    }

    private string Quoted(bool multiline)
    {
        var (at, quote) = (Here, Next);
        Position += multiline ? 3 : 1;
        if (multiline)
            TakeLineEnd();
        else if (Rest.IndexOfAny(quote, '\\', '\n') is >= 0 and var length && Peek(length) == quote)
            return text[Position..((Position += length + 1) - 1)];

        var value = new StringBuilder();
        while (true)
        {
            if (AtEnd || (!multiline && Next is '\r' or '\n'))
                throw Typography.ExplainLine(text.AsSpan(lineStart..Position), Here)
                    ?? HearthException.Invalid("this string has no closing quote", at);
            // Up to two quotes may stand right before the closing three.
            if (Next == quote && (!multiline || (Peek(1) == quote && Peek(2) == quote && Peek(3) != quote)))
                break;
            if (TakeLineEnd())
                value.Append('\n');
            else if (quote == '"' && Next == '\\')
                Escape(value, multiline);
            else
                value.Append(text[Position++]);
        }
        Position += multiline ? 3 : 1;
        return value.ToString();
    }

    private void Escape(StringBuilder value, bool multiline)
    {
        var at = Here;
        Position++;
        if (multiline && Rest.TrimStart(" \t") is ['\r' or '\n', ..])
        {
            do SkipSpaces();
            while (TakeLineEnd());
        }
        else if ("btnfre\"\\".IndexOf(Next) is >= 0 and var simple)
        {
            value.Append("\b\t\n\f\r\e\"\\"[simple]);
            Position++;
        }
        else if (
            "xuU".IndexOf(Next) is >= 0 and var size
            && (2 << size) is var digits
            && digits < Rest.Length
            && uint.TryParse(Rest.Slice(1, digits), NumberStyles.AllowHexSpecifier, null, out var code)
            && Rune.TryCreate(code, out var rune)
        )
        {
            value.Append(rune.ToString());
            Position += 1 + digits;
        }
        else
            throw HearthException.Invalid(
                $"'\\{(char.IsControl(Next) ? "" : Next)}' is not an escape that a double-quoted string knows",
                at,
                "double the backslash, or use single quotes, in which it is an ordinary character"
            );
    }
}
