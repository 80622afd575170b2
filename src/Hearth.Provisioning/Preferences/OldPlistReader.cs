using System.Text.RegularExpressions;
using Hearth.Config.Tree;

namespace Hearth.Provisioning.Preferences;

/// <summary>Reads a property list in NeXT's notation, such as <c>{ enabled = 1; name = (a, b); }</c>. All its scalars are text.</summary>
internal static partial class OldPlistReader
{
    private const int DeepestNesting = 32;

    /// <summary>Null if the text is not one.</summary>
    public static Node? Parse(string text)
    {
        var tokens = new Queue<string>(Token().Matches(text).Select(match => match.Value));
        return Value(tokens, 0) is { } value && tokens.Count == 0 ? value : null;
    }

    private static Node? Value(Queue<string> tokens, int depth)
    {
        if (depth > DeepestNesting || !tokens.TryDequeue(out var token))
            return null;
        if (token is not ("(" or "{"))
            return Scalar(token);
        var (end, items, entries) = (token == "(" ? ")" : "}", new List<Node>(), new List<Entry>());
        while (!Take(end))
        {
            if (Value(tokens, depth + 1) is not { } item)
                return null;
            if (end == ")")
                items.Add(item);
            else if (item.AsText is { } key && Take("=") && Value(tokens, depth + 1) is { } value)
                entries.Add(new(key, value));
            else
                return null;
            if (!Take(end == ")" ? "," : ";") && tokens.FirstOrDefault() != end)
                return null;
        }
        return end == ")" ? new ListNode(items) : new TableNode(entries);

        bool Take(string wanted) => tokens.FirstOrDefault() == wanted && tokens.TryDequeue(out _);
    }

    private static ScalarNode? Scalar(string token) =>
        token switch
        {
            ['"' or '\'', .. var quoted, _] => new(Escape().Replace(quoted, Unescape)),
            [var sign] when "(){};,=<>\"'".Contains(sign) => null,
            _ => new(token),
        };

    private static string Unescape(Match escape) =>
        escape.Value switch
        {
            [_, 'U', .. { Length: > 0 } hex] => $"{(char)Convert.ToInt32(hex, 16)}",
            [_, _, _, _] octal => $"{(char)Convert.ToInt32(octal[1..], 8)}",
            "\\n" => "\n",
            "\\t" => "\t",
            var other => other[1..],
        };

    [GeneratedRegex("""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[\w$/:.-]+|\S""")]
    private static partial Regex Token();

    [GeneratedRegex(@"\\(?:U[0-9a-fA-F]{4}|[0-7]{3}|.)")]
    private static partial Regex Escape();
}
