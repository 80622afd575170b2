namespace Hearth.Shells.Parsing;

/// <summary>A word or an operator, and where it stands in the text.</summary>
/// <param name="Operator">A redirection's operator includes its stream number; a line end is <c>\n</c>.</param>
internal sealed record Token(int Start, int End, Word? Word, string Operator = "")
{
    public Role Role { get; set; }

    public bool IsRedirection => Operator.AsSpan().ContainsAny('<', '>');

    /// <summary>The token after this one at the same depth.</summary>
    public Token? Next { get; set; }

    /// <summary>The words after a command's name, up to the first operator.</summary>
    public IEnumerable<Token> Arguments
    {
        get
        {
            for (var token = Next; token is { Word: not null, Role: not Role.Keyword }; token = token.Next)
                yield return token;
        }
    }
}

/// <summary>What a word is doing where it stands.</summary>
internal enum Role
{
    Argument,
    Command,
    Assignment,
    Keyword,
}
