namespace Hearth.Shells.Parsing;

/// <summary>Follows a run of tokens, and tells of each word whether it is a command, a keyword or an argument.</summary>
internal sealed class CommandPosition(bool zshBraces)
{
    private Stack<string>? closers;
    private Expecting expecting = Expecting.Command;
    private Token? previous;
    private string? stray;

    private enum Expecting
    {
        Command,
        Argument,
        FunctionName,
        LoopVariable,
        AfterLoopVariable,
        CaseSubject,
        Pattern,
        Condition,
    }

    public bool IsBalanced => closers is not { Count: > 0 };

    public bool AllowsArithmetic => expecting is Expecting.Command or Expecting.LoopVariable;

    public bool AllowsGroup => expecting is Expecting.Command or Expecting.FunctionName;

    /// <summary>What is wrong with the nesting so far.</summary>
    public string? Unclosed => stray ?? (IsBalanced ? null : $"'{closers!.Peek()}' is missing");

    public void Advance(Token token)
    {
        if (token.Word is null)
            AfterOperator(token);
        else if (previous?.IsRedirection != true || expecting == Expecting.Condition)
            token.Role = RoleOf(token.Word);
        previous = token;
    }

    private void AfterOperator(Token token)
    {
        if (expecting == Expecting.Condition || token.IsRedirection)
            return;
        if (expecting is Expecting.Pattern or Expecting.CaseSubject)
        {
            expecting = token.Operator == ")" ? Expecting.Command : expecting;
            return;
        }
        if (token.Operator == "(")
        {
            // In "name()", the name is being defined and not run.
            if (previous is { Role: Role.Command })
                previous.Role = Role.Argument;
            Open(")");
        }
        else if (token.Operator == ")")
            Close(")");
        expecting = token.Operator is ";;" or ";&" or ";;&" ? Expecting.Pattern : Expecting.Command;
    }

    private Role RoleOf(Word word)
    {
        var bare = word.Bare;
        switch (expecting)
        {
            case Expecting.Command:
            case Expecting.AfterLoopVariable when bare == "do":
            case Expecting.Pattern when bare == "esac":
            case Expecting.Condition when bare == "]]":
            case Expecting.FunctionName when zshBraces && bare == "{":
            case Expecting.Argument when zshBraces && bare == "}":
                break;
            default:
                expecting = expecting switch
                {
                    // zsh gives one body any number of names.
                    Expecting.FunctionName when !zshBraces => Expecting.Command,
                    Expecting.LoopVariable => Expecting.AfterLoopVariable,
                    Expecting.AfterLoopVariable => Expecting.Argument,
                    Expecting.CaseSubject when bare == "in" => Expecting.Pattern,
                    _ => expecting,
                };
                return Role.Argument;
        }
        if ((previous?.Role != Role.Assignment || (zshBraces && bare == "}")) && AfterKeyword(bare) is { } next)
        {
            expecting = next;
            return Role.Keyword;
        }
        if (word.AsAssignment() is not null)
            return Role.Assignment;
        expecting = Expecting.Argument;
        return Role.Command;
    }

    private Expecting? AfterKeyword(string? word) =>
        word switch
        {
            "then" or "else" or "elif" or "do" or "!" or "time" or "coproc" => Expecting.Command,
            "if" => Open("fi"),
            "while" or "until" => Open("done"),
            "{" => Open("}"),
            "for" or "select" => Open("done", Expecting.LoopVariable),
            "case" => Open("esac", Expecting.CaseSubject),
            "[[" => Open("]]", Expecting.Condition),
            "function" => Expecting.FunctionName,
            "fi" or "done" or "}" or "esac" or "]]" => Close(word),
            _ => null,
        };

    private Expecting Open(string closer, Expecting next = Expecting.Command)
    {
        (closers ??= []).Push(closer);
        return next;
    }

    private Expecting Close(string closer)
    {
        if (IsBalanced || closers!.Pop() != closer)
            stray ??= $"'{closer}' closes nothing";
        return Expecting.Command;
    }
}
