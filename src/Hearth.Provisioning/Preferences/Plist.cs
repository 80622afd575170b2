using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Provisioning.Preferences;

/// <summary>An element of an XML property list. It keeps what a config cannot say, such as data and dates.</summary>
/// <param name="Children">Of a <c>dict</c>, keys and values in turn.</param>
public sealed partial record Plist(string Tag, string Text, IReadOnlyList<Plist> Children)
{
    private const int DeepestNesting = 256;

    public IEnumerable<(string Key, Plist Value)> Pairs =>
        Tag == "dict" ? Children.Chunk(2).Select(pair => (pair[0].Text, pair[1])) : [];

    /// <summary>Whether a config can say all of it.</summary>
    public bool IsPlain => Tag is not ("data" or "date") && Children.All(child => child.IsPlain);

    /// <summary>Reads a whole document, or one value alone. Null if it is neither.</summary>
    public static Plist? Parse(string xml)
    {
        var open = new Stack<(string Tag, List<Plist> Children)>([("plist", [])]);
        var end = 0;
        for (var token = Token().Match(xml); token.Success && open.Count < DeepestNesting; token = token.NextMatch())
        {
            var tag = token.Groups["tag"].Value;
            end = token.Index + token.Length;
            if (token.Groups["opens"].Success)
                open.Push((tag, []));
            else if (token.Groups["closes"].Success)
            {
                var (opened, children) = open.Pop();
                if (opened != tag || (tag == "dict" && children.Count % 2 == 1))
                    return null;
                open.Peek().Children.Add(new(tag, "", children));
            }
            else if (tag != "")
                open.Peek().Children.Add(new(tag, WebUtility.HtmlDecode(token.Groups["text"].Value), []));
        }
        return open.Count == 1 && open.Peek().Children is [var only] && xml.AsSpan(end).IsWhiteSpace() ? only : null;
    }

    /// <summary>A value of the config, laid over what is there: a table owns only the keys that it lists.</summary>
    public static Plist Of(Node wanted, Plist? live = null)
    {
        if (wanted is TableNode table)
        {
            var pairs = new OrderedDictionary<string, Plist>();
            foreach (var (key, value) in live?.Pairs ?? [])
                pairs[key] = value;
            foreach (var entry in table.Entries)
                pairs[entry.Key] = Of(entry.Value, pairs.GetValueOrDefault(entry.Key));
            return new("dict", "", [.. pairs.SelectMany(pair => new[] { new("key", pair.Key, []), pair.Value })]);
        }
        Plist made = wanted switch
        {
            ListNode list => new("array", "", [.. list.Items.Select(item => Of(item))]),
            { IsBlank: true } => throw HearthException.Invalid("macOS has no empty value; write \"\" for empty text"),
            { IsTrue: true } => new("true", "", []),
            { IsFalse: true } => new("false", "", []),
            _ when PreferenceValues.WholeOf(wanted) is { } whole => new("integer", $"{whole}", []),
            ScalarNode { Kind: ScalarKind.Number } number => new("real", number.Text, []),
            _ => new("string", wanted.AsText!, []),
        };
        return live is { IsPlain: true } && PreferenceValues.Same(made.ToNode(), live.ToNode()) ? live : made;
    }

    public Node ToNode() =>
        Tag switch
        {
            "dict" => new TableNode(Pairs.Select(pair => new Entry(pair.Key, pair.Value.ToNode()))),
            "array" => new ListNode([.. Children.Select(child => child.ToNode())]),
            "true" or "false" => ScalarNode.Of(Tag == "true"),
            "integer" when Int128.TryParse(Text, CultureInfo.InvariantCulture, out var whole) => PreferenceValues.Whole(
                whole
            ),
            "real" when PreferenceValues.ParseFraction(Text) is { } number => PreferenceValues.Fraction(number),
            "data" => new ScalarNode(string.Concat(Text.Where(c => !char.IsWhiteSpace(c)))),
            _ => new ScalarNode(Text),
        };

    public override string ToString() =>
        Tag is "true" or "false"
            ? $"<{Tag}/>"
            : $"<{Tag}>{Text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")}{string.Concat(Children)}</{Tag}>";

    [GeneratedRegex(
        """
            \G\s*(?:
                <\?[^>]*> | <!DOCTYPE[^>]*> | </?plist\b[^>]*>
              | <(?<tag>dict|array|true|false|string|key|data)\s*/>
              | <(?<opens>)(?<tag>dict|array)> | </(?<closes>)(?<tag>dict|array)>
              | <(?<tag>key|string|integer|real|data|date)>(?<text>[^<]*)</\k<tag>>
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
