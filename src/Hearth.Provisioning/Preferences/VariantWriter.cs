using Hearth.Config.Editing;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Provisioning.Preferences;

/// <summary>Writes a value of the config in GLib's text form, as the type that a schema gives its key.</summary>
internal static class VariantWriter
{
    /// <param name="type">A type string, such as <c>a(ss)</c>.</param>
    public static string Write(Node value, string type) =>
        (type, value) switch
        {
            (['m', ..], { IsBlank: true }) => "nothing",
            (['m', .. var inner], _) => Write(value, inner),
            ("v", _) => TypeOf(value) is var own && own is ['a', ..]
                ? $"<@{own} {Write(value, own)}>"
                : $"<{Write(value, own)}>",
            ("b", ScalarNode { Flag: { } flag }) => flag ? "true" : "false",
            ("s" or "o" or "g", ScalarNode { IsBlank: false } text) => Quote(text.Text),
            ("d", _) when PreferenceValues.NumberOf(value) is { } number => PreferenceValues.Fraction(number).Text,
            ([var letter], _) when IsWhole(letter) && PreferenceValues.WholeOf(value) is { } whole => $"{whole}",
            (['a', '{', var key, .. var item, '}'], TableNode table) =>
                $"{{{Join(table.Entries.Select(entry => $"{Write(new ScalarNode(entry.Key) { IsBare = true }, $"{key}")}: {Write(entry.Value, item)}"))}}}",
            (['a', not '{', ..], ListNode list) => $"[{Join(list.Items.Select(item => Write(item, type[1..])))}]",
            (['(', .. var inside, ')'], ListNode list)
                when Split(inside) is var types && types.Count == list.Items.Count =>
                $"({Join(list.Items.Zip(types, Write))}{(types.Count == 1 ? "," : "")})",
            _ => throw HearthException.Invalid($"it takes {Describe(type)}, not {TomlWriter.Value(value)}"),
        };

    private static bool IsWhole(char type) => "ynqiuxth".Contains(type);

    private static string Join(IEnumerable<string> items) => string.Join(", ", items);

    private static string Quote(string text) =>
        $"'{string.Concat(text.Select(c => c is '\'' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:x4}" : $"{c}"))}'";

    /// <summary>For a place that takes any type.</summary>
    private static string TypeOf(Node value) =>
        value switch
        {
            TableNode => "a{sv}",
            ListNode list => list.Items.Select(TypeOf).Distinct().ToList() is [var only] ? "a" + only : "av",
            ScalarNode { Kind: ScalarKind.Boolean } => "b",
            _ when PreferenceValues.WholeOf(value) is not null => "i",
            ScalarNode { Kind: ScalarKind.Number } => "d",
            _ => "s",
        };

    /// <summary>The types of a tuple's members.</summary>
    private static List<string> Split(string types)
    {
        var (found, start, depth) = (new List<string>(), 0, 0);
        foreach (var (at, letter) in types.Index())
        {
            depth +=
                letter is '(' or '{' ? 1
                : letter is ')' or '}' ? -1
                : 0;
            if (depth == 0 && letter is not ('a' or 'm'))
                found.Add(types[start..(start = at + 1)]);
        }
        return found;
    }

    private static string Describe(string type) =>
        type switch
        {
            "b" => "true or false",
            "d" => "a number",
            [var letter] => IsWhole(letter) ? "a whole number" : "text",
            ['a', '{', ..] => "a table",
            ['(', .. var inside, ')'] => $"a list of {Split(inside).Count}",
            _ => "a list",
        };
}
