using System.Globalization;
using System.Text.RegularExpressions;

namespace Hearth.Layouts.Scripts;

/// <summary>Turns a word as it is written into the arguments that a shell would make of it.</summary>
/// <param name="printed">Gives what a piece of script would print.</param>
internal sealed partial class Expansion(
    ScriptState state,
    ScriptFiles files,
    Func<string, string> printed,
    int depth = 0
)
{
    public const string GlobsHidden = "dotglob option";
    private const int MostAlternatives = 512;
    private const int DeepestNesting = 16;

    public List<string> Arguments(IEnumerable<string> words) => [.. words.SelectMany(Braces).SelectMany(Globbed)];

    /// <summary>One text, as on the right of an assignment.</summary>
    public string Text(string word) => string.Join(' ', Fields(word, splits: false).Select(field => field.Text));

    public string Pattern(string word) => string.Join(' ', Fields(word, splits: false).Select(field => field.Pattern));

    /// <inheritdoc cref="Arithmetic.Value(string)"/>
    public long? Number(string sum) =>
        depth < DeepestNesting
            ? new Arithmetic(state).Value(new Expansion(state, files, printed, depth + 1).Text(sum))
            : null;

    private static IEnumerable<string> Braces(string word)
    {
        var (pending, count) = (new Stack<string>([word]), 0);
        while (count++ < MostAlternatives && pending.TryPop(out var next))
        {
            if (BraceList().Matches(next).FirstOrDefault(match => match.Groups[1].Success) is not { } list)
                yield return next;
            else
                foreach (var item in Enumerable.Reverse(list.Groups[1].Value.Split(',')))
                    pending.Push(next[..list.Index] + item + next[(list.Index + list.Length)..]);
        }
    }

    private IEnumerable<string> Globbed(string word)
    {
        // zsh's glob qualifiers, such as (N) and (D).
        var qualifier = GlobQualifier().Match(word);
        var withHidden = state[GlobsHidden] is not null || qualifier.Value.Contains('D');
        return Fields(word[..^qualifier.Length], splits: true)
            .Where(field => field.HasQuotes || field.Pattern.Length > 0)
            .SelectMany(field =>
                Field.HasWildcard(field.Pattern)
                && files.Matching(field.Pattern, state.Folder, withHidden) is [_, ..] found
                    ? found
                    : [field.Text]
            );
    }

    private List<Field> Fields(string word, bool splits)
    {
        List<Field> fields = [new()];
        var (at, isQuoted) = (0, false);
        if (word is "~" or ['~', '/', ..])
            fields[0].Add(state["HOME"] ?? "", isQuoted: (at = 1) > 0);
        while (at < word.Length)
        {
            var (c, start) = (word[at], at++);
            if (c == '"' && (isQuoted = !isQuoted) is var opens)
                fields[^1].Add("", isQuoted: opens && !WholeList().IsMatch(word.AsSpan(start)));
            else if (c == '\'' && !isQuoted)
                fields[^1].Add(Inside(word, start, out at), isQuoted: true);
            else if (c == '\\' && at < word.Length && (!isQuoted || word[at] is '$' or '"' or '\\' or '`' or '\n'))
                fields[^1].Add(word[at++] == '\n' ? "" : $"{word[at - 1]}", isQuoted: true);
            else if (c == '$' && !isQuoted && word.AsSpan(at).StartsWith("'"))
                fields[^1].Add(Utilities.Unescaped(Inside(word, at, out at)), isQuoted: true);
            else if (c is '$' or '`' && Expanded(word, start, ref at) is { } values)
                Append(values);
            else
                fields[^1].Add($"{c}", isQuoted);
        }
        return fields;

        void Append(List<string> values)
        {
            var separators = (state["IFS"] ?? " \t\n").ToCharArray();
            var pieces =
                splits && !isQuoted && separators.Length > 0
                    ? values.SelectMany(value => state.Split(value, separators))
                    : values;
            foreach (var (index, piece) in pieces.Index())
            {
                if (index > 0)
                    fields.Add(new());
                fields[^1].Add(piece, isQuoted);
            }
        }
    }

    private static string Inside(string word, int start, out int end)
    {
        end = ScriptScanner.Closing(word, start);
        return word[(start + 1)..Math.Max(start + 1, end - 1)];
    }

    /// <summary>What the <c>$</c> or backtick at this offset stands for; null if it is only itself.</summary>
    private List<string>? Expanded(string word, int start, ref int end)
    {
        if (word[start] == '`' || word.AsSpan(start).StartsWith("$("))
        {
            var code = Inside(word, word[start] == '`' ? start : start + 1, out end);
            return
            [
                code.StartsWith('(')
                    ? Number(code[1..].TrimEnd(')'))?.ToString(CultureInfo.InvariantCulture) ?? $"{ScriptState.Unknown}"
                    : printed(code).TrimEnd('\n'),
            ];
        }
        string parameter;
        if (word.AsSpan(start).StartsWith("${"))
            parameter = Inside(word, start + 1, out end);
        else if (BareParameter().Match(word, start + 1) is { Success: true } name)
            (parameter, end) = (name.Value, start + 1 + name.Length);
        else
            return null;
        return depth < DeepestNesting
            ? new Parameters(state, new(state, files, printed, depth + 1)).Values(parameter)
            : [$"{ScriptState.Unknown}"];
    }

    [GeneratedRegex("""'[^']*'|"(?:\\.|[^"\\])*"|\\.|\$\{[^}]*\}|\{([^{}\s]*,[^{}\s]*)\}""")]
    private static partial Regex BraceList();

    [GeneratedRegex(@"(?<![$=])\([-.@/^NDon]+\)$")]
    private static partial Regex GlobQualifier();

    // "$@" gives no argument at all if there are none.
    [GeneratedRegex("""^"\$(@|\{!?\w*\[?@\]?[^}]*\})["]""")]
    private static partial Regex WholeList();

    [GeneratedRegex(@"\G(?:(?:[A-Za-z_]\w*|\d)(?::[Aahtr](?!\w))*|[@*#?$!-])")]
    private static partial Regex BareParameter();
}
