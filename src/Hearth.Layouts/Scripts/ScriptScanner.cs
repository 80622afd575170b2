namespace Hearth.Layouts.Scripts;

/// <summary>Cuts a script into words and operators. Any text is accepted.</summary>
internal sealed class ScriptScanner(string text, int firstLine)
{
    private static readonly string[] Operators = [";;&", ";;", ";&", "&&", "||", "|&", ";", "&", "|", "(", ")", "\n"];
    private static readonly string[] Redirections = ["<<<", "<<-", "<<", "&>>", "&>", ">>", ">&", "<&", ">|", "<", ">"];

    private readonly List<Redirection> documents = [];
    private int at;
    private (int Offset, int Line) counted = (0, firstLine);

    public bool IsAtEnd => SkipBlanks() >= text.Length;

    public int Line
    {
        get
        {
            counted = (SkipBlanks(), counted.Line + text.AsSpan(counted.Offset, at - counted.Offset).Count('\n'));
            return counted.Line;
        }
    }

    /// <summary>The operator or word that comes next; empty at the end.</summary>
    public string Next =>
        IsAtEnd ? ""
        : Sees("((") ? text[at..Closing(text, at)]
        : Sees("<(") || Sees(">(") ? text[at..Closing(text, at + 1)]
        : NextRedirection ?? Array.Find(Operators, Sees) ?? text[at..WordEnd()];

    public bool IsAtWord => !IsAtEnd && NextRedirection is null && (Sees("((") || !Array.Exists(Operators, Sees));

    private string? NextRedirection
    {
        get
        {
            var start = at + (char.IsAsciiDigit(text[at]) ? 1 : 0);
            var found = Array.Find(Redirections, sign => text.AsSpan(start).StartsWith(sign));
            return found is null || text.AsSpan(start + 1).StartsWith("(") ? null : text[at..start] + found;
        }
    }

    /// <summary>The offset after the quote, bracket or backtick that closes the one at this offset.</summary>
    public static int Closing(string text, int start)
    {
        var open = new Stack<char>([text[start]]);
        var at = start + 1;
        for (; at < text.Length && open.TryPeek(out var inside); at++)
        {
            var c = text[at];
            if (
                c
                == inside switch
                {
                    '(' => ')',
                    '{' => '}',
                    _ => inside,
                }
            )
                open.Pop();
            else if (inside == '\'')
                continue;
            else if (c == '\\')
                at++;
            else if (inside == '`')
                continue;
            else if (c == '`' || (c is '(' or '{' && (text[at - 1] == '$' || c == inside)))
                open.Push(c);
            else if (c is '"' or '\'' && inside != '"')
                open.Push(c);
        }
        return Math.Min(at, text.Length);
    }

    public string Take()
    {
        var token = Next;
        at += token.Length;
        if (token == "\n")
            ReadDocuments();
        return token;
    }

    public bool Take(string expected)
    {
        if (Next != expected)
            return false;
        Take();
        return true;
    }

    public void SkipLineEnds()
    {
        while (Next is "\n" or ";" or "&")
            Take();
    }

    public Redirection? TakeRedirection()
    {
        if (IsAtEnd || NextRedirection is null)
            return null;
        var redirection = new Redirection(Take(), IsAtWord ? Take() : "");
        if (redirection.Operator is "<<" or "<<-")
            documents.Add(redirection);
        return redirection;
    }

    private bool Sees(string expected) => text.AsSpan(at).StartsWith(expected);

    private int SkipBlanks()
    {
        while (at < text.Length)
        {
            if (text[at] is ' ' or '\t')
                at++;
            else if (Sees("\\\n"))
                at += 2;
            else if (text[at] == '#')
                at = LineEnd();
            else
                break;
        }
        return at;
    }

    private int LineEnd() => text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;

    private int WordEnd()
    {
        var end = at;
        while (end < text.Length && text[end] is not (' ' or '\t' or '\n' or ';' or '&' or '|' or ')' or '<' or '>'))
        {
            var c = text[end];
            if (c == '(' && text[end - 1] != '=' && text.AsSpan(end + 1).TrimStart(' ').StartsWith(")"))
                break;
            end =
                c == '\\' ? end + 2
                : c == '(' && text[end - 1] == '=' ? ListEnd(end)
                : c is '\'' or '"' or '`' or '(' || (c == '{' && end > at && text[end - 1] == '$') ? Closing(text, end)
                : end + 1;
        }
        return Math.Clamp(end, at + 1, text.Length);
    }

    // An array may hold comments, and those an odd quote.
    private int ListEnd(int start)
    {
        var end = start + 1;
        while (end < text.Length && text[end] != ')')
            end =
                text[end] == '#' && char.IsWhiteSpace(text[end - 1]) && text.IndexOf('\n', end) is > 0 and var line
                    ? line
                : text[end] is '\'' or '"' or '`' or '(' ? Closing(text, end)
                : end + 1;
        return end + 1;
    }

    private void ReadDocuments()
    {
        foreach (var document in documents)
        {
            var (marker, start, end) = (document.Word.Trim('\'', '"', '\\'), at, at);
            while (at < text.Length)
            {
                var line = text[at..LineEnd()];
                at = Math.Min(LineEnd() + 1, text.Length);
                if (line.Trim() == marker)
                    break;
                end = at;
            }
            document.Document = text[start..end];
        }
        documents.Clear();
    }
}
