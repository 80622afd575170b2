using Hearth.Host.Text;

namespace Hearth.Layouts.Scripts;

/// <summary>Reads sh, bash and most of zsh. What it cannot make sense of is passed over.</summary>
internal sealed class ScriptParser(string text, int firstLine = 1)
{
    private const int DeepestNesting = 64;

    private readonly ScriptScanner tokens = new(text.Replace("\r\n", "\n"), firstLine);
    private int depth;

    public Statement Parse()
    {
        var steps = new List<Statement>();
        for (; !tokens.IsAtEnd; tokens.Take())
            steps.Add(List());
        return new Sequence(steps);
    }

    /// <summary>The words of a list, such as an array's.</summary>
    public List<string> AllWords()
    {
        var words = new List<string>();
        for (; !tokens.IsAtEnd; tokens.Take())
            words.AddRange(Words());
        return words;
    }

    private bool IsAtListEnd =>
        tokens.Next
            is ""
                or ")"
                or "}"
                or "then"
                or "elif"
                or "else"
                or "fi"
                or "do"
                or "done"
                or "esac"
                or ";;"
                or ";&"
                or ";;&";

    private Sequence List()
    {
        var steps = new List<Statement>();
        for (tokens.SkipLineEnds(); !IsAtListEnd; tokens.SkipLineEnds())
            steps.Add(AndOr());
        return new(steps);
    }

    private Sequence ListUntil(string end)
    {
        var list = List();
        tokens.Take(end);
        return list;
    }

    private Statement AndOr()
    {
        var left = Stages();
        for (var length = 0; tokens.Next is "&&" or "||" && length < DeepestNesting; length++)
        {
            var isAnd = tokens.Take() == "&&";
            tokens.SkipLineEnds();
            left = isAnd ? new Branching(left, Stages(), null) : new Branching(left, null, Stages());
        }
        return left;
    }

    private Statement Stages()
    {
        var isNegated = tokens.Take("!");
        List<Statement> stages = [Command()];
        while (tokens.Take("|") || tokens.Take("|&"))
        {
            tokens.SkipLineEnds();
            stages.Add(Command());
        }
        var whole = stages.Count == 1 ? stages[0] : new Pipeline(stages);
        return isNegated ? new Negation(whole) : whole;
    }

    private Statement Command()
    {
        var command =
            ++depth > DeepestNesting ? Simple()
            : tokens.Take("(") ? ListUntil(")") with { IsSubshell = true }
            : tokens.Take("{") ? ListUntil("}")
            : tokens.Take("if") ? If()
            : tokens.Take("for") || tokens.Take("select") ? For()
            : tokens.Take("while") ? new WhileLoop(List(), Body())
            : tokens.Take("until") ? new WhileLoop(new Negation(List()), Body())
            : tokens.Take("case") ? Case()
            : tokens.Take("function") ? Function(tokens.Next == "{" ? "" : tokens.Take())
            : tokens.Next == "[[" ? Test()
            : Simple();
        depth--;
        for (var count = 0; count < DeepestNesting && tokens.TakeRedirection() is { } redirection; count++)
            command = new Redirected(command, redirection);
        return command;
    }

    private Statement Simple()
    {
        var (line, words, redirections) = (tokens.Line, new List<string>(), new List<Redirection>());
        for (words.AddRange(Words()); tokens.TakeRedirection() is { } redirection; words.AddRange(Words()))
            redirections.Add(redirection);
        if (words is [var name] && tokens.Next == "(" && depth <= DeepestNesting)
            return Function(name);
        if (words.Count + redirections.Count == 0)
            tokens.Take();
        return redirections
            .Take(DeepestNesting)
            .Aggregate<Redirection, Statement>(new SimpleCommand(line, words), (inner, each) =>
                new Redirected(inner, each)
            );
    }

    private List<string> Words()
    {
        var words = new List<string>();
        while (tokens.IsAtWord)
            words.Add(tokens.Take());
        return words;
    }

    private SimpleCommand Test()
    {
        var test = new SimpleCommand(tokens.Line, []);
        while (!tokens.IsAtEnd && test.Words is not [.., "]]"])
        {
            if (tokens.Take() is not "\n" and var word)
                test.Words.Add(word);
        }
        return test;
    }

    private FunctionDefinition Function(string name)
    {
        if (tokens.Take("("))
            tokens.Take(")");
        tokens.SkipLineEnds();
        return new(name, Command());
    }

    private Branching If()
    {
        var arms = new List<(Statement Test, Statement Then)>();
        do arms.Add((ListUntil("then"), List()));
        while (arms.Count < DeepestNesting && tokens.Take("elif"));
        // With no branch to take, an "if" still succeeds.
        Statement rest = tokens.Take("else") ? List() : new Sequence([]);
        tokens.Take("fi");
        foreach (var (test, then) in Enumerable.Reverse(arms))
            rest = new Branching(test, then, rest);
        return (Branching)rest;
    }

    private Statement For()
    {
        var (line, name) = (tokens.Line, tokens.Take());
        Sequence Sum(string sum) => new([new SimpleCommand(line, [$"(({sum}))"])]);
        if (name is ['(', '(', .. var sums, ')', ')'] && sums.Split(';') is [var start, var test, var step])
            return new Sequence([Sum(start), new WhileLoop(Sum(test), Body(), Sum(step))]);
        var words = tokens.Take("in") ? Words() : ["\"$@\""];
        // zsh's short form: for f (a b) command
        if (tokens.Take("("))
        {
            words = Words();
            tokens.Take(")");
        }
        return new ForLoop(name, words, Body());
    }

    private Statement Body()
    {
        tokens.SkipLineEnds();
        return tokens.Take("do") ? ListUntil("done") : AndOr();
    }

    private CaseChoice Case()
    {
        var choice = new CaseChoice(tokens.Take(), []);
        tokens.SkipLineEnds();
        tokens.Take("in");
        for (tokens.SkipLineEnds(); !tokens.IsAtEnd && !tokens.Take("esac"); tokens.SkipLineEnds())
        {
            tokens.Take("(");
            var patterns = Words();
            while (tokens.Take("|"))
                patterns.AddRange(Words());
            if (!tokens.Take(")"))
                break;
            choice.Arms.Add((patterns, List()));
            _ = tokens.Take(";;") || tokens.Take(";&") || tokens.Take(";;&");
        }
        return choice;
    }
}
