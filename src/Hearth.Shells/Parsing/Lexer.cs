using Hearth.Host.Text;

namespace Hearth.Shells.Parsing;

/// <summary>
/// Splits any text into bash's words and operators. It follows all of bash's grammar closely enough to find the
/// commands and the use of arguments, and never throws: what it cannot read becomes a <see cref="Problem"/>.
/// </summary>
/// <param name="envPrefix">Read PowerShell's <c>$env:NAME</c> as <c>$NAME</c>.</param>
/// <param name="zshBraces">Read a group's braces as zsh does: they need no blank or <c>;</c> on their inner side.</param>
internal sealed partial class Lexer(string text, bool envPrefix = false, bool zshBraces = false)
{
    private const int DeepestNesting = 48;

    private static readonly string[] Operators =
    [
        ";;&",
        "<<<",
        "<<-",
        "&>>",
        "&&",
        "||",
        ";;",
        ";&",
        "|&",
        "<<",
        ">>",
        "<&",
        ">&",
        "<>",
        ">|",
        "&>",
        ";",
        "&",
        "|",
        "(",
        ")",
        "<",
        ">",
        "\n",
    ];

    private readonly List<Token> hereDocuments = [];
    private int at;
    private int end = text.Length;
    private int depth;

    /// <summary>The words at every depth, substitutions included.</summary>
    public List<Token> Words { get; } = [];

    public bool UsesArguments { get; private set; }

    public bool EndsInComment { get; private set; }

    /// <summary>Why bash would refuse the text.</summary>
    public string? Problem { get; private set; }

    public bool HasGivenUp { get; private set; }

    public List<Token> Read() => ReadTokens(insideParentheses: false);

    private static bool EndsWord(char c) => c is ' ' or '\t' or '\n' or ';' or '&' or '|' or '(' or ')' or '<' or '>';

    private char Peek(int ahead = 0) => at + ahead < end ? text[at + ahead] : '\0';

    private bool Sees(string expected) => text.AsSpan(at, end - at).StartsWith(expected);

    private Opaque Fail(string problem)
    {
        Problem ??= problem;
        HasGivenUp = true;
        at = end;
        return new(problem);
    }

    private List<Token> ReadTokens(bool insideParentheses)
    {
        var tokens = new List<Token>();
        var position = new CommandPosition(zshBraces);
        while (SkipBlanks())
        {
            if (insideParentheses && Peek() == ')' && position.IsBalanced)
                return tokens;
            var token = ReadToken(position);
            position.Advance(token);
            if (tokens.Count > 0)
            {
                tokens[^1].Next = token;
                if (tokens[^1].Operator is "<<" or "<<-" && token.Word is not null)
                    hereDocuments.Add(token);
            }
            tokens.Add(token);
            if (token.Word is not null)
                Words.Add(token);
            else if (token.Operator == "\n")
                SkipHereDocuments();
        }
        Problem ??= position.Unclosed;
        return tokens;
    }

    private Token ReadToken(CommandPosition position)
    {
        var start = at;
        if (Sees("((") && position.AllowsArithmetic)
        {
            var sum = SkipBalanced('(', ')', "arithmetic");
            return new(start, at, new([sum]));
        }
        if (zshBraces && Peek() == '{' && position.AllowsGroup)
        {
            var brace = new WordBuilder();
            ReadPiece(brace, quoted: false);
            return new(start, at, brace.Build());
        }
        var digits = 0;
        while (char.IsAsciiDigit(Peek(digits)))
            digits++;
        if (Peek(digits) is '<' or '>' ? Peek(digits + 1) != '(' : EndsWord(Peek()))
        {
            at += digits;
            var spelling = Operators.First(Sees);
            at += spelling.Length;
            return new(start, at, null, text[start..at]);
        }
        var word = ReadWord();
        return new(start, at, word);
    }

    /// <returns>Whether a token follows.</returns>
    private bool SkipBlanks()
    {
        while (at < end)
        {
            if (Peek() is ' ' or '\t')
                at++;
            else if (Sees("\\\n"))
                at += 2;
            else if (Peek() == '#')
            {
                at = LineEnd();
                EndsInComment = at == text.Length;
            }
            else
                return true;
        }
        return false;
    }

    private int LineEnd() => text.IndexOf('\n', at, end - at) is >= 0 and var found ? found : end;

    private void SkipHereDocuments()
    {
        var markers = hereDocuments.ToList();
        hereDocuments.Clear();
        foreach (var marker in markers)
        {
            while (at < end)
            {
                var (start, line) = (at, text[at..LineEnd()]);
                at = Math.Min(at + line.Length + 1, end);
                if (line.TrimStart('\t') == marker.Word!.Text)
                    break;
                if (marker.Word.Bare is not null)
                {
                    NoteArguments(line);
                    NoteCommands(start, start + line.Length);
                }
            }
        }
    }

    /// <summary>Looks for substitutions in text that is skipped rather than read, for the commands in them.</summary>
    private void NoteCommands(int from, int to)
    {
        var saved = (at, end, Problem, HasGivenUp, EndsInComment);
        for ((at, end) = (from, to); at < end; )
        {
            if (Sees("$(") && !Sees("$(("))
            {
                at += 2;
                _ = ReadSubstitution(quoted: true);
            }
            else
                at += Peek() == '\\' ? 2 : 1;
        }
        (at, end, Problem, HasGivenUp, EndsInComment) = saved;
    }

    /// <summary>Looks for arguments in text that is skipped rather than read.</summary>
    private void NoteArguments(ReadOnlySpan<char> skipped)
    {
        for (var i = 0; i + 1 < skipped.Length; i++)
        {
            if (skipped[i] == '\\')
                i++;
            else if (skipped[i] == '$')
            {
                UsesArguments |= skipped[(i + 1)..] switch
                {
                    ['{', '#', var name, ..] => !char.IsAsciiLetter(name) && name != '_',
                    ['{', var name, ..] => IsArgument(name),
                    var rest => IsArgument(rest[0]),
                };
            }
        }
    }

    private static bool IsArgument(char name) => name is (>= '1' and <= '9') or '@' or '*' or '#';
}
