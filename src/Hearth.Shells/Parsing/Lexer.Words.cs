using System.Text;

namespace Hearth.Shells.Parsing;

internal sealed partial class Lexer
{
    private Word ReadWord()
    {
        var parts = new WordBuilder();
        var start = at;
        var isAssignment = false;
        var openBraces = 0;
        while (at < end)
        {
            var c = Peek();
            if (c == '{')
                openBraces++;
            else if (c == '}' && --openBraces < 0 && zshBraces && at > start && (at + 1 == end || EndsWord(Peek(1))))
                break;
            if (c is '<' or '>' && Peek(1) == '(')
            {
                at += 2;
                _ = ReadSubstitution(quoted: false);
                parts.Add(new Opaque("process substitution"));
            }
            else if (c == '(' && at > start && text[at - 1] == '=')
                parts.Add(Nested(ReadArray));
            else if (c == '(' && at > start && text[at - 1] is '?' or '*' or '+' or '@' or '!')
                parts.Add(SkipBalanced('(', ')', "an extended glob"));
            else if (EndsWord(c))
                break;
            else if (c == '~' && (at == start || (isAssignment && parts.EndsWithSeparator)))
                ReadTilde(parts, isAssignment ? ':' : '/');
            else
            {
                if (c == '=' && parts.Bare is { } name)
                {
                    isAssignment |= Word.IsIdentifier(name);
                    if (name.EndsWith('+') && Word.IsIdentifier(name.AsSpan()[..^1]))
                        parts.Add(new Opaque("+="));
                }
                ReadPiece(parts, quoted: false);
            }
        }
        return parts.Build();
    }

    private Opaque ReadArray()
    {
        List<Word> items = [];
        for (at++; SkipBlanks() && Peek() != ')'; )
        {
            // zsh lets a word end in a glob's qualifiers.
            if (Peek() == '(')
                items.Add(new([SkipBalanced('(', ')', "a glob's qualifiers")]));
            else if (EndsWord(Peek()))
                at++;
            else
                items.Add(ReadWord());
        }
        return at++ < end ? new("an array") { Items = items } : Fail("a ( is not closed");
    }

    /// <summary>Reads one character, quotation or expansion.</summary>
    private void ReadPiece(WordBuilder parts, bool quoted)
    {
        var c = text[at++];
        switch (c)
        {
            case '\\' when Peek() == '\n':
                at++;
                break;
            case '\\' when at < end && (!quoted || Peek() is '$' or '`' or '"' or '\\'):
                parts.Add(text[at++], quoted: true);
                break;
            case '\\' when !quoted:
                parts.Add(Fail("it ends in a backslash"));
                break;
            case '\'' when !quoted:
                ReadSingleQuoted(parts);
                break;
            case '"':
                ReadDoubleQuoted(parts);
                break;
            case '$':
                ReadDollar(parts, quoted);
                break;
            case '`':
                parts.Add(ReadBackquoted(quoted));
                break;
            default:
                parts.Add(c, quoted);
                break;
        }
    }

    private void ReadTilde(WordBuilder parts, char alsoEnds)
    {
        at++;
        if (at == end || Peek() == '/' || Peek() == alsoEnds || EndsWord(Peek()))
            parts.Add(new HomeFolder());
        else if (char.IsAsciiLetterOrDigit(Peek()) || Peek() is '+' or '-' or '_')
            parts.Add(new Opaque("~name"));
        else
            parts.Add('~', quoted: true);
    }

    private void ReadSingleQuoted(WordBuilder parts)
    {
        var close = text.IndexOf('\'', at, end - at);
        if (close < 0)
        {
            parts.Add(Fail("a ' is not closed"));
            return;
        }
        parts.AddQuoted(text.AsSpan(at, close - at));
        at = close + 1;
    }

    private void ReadDoubleQuoted(WordBuilder parts)
    {
        if (Peek() == '"')
            parts.AddQuoted("");
        while (at < end && Peek() != '"')
            ReadPiece(parts, quoted: true);
        if (at < end)
            at++;
        else
            parts.Add(Fail("a \" is not closed"));
    }

    /// <summary>Reads the rest of <c>$'...'</c>.</summary>
    private void ReadEscaped(WordBuilder parts)
    {
        const string letters = "abeEfnrtv\\'\"?";
        const string meanings = "\a\b\e\e\f\n\r\t\v\\'\"?";
        var decoded = new StringBuilder();
        for (; at < end && Peek() != '\''; at++)
        {
            if (Peek() != '\\')
                decoded.Append(Peek());
            else if (letters.IndexOf(Peek(1)) is >= 0 and var known)
            {
                decoded.Append(meanings[known]);
                at++;
            }
            else if (Sees("\\033"))
            {
                decoded.Append('\e');
                at += 3;
            }
            else
                parts.Add(new Opaque("a numeric escape"));
        }
        if (at++ < end)
            parts.AddQuoted(decoded.ToString());
        else
            parts.Add(Fail("a $' is not closed"));
    }

    /// <summary>Steps over a bracketed construct that the tree has no node for.</summary>
    private Opaque SkipBalanced(char open, char close, string what)
    {
        var start = at;
        var level = 0;
        var quote = '\0';
        while (at < end)
        {
            var c = text[at++];
            if (c == '\\' && quote != '\'')
                at = Math.Min(at + 1, end);
            else if (c is '"' or '\'' && (quote == '\0' || quote == c))
                quote = quote == c ? '\0' : c;
            else if (quote == '\0' && c == open)
                level++;
            else if (quote == '\0' && c == close && --level == 0)
            {
                NoteArguments(text.AsSpan(start, at - start));
                NoteCommands(start, at);
                return new(what);
            }
        }
        return Fail($"a {open} is not closed");
    }
}
