using System.Text.RegularExpressions;

namespace Hearth.Layouts.Scripts;

/// <summary>Works out the plain sums that step through a list: <c>i + 1</c>, <c>i &lt; 4</c>, <c>i += 2</c>, <c>i++</c>.</summary>
internal sealed partial class Arithmetic(ScriptState state)
{
    private const int Longest = 200;

    /// <summary>The loosest first.</summary>
    private static readonly string[][] Operators =
    [
        ["==", "!="],
        ["<", "<=", ">", ">="],
        ["+", "-"],
        ["*", "/", "%"],
    ];

    /// <param name="text">Expanded already.</param>
    /// <returns>Null if only running the script would tell.</returns>
    public long? Value(string text)
    {
        if (Change().Match(text) is not { Success: true, Groups: var parts })
            return text.Length > Longest ? null : Value([.. Token().Matches(text).Select(token => token.Value)]);
        var (name, sign) = (parts["name"].Value, parts["sign"].Value);
        var (before, amount) = (Value([name]), parts["amount"].Success ? Value(parts["amount"].Value) : 1);
        var after = sign == "" ? amount : Apply(before, sign, amount);
        state[name] = after is null ? $"{ScriptState.Unknown}" : $"{after}";
        return parts["later"].Success ? before : after;
    }

    private long? Value(List<string> tokens)
    {
        if (tokens is [var only])
            return long.TryParse(only, out var number) ? number
                : !(char.IsAsciiLetter(only[0]) || only[0] == '_') ? null
                : state[only] is null or "" ? 0
                : long.TryParse(state[only], out number) ? number
                : null;
        // Any other sign binds in a way that is not known here.
        if (
            tokens.Count % 2 == 0
            || tokens.Where((_, at) => at % 2 == 1).Except(Operators.SelectMany(row => row)).Any()
        )
            return null;
        var split = Operators.Select(row => tokens.FindLastIndex(row.Contains)).First(at => at >= 0);
        return Apply(Value(tokens[..split]), tokens[split], Value(tokens[(split + 1)..]));
    }

    private static long? Apply(long? left, string sign, long? right) =>
        left is not { } one || right is not { } other
            ? null
            : sign switch
            {
                "+" => one + other,
                "-" => one - other,
                "*" => one * other,
                "/" => other > 0 ? one / other : null,
                "%" => other > 0 ? one % other : null,
                "==" => one == other ? 1 : 0,
                "!=" => one != other ? 1 : 0,
                "<" => one < other ? 1 : 0,
                "<=" => one <= other ? 1 : 0,
                ">" => one > other ? 1 : 0,
                _ => one >= other ? 1 : 0,
            };

    [GeneratedRegex(
        @"^\s*(?:(?<name>[A-Za-z_]\w*)\s*(?:(?<sign>[-+])(?<later>\k<sign>)|(?<sign>[-+*])?=(?<amount>[^=]+))|(?<sign>[-+])\k<sign>(?<name>[A-Za-z_]\w*))\s*$"
    )]
    private static partial Regex Change();

    [GeneratedRegex(@"\w+|[<>=!]=|\S")]
    private static partial Regex Token();
}
