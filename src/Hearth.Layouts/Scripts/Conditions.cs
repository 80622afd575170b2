using System.Text.RegularExpressions;
using Hearth.Config.Patterns;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Scripts;

/// <summary>Decides <c>test</c>, <c>[</c> and <c>[[</c>.</summary>
/// <param name="words">With <paramref name="expansion"/>, as written; else expanded already.</param>
internal sealed class Conditions(List<string> words, ScriptState state, ScriptFiles files, Expansion? expansion)
{
    private const int Longest = 200;

    private int at;

    private string? Next => words.ElementAtOrDefault(at);

    /// <summary>Whoever runs a script is taken to agree to what it asks.</summary>
    public static Verdict Matches(string text, string pattern) =>
        ScriptState.IsKnown(text + pattern)
            ? new(Glob.Matches(pattern, text))
            : new(Glob.Matches(pattern, "y") || Glob.Matches(pattern, "Y") || pattern is "yes" or "0", IsSure: false);

    public Verdict Decide() => words.Count > Longest ? Verdict.Probably : Either();

    private Verdict Either()
    {
        var verdict = Both();
        while (Take("||") || Take("-o"))
            verdict = verdict.Or(Both());
        return verdict;
    }

    private Verdict Both()
    {
        var verdict = One();
        while (Take("&&") || Take("-a"))
            verdict = verdict.And(One());
        return verdict;
    }

    private Verdict One()
    {
        if (Take("!"))
            return One().Not;
        if (Take("(") && Either() is var inner)
            return Take(")") ? inner : Verdict.Probably;
        if (
            words.ElementAtOrDefault(at + 1)
            is "="
                or "=="
                or "!="
                or "=~"
                or "<"
                or ">"
                or "-eq"
                or "-ne"
                or "-lt"
                or "-gt"
                or "-le"
                or "-ge"
                or "-ef"
                or "-nt"
                or "-ot"
        )
            return Compare(Value(), words[at++]);
        var first = Value();
        return first is ['-', var letter] && Next is not (null or "&&" or "||" or ")")
            ? Examine(letter, Value())
            : Examine('n', first);
    }

    private bool Take(string word)
    {
        var isNext = Next == word;
        at += isNext ? 1 : 0;
        return isNext;
    }

    private string Value() => words.ElementAtOrDefault(at++) is { } word ? expansion?.Text(word) ?? word : "";

    private Verdict Compare(string left, string comparison)
    {
        if (comparison == "=~")
            return Search(left);
        var pattern = expansion?.Pattern(Next ?? "");
        var right = Value();
        if (comparison is "=" or "==" or "!=")
        {
            var isEqual =
                pattern is null && ScriptState.IsKnown(left + right)
                    ? new(left == right)
                    : Matches(left, pattern ?? right);
            return comparison == "!=" ? isEqual.Not : isEqual;
        }
        if (!long.TryParse(left, out var one) || !long.TryParse(right, out var other))
            return new(comparison == "-eq", IsSure: false);
        return new(
            comparison switch
            {
                "-eq" => one == other,
                "-ne" => one != other,
                "-lt" or "<" => one < other,
                "-le" => one <= other,
                "-ge" => one >= other,
                _ => one > other,
            }
        );
    }

    // Brackets and bars have cut the expression into several words.
    private Verdict Search(string text)
    {
        var pattern = "";
        for (; Next is not (null or "&&" or "||"); at++)
            pattern +=
                Next[0] is '"' or '\'' ? Regex.Escape(expansion?.Text(Next) ?? Next)
                : Next[0] == '$' ? expansion?.Text(Next)
                : Next;
        return ScriptState.IsKnown(text + pattern) && Utilities.Expression(pattern, isExtended: true) is { } expression
            ? new(expression.IsMatch(text))
            : Verdict.Probably;
    }

    private Verdict Examine(char letter, string text)
    {
        if (letter is 'n' or 'z')
            return new((text.Length > 0) == (letter == 'n'), text != $"{ScriptState.Unknown}");
        if (text.Length == 0)
            return Verdict.No;
        if (letter is 't' or 'o' or 'v' || files.Find(text, state.Folder) is not { } path)
            return new(false, IsSure: false);
        var status = FileSystem.Follow(path);
        return new(
            letter switch
            {
                'd' => status.IsFolder,
                'f' => status.IsFile,
                's' => status.Size > 0,
                'x' => FileModes.IsExecutable(status.Mode),
                'L' or 'h' => FileSystem.Status(path).IsLink,
                _ => status.Exists,
            },
            IsSure: !files.MayBeAbsent(path)
        );
    }
}
