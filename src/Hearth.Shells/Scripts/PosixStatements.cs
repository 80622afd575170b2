using System.Text.RegularExpressions;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Scripts;

/// <summary>Finds the structure of a bash or zsh file. Past what it cannot read, it starts again at the left margin.</summary>
internal sealed partial class PosixStatements
{
    private const int MostRestarts = 100;
    private const int DeepestNesting = 64;

    private readonly List<Token> tokens;
    private readonly bool isCutShort;
    private int at;
    private int depth;

    private PosixStatements(string text, int offset, bool isZsh)
    {
        var body = new Body(text[offset..], zshBraces: isZsh);
        tokens = body.Tokens.ConvertAll(token => token with { Start = token.Start + offset, End = token.End + offset });
        isCutShort = body.IsCutShort;
    }

    private Token? Next => at < tokens.Count ? tokens[at] : null;

    /// <summary>The next operator or keyword.</summary>
    private string? Mark => Next is { Role: Role.Keyword } keyword ? keyword.Word!.Bare : Next?.Operator;

    private int End => tokens[at - 1].End;

    private bool IsAtCloser =>
        Mark
            is null
                or "then"
                or "elif"
                or "else"
                or "fi"
                or "do"
                or "done"
                or "esac"
                or "}"
                or ")"
                or ";;"
                or ";&"
                or ";;&";

    public static List<Statement> Read(string text, bool isZsh)
    {
        List<Statement> all = [];
        for (int offset = 0, tries = 0; offset < text.Length; tries++)
        {
            var reader = new PosixStatements(text, offset, isZsh);
            if (reader.ReadInto(all) is not { } start)
                break;
            var line = text.IndexOf('\n', start) is >= 0 and var end ? end + 1 : text.Length;
            offset =
                tries < MostRestarts && Margin().Match(text, line) is { Success: true } next ? next.Index : text.Length;
            // What closes nothing may belong to the last thing that could not be read, and so may all in between.
            if (Closer().IsMatch(text, start) && all.FindLastIndex(each => each is Unreadable) is >= 0 and var opener)
            {
                start = all[opener].Start;
                all.RemoveRange(opener, all.Count - opener);
            }
            all.Add(new Unreadable(start, offset));
        }
        return all;
    }

    /// <returns>Where the statement starts that could not be read, if there is one.</returns>
    private int? ReadInto(List<Statement> all)
    {
        while (Skip(";", "\n") is { } first)
        {
            try
            {
                all.Add(ReadStatement());
            }
            catch (FormatException)
            {
                return first.Start;
            }
        }
        return null;
    }

    private Token? Skip(params string[] marks)
    {
        while (marks.Contains(Mark))
            at++;
        return Next;
    }

    private Token Take() => at < tokens.Count - (isCutShort ? 1 : 0) ? tokens[at++] : throw new FormatException();

    private Token Take(string mark) => Mark == mark ? Take() : throw new FormatException();

    private bool Takes(params string[] marks) => marks.Contains(Mark) && Take() is not null;

    private List<Token> TakeWords()
    {
        List<Token> words = [];
        while (Next is { Word: not null, Role: not Role.Keyword })
            words.Add(Take());
        return words;
    }

    private List<Statement> ReadList(string? closer = null)
    {
        List<Statement> list = [];
        for (Skip(";", "\n"); !IsAtCloser; Skip(";", "\n"))
            list.Add(ReadStatement());
        if (closer is not null)
            Take(closer);
        return list;
    }

    private Statement ReadStatement()
    {
        List<(Joint, Statement)> links = [(Joint.Always, ReadPipeline())];
        while (Mark is "&&" or "||")
        {
            var joint = Take().Operator == "&&" ? Joint.And : Joint.Or;
            Skip("\n");
            links.Add((joint, ReadPipeline()));
        }
        var statement = links is [var (_, only)] ? only : new Chain(links);
        if (!Takes("&"))
            return IsAtCloser || Mark is ";" or "\n" ? statement : throw new FormatException();
        // zsh's &! and &| disown the job.
        _ = Next?.Start == End && Takes("!", "|");
        return new Indirect(statement.Start, End, [statement]);
    }

    private Statement ReadPipeline()
    {
        var start = Next?.Start ?? 0;
        var isNegated = Takes("!");
        _ = Takes("time");
        List<Statement> stages = [ReadCommand()];
        while (Takes("|", "|&"))
        {
            Skip("\n");
            stages.Add(ReadCommand());
        }
        var pipeline = stages is [var only] ? only : new Indirect(stages[0].Start, End, stages);
        return isNegated ? new Negated(start, pipeline) : pipeline;
    }

