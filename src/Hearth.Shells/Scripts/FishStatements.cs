using Hearth.Shells.Parsing;

namespace Hearth.Shells.Scripts;

/// <summary>Finds the structure of a fish file.</summary>
internal sealed class FishStatements
{
    private const int DeepestNesting = 64;

    private readonly List<Token> tokens;
    private int at;
    private int depth;

    private FishStatements(string text) => tokens = new FishLexer(text).Read();

    /// <summary>The next operator, or word without quotes.</summary>
    private string? Mark =>
        at == tokens.Count ? null
        : tokens[at].Word is { } word ? word.Bare ?? ""
        : tokens[at].Operator;

    private int End => tokens[at - 1].End;

    public static List<Statement> Read(string text)
    {
        var (reader, all) = (new FishStatements(text), new List<Statement>());
        while (reader.SkipEnds() is not null)
        {
            var start = reader.tokens[reader.at].Start;
            try
            {
                all.Add(reader.ReadStatement());
            }
            catch (FormatException)
            {
                return [.. all, new Unreadable(start, text.Length)];
            }
        }
        return all;
    }

    private string? SkipEnds()
    {
        while (Mark is ";" or "\n")
            at++;
        return Mark;
    }

    private bool Takes(params string[] marks) => marks.Contains(Mark) && ++at > 0;

    private int TakeEnd() => Takes("end") ? End : throw new FormatException();

    private List<Token> TakeWords()
    {
        var first = at;
        while (at < tokens.Count && tokens[at].Word is not null)
            at++;
        return tokens[first..at];
    }

    private List<Statement> ReadList()
    {
        List<Statement> list = [];
        while (SkipEnds() is not (null or "end" or "else" or "case"))
            list.Add(ReadStatement());
        return list;
    }

    private Statement ReadStatement()
    {
        List<(Joint, Statement)> links = [(Joint.Always, ReadPipeline())];
        while (SkipEnds() is "&&" or "||" or "and" or "or")
        {
            var joint = Mark is "&&" or "and" ? Joint.And : Joint.Or;
            at++;
            SkipEnds();
            links.Add((joint, ReadPipeline()));
        }
        return links is [var (_, only)] ? only : new Chain(links);
    }

    private Statement ReadPipeline()
    {
        var start = at < tokens.Count ? tokens[at].Start : 0;
        var isNegated = Takes("not", "!");
        List<Statement> stages = [ReadCommand()];
        while (Takes("|") && SkipEnds() is not null)
            stages.Add(ReadCommand());
        var pipeline = !Takes("&") && stages is [var only] ? only : new Indirect(stages[0].Start, End, stages);
        return isNegated ? new Negated(start, pipeline) : pipeline;
    }

    private Statement ReadCommand()
    {
        if (Mark is null or "end" or "else" or "case" || tokens[at].Word is null || ++depth > DeepestNesting)
            throw new FormatException();
        var start = tokens[at].Start;
        Statement command =
            Takes("if") ? ReadIf(start)
            : Takes("switch") ? ReadSwitch(start)
            : Takes("function") ? ReadFunction(start)
            : Takes("begin") && ReadList() is var body ? new Block(start, TakeEnd(), body)
            : Takes("while") && ReadList() is var loop ? new Indirect(start, TakeEnd(), loop)
            : Takes("for") && (TakeWords(), ReadList()) is var (header, inner)
                ? new Indirect(start, TakeEnd(), inner) { Header = header }
            : TakeWords() is var words ? new Simple(start, End, words)
            : throw new FormatException();
        depth--;
        return command;
    }

    private Choice ReadIf(int start)
    {
        List<Branch> branches = [new([ReadStatement()], [], ReadList())];
        while (Takes("else"))
            branches.Add(new(Takes("if") ? [ReadStatement()] : [], [], ReadList()));
        return new(start, TakeEnd(), null, branches);
    }

    private Choice ReadSwitch(int start)
    {
        var subject = TakeWords() is [var only] ? only.Word : throw new FormatException();
        List<Branch> branches = [];
        for (SkipEnds(); Takes("case"); )
            branches.Add(new([], TakeWords().ConvertAll(token => token.Word!), ReadList()));
        return new(start, TakeEnd(), subject, branches);
    }

    private FunctionDefinition ReadFunction(int start)
    {
        var header = TakeWords().ConvertAll(token => token.Word!);
        var from = Mark == ";" ? tokens[at].End : End;
        var body = ReadList();
        return new(start, TakeEnd(), header, from..tokens[at - 1].Start, body);
    }
}
