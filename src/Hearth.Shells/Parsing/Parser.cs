namespace Hearth.Shells.Parsing;

/// <summary>Builds the tree from tokens, or says what in them the tree cannot hold.</summary>
internal sealed class Parser
{
    private readonly List<Token> tokens;
    private int at;
    private string? beyond;

    private Parser(List<Token> tokens) => this.tokens = tokens;

    private string? Operator => at < tokens.Count ? tokens[at].Operator : null;

    /// <param name="beyond">Completes "it uses ...", when there is no tree.</param>
    public static Script? Parse(List<Token> tokens, out string? beyond)
    {
        var parser = new Parser(tokens);
        var script = parser.ReadScript();
        beyond = parser.beyond;
        return beyond is null ? script : null;
    }

    private Script ReadScript()
    {
        var steps = new List<Step>();
        var joint = Joint.Always;
        SkipLineEnds();
        while (beyond is null && (at < tokens.Count || joint != Joint.Always))
        {
            steps.Add(new(joint, ReadPipeline()));
            joint = Operator switch
            {
                "&&" => Joint.And,
                "||" => Joint.Or,
                _ => Joint.Always,
            };
            if (Operator is not (null or ";" or "\n" or "&&" or "||"))
                Refuse(Describe(Operator));
            at++;
            SkipLineEnds();
        }
        return new(steps);
    }

    private List<Command> ReadPipeline()
    {
        List<Command> pipeline = [ReadCommand()];
        while (beyond is null && Operator is "|" or "|&")
        {
            if (tokens[at++].Operator == "|&")
                pipeline[^1] = pipeline[^1] with { Redirects = [.. pipeline[^1].Redirects, Redirect.ErrorsToOutput] };
            SkipLineEnds();
            pipeline.Add(ReadCommand());
        }
        return pipeline;
    }

    private Command ReadCommand()
    {
        List<Assignment> assignments = [];
        List<Word> words = [];
        List<Redirect> redirects = [];
        while (beyond is null && at < tokens.Count && (tokens[at].Word is not null || tokens[at].IsRedirection))
        {
            var token = tokens[at++];
            if (token.Word is null)
                ReadRedirect(token.Operator, redirects);
            else if (token.Role == Role.Keyword)
                Refuse($"'{token.Word.Bare}'");
            else if (
                token is { Role: Role.Command, Word.Parts: [Literal { Quoted: false, Text: var head }, ..] }
                && head.IndexOf('[') is > 0 and var open
                && Word.IsIdentifier(head.AsSpan(0, open))
            )
                Refuse("an array");
            else if (token.Role == Role.Assignment)
                assignments.Add(Checked(token.Word).AsAssignment()!);
            else
                words.Add(Checked(token.Word));
        }
        if (words.Count == 0 && (assignments.Count == 0 || redirects.Count > 0))
            Refuse(Operator is "(" or "&" ? Describe(Operator) : "an empty command");
        if (assignments.Find(assignment => BashVariables.IsTakenElsewhere(assignment.Name)) is { } taken)
            Refuse($"the variable {taken.Name}, which other shells keep for themselves");
        if (assignments.Exists(assignment => assignment.Value.Arguments is not null))
            Refuse("\"$@\" in an assignment");
        return new(assignments, words, redirects);
    }

    private void ReadRedirect(string spelling, List<Redirect> redirects)
    {
        if (at == tokens.Count || tokens[at].Word is not { } word)
        {
            Refuse("a redirection to nothing");
            return;
        }
        at++;
        var target = Checked(word);
        var stream = spelling[0] == '2' ? 2 : 1;
        switch (spelling)
        {
            case var _ when target.IsGlob || target.Arguments is not null:
                Refuse("a redirection to a list");
                break;
            case "<" or "0<":
                redirects.Add(new(0, RedirectKind.Read, target));
                break;
            case ">" or "1>" or "2>":
                redirects.Add(new(stream, RedirectKind.Write, target));
                break;
            case ">>" or "1>>" or "2>>":
                redirects.Add(new(stream, RedirectKind.Append, target));
                break;
            case ">&" or "1>&" or "2>&" when target.Text is "1" or "2":
                redirects.Add(new(stream, RedirectKind.Duplicate, target));
                break;
            case "&>" or "&>>":
            case ">&" when target.Text?.Contains('/') == true:
                redirects.Add(new(1, spelling == "&>>" ? RedirectKind.Append : RedirectKind.Write, target));
                redirects.Add(Redirect.ErrorsToOutput);
                break;
            default:
                Refuse($"the redirection {spelling}");
                break;
        }
    }

    private Word Checked(Word word)
    {
        if (word.Parts is not [Literal] && word.AllParts.OfType<Opaque>().FirstOrDefault() is { } opaque)
            Refuse(opaque.What);
        return word;
    }

    private static string Describe(string spelling) =>
        spelling switch
        {
            "&" => "a background job",
            "(" => "a subshell or a function",
            _ => $"'{spelling}'",
        };

    private void Refuse(string what) => beyond ??= what;

    private void SkipLineEnds()
    {
        while (Operator == "\n")
            at++;
    }
}
