using Hearth.Host.Text;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Scripts;

/// <summary>Splits fish's code into the words and operators of bash's tree. Redirections are dropped.</summary>
internal sealed class FishLexer(string text)
{
    private int at;

    public List<Token> Read()
    {
        List<Token> tokens = [];
        while (at < text.Length)
        {
            var start = at;
            var rest = text.AsSpan(at);
            if (rest is [' ' or '\t', ..] or ['\\', '\n', ..])
                at += rest[0] == '\\' ? 2 : 1;
            else if (rest[0] == '#')
                at = Lines.End(text, at);
            else if (rest is ['<' or '>', ..] or ['&' or (>= '0' and <= '9'), '>', ..])
            {
                at += rest[1..].IndexOfAnyExcept("<>&? ") is >= 0 and var length ? length + 1 : rest.Length;
                _ = ReadWord();
                if (tokens is [.., { Word: not null } last])
                    tokens[^1] = last with { End = at };
            }
            else if (rest[0] is '\n' or ';' or '&' or '|')
            {
                at += rest is ['&', '&', ..] or ['|', '|', ..] ? 2 : 1;
                tokens.Add(new(start, at, null, text[start..at]));
            }
            else
            {
                var word = ReadWord();
                tokens.Add(new(start, at, word));
            }
        }
        return tokens;
    }

    private Word ReadWord()
    {
        var (parts, start, quote) = (new WordBuilder(), at, '\0');
        while (at < text.Length && (quote != '\0' || !" \t\n;&|<>".Contains(text[at])))
        {
            var (c, next) = (text[at++], at < text.Length ? text[at] : '\0');
            if (c == '\\' && next == '\n' && quote != '\'')
                at++;
            else if (c == '\\' && quote == '\0' && char.IsAsciiLetterOrDigit(next))
                parts.Add(new Opaque("an escape"));
            else if (
                c == '\\'
                && next != '\0'
                && (quote == '\0' || next == quote || next == '\\' || (next, quote) == ('$', '"'))
            )
                parts.Add(text[at++], quoted: true);
            else if (c is '"' or '\'' && (quote == '\0' || quote == c))
            {
                quote = quote == c ? '\0' : c;
                parts.AddQuoted("");
            }
            else if ((c == '(' && quote == '\0') || (c == '$' && next == '(' && quote != '\''))
                parts.Add(ReadSubstitution(c == '$' ? ++at : at));
            else if (c == '$' && quote != '\'')
                parts.Add(ReadVariable());
            else if (c == '~' && at == start + 1 && !char.IsAsciiLetter(next))
                parts.Add(new HomeFolder());
            else if (c == '{' && quote == '\0')
                parts.Add(new Opaque("braces"));
            else
                parts.Add(c, quote != '\0');
        }
        return parts.Build();
    }

    private Part ReadVariable()
    {
        var start = at;
        while (at < text.Length && (char.IsAsciiLetterOrDigit(text[at]) || text[at] == '_'))
            at++;
        return !Word.IsIdentifier(text.AsSpan(start..at)) || text.AsSpan(at) is ['[', ..]
            ? new Opaque("a list")
            : new Variable(text[start..at], Quoted: true);
    }

    private Part ReadSubstitution(int start)
    {
        for (var (level, quote) = (1, '\0'); at < text.Length && level > 0; at++)
        {
            var c = text[at];
            if (c == '\\' && at + 1 < text.Length)
                at++;
            else if (c is '"' or '\'' && (quote == '\0' || quote == c))
                quote = quote == c ? '\0' : c;
            else if (quote == '\0')
                level +=
                    c == '(' ? 1
                    : c == ')' ? -1
                    : 0;
        }
        return new Body($"$({text[start..at]}").Tokens is [{ Word.Parts: [Substitution plain] }]
            ? plain
            : new Opaque("a substitution");
    }
}