    private Statement ReadCommand()
    {
        if (IsAtCloser || ++depth > DeepestNesting)
            throw new FormatException();
        var start = Next!.Start;
        var command = Mark switch
        {
            "if" => ReadIf(Take().Start),
            "case" => ReadCase(Take().Start),
            "for" or "select" or "while" or "until" => ReadLoop(),
            "[[" => ReadTest(),
            "function" => ReadFunction(Take().Start, TakeWords()),
            "(" when SeesParentheses(0) => ReadFunction(start, []),
            "" when SeesParentheses(1) => ReadFunction(start, [Take()]),
            "{" when Takes("{") && ReadList("}") is var body => new Block(start, End, body),
            "(" when Takes("(") && ReadList(")") is var body => new Indirect(start, End, body),
            _ => ReadSimple(),
        };
        while (Next is { IsRedirection: true })
            command.End = (Take(), Take()).Item2.End;
        depth--;
        return command;
    }

    private bool SeesParentheses(int ahead) =>
        at + ahead + 1 < tokens.Count && tokens[at + ahead].Operator == "(" && tokens[at + ahead + 1].Operator == ")";

    private Simple ReadSimple()
    {
        var (first, words) = (at, TakeWords());
        while (Next is { IsRedirection: true })
        {
            _ = (Take(), Take());
            words.AddRange(TakeWords());
        }
        return at > first ? new(tokens[first].Start, End, words) : throw new FormatException();
    }

    private Simple ReadTest()
    {
        List<Token> test = [Take()];
        while (test[^1] is not { Role: Role.Keyword, Word.Bare: "]]" })
            test.Add(Take());
        return new(test[0].Start, End, test.FindAll(token => token.Operator != "\n"));
    }

    private Choice ReadIf(int start)
    {
        List<Branch> branches = [];
        do branches.Add(new(ReadList("then"), [], ReadList()));
        while (Takes("elif"));
        if (Takes("else"))
            branches.Add(new([], [], ReadList()));
        return new(start, Take("fi").End, null, branches);
    }

    private Statement ReadCase(int start)
    {
        var subject = Take().Word;
        if (subject is null || Skip("\n", ";")?.Word?.Bare != "in")
            throw new FormatException();
        var (branches, fallsThrough) = (new List<Branch>(), false);
        for (at++, Skip("\n"); Mark != "esac"; Skip("\n"))
        {
            _ = Takes("(");
            List<Word> patterns = [];
            do patterns.Add(Take().Word ?? throw new FormatException());
            while (Takes("|"));
            Take(")");
            branches.Add(new([], patterns, ReadList()));
            fallsThrough |= Takes(";&", ";;&");
            _ = Takes(";;");
        }
        var choice = new Choice(start, Take().End, subject, branches);
        return fallsThrough ? new Indirect(start, End, [choice]) : choice;
    }

    private Indirect ReadLoop()
    {
        var isFor = Mark is "for" or "select";
        var start = Take().Start;
        var header = isFor ? TakeWords().FindAll(token => token.Word!.Bare != "in") : [];
        List<Statement> inner = [.. ReadList("do"), .. ReadList("done")];
        return new(start, End, inner) { Header = header };
    }

    private Statement ReadFunction(int start, List<Token> names)
    {
        if (Takes("("))
            Take(")");
        Skip("\n");
        var command = ReadCommand();
        if (names.Count == 0)
            return new Block(
                start,
                TakeWords() is [.., var last] ? last.End : End,
                command is Block inner ? inner.Body : [command]
            )
            {
                IsFunction = true,
            };
        var header = names.ConvertAll(name => name.Word!);
        return command is Block group && tokens[at - 1].Word?.Bare == "}"
            ? new FunctionDefinition(start, End, header, (group.Start + 1)..(End - 1), group.Body)
            : new FunctionDefinition(start, End, header, command.Start..End, [command]);
    }

    [GeneratedRegex(@"(?m)^(?![\s#)}]|(fi|done|esac|else|elif|then|do)\b).")]
    private static partial Regex Margin();

    [GeneratedRegex(@"\G([)}]|;;|(fi|done|esac|else|elif)\b)")]
    private static partial Regex Closer();
}
