using System.Text;
using System.Text.RegularExpressions;
using Hearth.Config.Tree;

namespace Hearth.Provisioning.Preferences;

/// <summary>Reads GLib's text form of a value. Tuples become lists, and notes of type are dropped.</summary>
public sealed partial class VariantReader
{
    private const int DeepestNesting = 64;

    private readonly Queue<string> tokens;

    private VariantReader(string text) => tokens = new(Token().Matches(text).Select(match => match.Value));

    /// <summary>Null if the text is not such a value.</summary>
    public static Node? Parse(string text) =>
        new VariantReader(text) is var reader && reader.Value(0) is { } value && reader.tokens.Count == 0
            ? value
            : null;

    private Node? Value(int depth) =>
        depth > DeepestNesting || !tokens.TryDequeue(out var token)
            ? null
            : token switch
            {
                "[" => List("]", depth),
                "(" => List(")", depth),
                "{" => Table(depth),
                "<" => Value(depth + 1) is { } inner && Take(">") ? inner : null,
                "true" or "false" => ScalarNode.Of(token == "true"),
                "nothing" => new ScalarNode("", ScalarKind.Null),
                ['\'' or '"', .. var text, _] => new ScalarNode(Escape().Replace(text, Unescape)),
                _ when TypeNote().IsMatch(token) => Value(depth + 1),
                _ => Number(token),
            };

    private ListNode? List(string end, int depth)
    {
        var items = new List<Node>();
        while (!Take(end))
        {
            if (Value(depth + 1) is not { } item || !EndsItem(end))
                return null;
            items.Add(item);
        }
        return new(items);
    }

    private TableNode? Table(int depth)
    {
        var entries = new List<Entry>();
        while (!Take("}"))
        {
            if (
                Value(depth + 1)?.AsText is not { } key
                || !Take(":")
                || Value(depth + 1) is not { } value
                || !EndsItem("}")
            )
                return null;
            entries.Add(new(key, value));
        }
        return new(entries);
    }

    private bool EndsItem(string end) => Take(",") || tokens.FirstOrDefault() == end;

    private bool Take(string token) => tokens.FirstOrDefault() == token && tokens.TryDequeue(out _);

    private static ScalarNode? Number(string token) =>
        Int128.TryParse(token, out var whole) ? PreferenceValues.Whole(whole)
        : token is ['0', 'x', ..] && new ScalarNode(token).WholeNumber is { } hex ? PreferenceValues.Whole(hex)
        : PreferenceValues.ParseFraction(token) is { } number && double.IsFinite(number)
            ? PreferenceValues.Fraction(number)
        : null;

    private static string Unescape(Match escape) =>
        escape.Value switch
        {
            [_, 'u' or 'U', .. { Length: > 0 } hex] => Rune.TryCreate(Convert.ToInt32(hex, 16), out var rune)
                ? $"{rune}"
                : escape.Value,
            [_, var letter] when "abfnrtv".IndexOf(letter) is >= 0 and var at => $"{"\a\b\f\n\r\t\v"[at]}",
            var other => other[1..],
        };

    [GeneratedRegex("""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|@\S+|[\w.+-]+|\S""", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)", RegexOptions.Singleline)]
    private static partial Regex Escape();

    [GeneratedRegex("^(?:@.+|just|boolean|byte|u?int(?:16|32|64)|handle|double|string|objectpath|signature)$")]
    private static partial Regex TypeNote();
}
