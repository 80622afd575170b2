namespace Hearth.Shells.Parsing;

/// <summary>The text of a shortcut, read as bash reads it.</summary>
internal sealed class Body
{
    private readonly Lexer lexer;

    /// <param name="isFunction">It is a function's body, whether or not it uses its arguments.</param>
    public Body(string text, bool envPrefix = false, bool zshBraces = false, bool isFunction = false)
    {
        Text = text;
        lexer = new(text, envPrefix, zshBraces);
        Tokens = lexer.Read();
        IsFunction = isFunction || lexer.UsesArguments;
    }

    public string Text { get; }

    /// <summary>The outermost tokens.</summary>
    public List<Token> Tokens { get; }

    /// <summary>The words at every depth, in the order that they start.</summary>
    public IEnumerable<Token> Words => lexer.Words.OrderBy(token => token.Start);

    /// <summary>The words that name a command, at every depth.</summary>
    public IEnumerable<Token> CommandWords => lexer.Words.Where(token => token.Role == Role.Command);

    /// <summary>A body that uses its arguments is a function; any other is an alias.</summary>
    public bool IsFunction { get; }

    /// <summary>The last token is broken, and took the rest of the text with it.</summary>
    public bool IsCutShort => lexer.HasGivenUp;

    /// <summary>Why bash would refuse the text.</summary>
    public string? Problem => lexer.Problem;

    /// <summary>Whether bash would also look up the word after this alias as an alias.</summary>
    public bool ExpandsNextWord =>
        !IsFunction
        && (Tokens.Count == 0 || Tokens[^1].End < Text.Length && Text[^1] is ' ' or '\t' || LeavesCommandOpen);

    /// <summary>The first command that changes the shell itself.</summary>
    public string? ShellChange =>
        Tokens
            .Where(token => token.Role == Role.Command)
            .Select(token => token.Word!.Text is "builtin" or "command" ? token.Next?.Word?.Text : token.Word.Text)
            .FirstOrDefault(Builtins.ChangesShell);

    /// <summary>False only if it plainly leaves the folder and the exported variables as they are.</summary>
    public bool MayChangeShell
    {
        get
        {
            var locals = CommandWords
                .Where(token => token.Word!.Text == "local")
                .SelectMany(token => token.Arguments)
                .Select(token => token.Word!.VariableName)
                .ToHashSet();
            return lexer.Words.Exists(token =>
                token.Role == Role.Assignment
                    ? token.Next?.Role != Role.Command && !locals.Contains(token.Word!.VariableName)
                    : token.Role == Role.Command
                        && (token.Word!.Text is "builtin" or "command" ? token.Next?.Word : token.Word)?.Text
                            is var name
                        && (name is null or "declare" or "typeset" or "let" || Builtins.ChangesShell(name))
            );
        }
    }

    /// <summary>The whole meaning as a function's body: an alias's arguments are spelled out at its end.</summary>
    public string WithArguments =>
        IsFunction || lexer.EndsInComment ? Text
        : Tokens is [.., { IsRedirection: true }] ? Text + " \"$1\" \"${@:2}\""
        : Tokens is [.., { Operator: ")" or "&" } or { Role: Role.Keyword, Word.Bare: not ("time" or "!") }] ? Text
        : EndsInCompound ? Text
        : Text + " \"$@\"";

    /// <summary>The text for a place between braces, where there must be a command.</summary>
    public string AsBlock => Tokens.TrueForAll(token => token.Operator == "\n") ? ":" : Text;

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

    /// <summary>Every run of characters that could be a name, in quotes or not.</summary>
    public static string[] NamesIn(string text) =>
        text.Split([.. " \t\n;&|()<>'\"`$\\={}"], StringSplitOptions.RemoveEmptyEntries);

    /// <param name="beyond">Why there is no tree.</param>
    public Script? Parse(out string? beyond)
    {
        var script = Parser.Parse(Tokens, out var construct);
        beyond = Problem ?? (construct is null ? null : "it uses " + construct);
        return beyond is null ? script : null;
    }
}
