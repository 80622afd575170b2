namespace Hearth.Shells.Parsing;

/// <summary>The text of a shortcut, read as bash reads it.</summary>
internal sealed class Body
{
    private readonly Lexer lexer;

    public Body(string text, bool envPrefix = false, bool zshBraces = false)
    {
        Text = text;
        lexer = new(text, envPrefix, zshBraces);
        Tokens = lexer.Read();
    }

    public string Text { get; }

    /// <summary>The outermost tokens.</summary>
    public List<Token> Tokens { get; }

    /// <summary>The words at every depth, in the order that they start.</summary>
    public IEnumerable<Token> Words => lexer.Words.OrderBy(token => token.Start);

    /// <summary>The words that name a command, at every depth.</summary>
    public IEnumerable<Token> CommandWords => lexer.Words.Where(token => token.Role == Role.Command);

    /// <summary>A body that uses its arguments is a function; any other is an alias.</summary>
    public bool IsFunction => lexer.UsesArguments;

    /// <summary>Why bash would refuse the text.</summary>
    public string? Problem => lexer.Problem;

    /// <summary>Whether bash would also look up the word after this alias as an alias.</summary>
    public bool ExpandsNextWord =>
        !IsFunction
        && (Tokens.Count == 0 || Tokens[^1].End < Text.Length && Text[^1] is ' ' or '\t' || LeavesCommandOpen);

    /// <summary>The first command that changes the shell itself, which is lost when another shell runs it.</summary>
    public string? ShellChange =>
        Tokens
            .Where(token => token.Role == Role.Command)
            .Select(token => token.Word!.Text is "builtin" or "command" ? token.Next?.Word?.Text : token.Word.Text)
            .FirstOrDefault(Builtins.ChangesShell);

    /// <summary>The whole meaning as a function's body: an alias's arguments are spelled out at its end.</summary>
    public string WithArguments =>
        IsFunction || lexer.EndsInComment ? Text
        : Tokens is [.., { IsRedirection: true }] ? Text + " \"$1\" \"${@:2}\""
        : Tokens is [.., { Operator: ")" or "&" } or { Role: Role.Keyword, Word.Bare: not ("time" or "!") }] ? Text
        : EndsInCompound ? Text
        : Text + " \"$@\"";

    private bool LeavesCommandOpen => Tokens[^1] is { Role: Role.Assignment } or { Word: null, IsRedirection: false };

    // As in "done < file", where no argument may follow.
    private bool EndsInCompound
    {
        get
        {
            var last = Tokens.Count - 1;
            while (last >= 2 && Tokens[last - 1].IsRedirection)
                last -= 2;
            return last >= 0 && last < Tokens.Count - 1 && Tokens[last] is { Operator: ")" } or { Role: Role.Keyword };
        }
    }

    /// <param name="beyond">Why there is no tree.</param>
    public Script? Parse(out string? beyond)
    {
        var script = Parser.Parse(Tokens, out var construct);
        beyond = Problem ?? (construct is null ? null : "it uses " + construct);
        return beyond is null ? script : null;
    }
}
