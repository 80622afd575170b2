namespace Hearth.Shells.Parsing;

internal sealed partial class Lexer
{
    /// <summary>Reads what follows a <c>$</c>.</summary>
    private void ReadDollar(WordBuilder parts, bool quoted)
    {
        if (envPrefix && Sees("env:"))
            at += "env:".Length;
        var c = Peek();
        if (Sees("(("))
            parts.Add(SkipBalanced('(', ')', "arithmetic"));
        else if (c == '[')
            parts.Add(SkipBalanced('[', ']', "arithmetic"));
        else if (c == '(')
        {
            at++;
            parts.Add(ReadSubstitution(quoted));
        }
        else if (c == '{')
            parts.Add(Nested(() => ReadBraced(quoted)));
        else if (c == '\'' && !quoted)
        {
            at++;
            ReadEscaped(parts);
        }
        else if (ReadName(braced: false) is { } name)
            parts.Add(VariableNamed(name, quoted, null));
        else if (c != '"' || quoted)
            parts.Add('$', quoted: true);
    }

    private string? ReadName(bool braced)
    {
        var start = at;
        if (char.IsAsciiLetter(Peek()) || Peek() == '_')
        {
            while (char.IsAsciiLetterOrDigit(Peek()) || Peek() == '_')
                at++;
        }
        else if (char.IsAsciiDigit(Peek()))
        {
            do at++;
            while (braced && char.IsAsciiDigit(Peek()) && at - start < 4);
        }
        else if (Peek() is '@' or '*' or '#' or '?' or '$' or '!' or '-')
            at++;
        return at > start ? text[start..at] : null;
    }

    private Part VariableNamed(string name, bool quoted, Word? fallback)
    {
        UsesArguments |= IsArgument(name[0]);
        if (name[0] is '0' or '!' or '-' || BashVariables.IsOwn(name))
            return new Opaque("$" + name);
        if (name is "@" or "*" or "#" or "?" or "$" && fallback is not null)
            return new Opaque($"a default for ${name}");
        // Unquoted, $@ splits exactly as $* does.
        return name == "@" && quoted ? new AllArguments() : new Variable(name == "@" ? "*" : name, quoted, fallback);
    }

    private Part ReadBraced(bool quoted)
    {
        var open = at++;
        if (envPrefix && Sees("env:"))
            at += "env:".Length;
        var name = ReadName(braced: true);
        if (name is not null && Peek() == '}')
        {
            at++;
            return VariableNamed(name, quoted, null);
        }
        if (name == "@" && quoted && Peek() == ':' && Peek(1) is >= '1' and <= '9' && Peek(2) == '}')
        {
            UsesArguments = true;
            at += 3;
            return new AllArguments(text[at - 2] - '1');
        }
        if (name is not null && Sees(":-"))
        {
            at += 2;
            return ReadDefault(quoted) is { } fallback
                ? VariableNamed(name, quoted, fallback)
                : Fail("a ${ is not closed");
        }
        NoteArguments(text.AsSpan(open - 1, Math.Min(4, end - open + 1)));
        at = open;
        return SkipBalanced('{', '}', "a ${...} form other than :-");
    }

    private Word? ReadDefault(bool quoted)
    {
        var parts = new WordBuilder();
        if (!quoted && Peek() == '~')
            ReadTilde(parts, '}');
        while (at < end && Peek() != '}')
        {
            if (Sees("\\}"))
            {
                parts.Add('}', quoted: true);
                at += 2;
            }
            else
                ReadPiece(parts, quoted);
        }
        if (at == end)
            return null;
        at++;
        var word = parts.Build();
        return word.IsGlob || word.Parts.Any(part => part is AllArguments)
            ? new([new Opaque("a list as a default")])
            : word;
    }

    private Part ReadSubstitution(bool quoted) =>
        Nested(() =>
        {
            var tokens = ReadTokens(insideParentheses: true);
            if (at == end)
                return Fail("a ( is not closed");
            at++;
            return SubstitutionOf(tokens, quoted);
        });

    private Part ReadBackquoted(bool quoted)
    {
        var start = at;
        while (at < end && Peek() != '`')
            at += Peek() == '\\' ? 2 : 1;
        if (at >= end)
            return Fail("a ` is not closed");
        var (close, outerEnd) = (at, end);
        var inside = text.AsSpan(start, close - start);
        Part part = new Opaque("a backslash between backquotes");
        if (inside.Contains('\\'))
            NoteArguments(inside);
        else
        {
            (at, end) = (start, close);
            part = Nested(() => SubstitutionOf(ReadTokens(insideParentheses: false), quoted));
        }
        (at, end) = (close + 1, outerEnd);
        return part;
    }

    private static Part SubstitutionOf(List<Token> tokens, bool quoted) =>
        Parser.Parse(tokens, out var beyond) is { Steps.Count: > 0 } script
            ? new Substitution(script, quoted)
            : new Opaque(beyond ?? "an empty substitution");

    private Part Nested(Func<Part> read)
    {
        var part = ++depth > DeepestNesting ? Fail("it is nested too deeply") : read();
        depth--;
        return part;
    }
}
