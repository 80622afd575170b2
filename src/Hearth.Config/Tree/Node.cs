using Hearth.Host;

namespace Hearth.Config.Tree;

/// <summary>A value in a configuration, whichever syntax it was written in.</summary>
public abstract class Node(Location at)
{
    public Location At { get; } = at;

    /// <summary>A scalar's text; null for a list or a table.</summary>
    public string? AsText => (this as ScalarNode)?.Text;

    /// <summary>This table, or an empty one for anything else.</summary>
    public TableNode AsTable => this as TableNode ?? TableNode.Empty;

    /// <summary>A list's items. A lone value counts as a list of one.</summary>
    public IReadOnlyList<Node> AsList =>
        this is ListNode list ? list.Items
        : IsBlank ? []
        : [this];

    public bool IsTrue => this is ScalarNode { Kind: ScalarKind.Boolean, Text: ['t' or 'T', ..] };

    public bool IsFalse => this is ScalarNode { Kind: ScalarKind.Boolean, Text: ['f' or 'F', ..] };

    /// <summary>Nothing, or <c>null</c>. YAML's <c>~</c> is not blank: here it nearly always means home.</summary>
    public bool IsBlank => this is ScalarNode { Kind: ScalarKind.Null, Text: not "~" };

    /// <summary>Whether two trees say the same, wherever they were written and in whatever key order.</summary>
    public bool SameAs(Node other) =>
        (this, other) switch
        {
            (ScalarNode a, ScalarNode b) => a.IsBlank ? b.IsBlank : a.Text == b.Text && a.IsFalse == b.IsFalse,
            (ListNode a, ListNode b) => a.Items.Count == b.Items.Count
                && a.Items.Zip(b.Items).All(pair => pair.First.SameAs(pair.Second)),
            (TableNode a, TableNode b) => a.Count == b.Count
                && a.Entries.All(entry => b[entry.Key] is { } value && entry.Value.SameAs(value)),
            _ => false,
        };
}

/// <summary>How a scalar was written. Its text is kept as typed either way.</summary>
public enum ScalarKind : byte
{
    Text,
    Number,
    Boolean,
    Null,
}

public sealed class ScalarNode(string text, ScalarKind kind = ScalarKind.Text, Location at = default) : Node(at)
{
    public string Text { get; } = text;

    public ScalarKind Kind { get; } = kind;

    /// <summary>Written without quotes, so that to another tool it may be a number or a date.</summary>
    public bool IsBare { get; init; }

    /// <summary>The value as a whole number in any of TOML's and YAML's spellings; null if it is not one.</summary>
    public long? WholeNumber
    {
        get
        {
            var (digits, radix) = (Text is ['+' or '-', .. var rest] ? rest : Text).Replace("_", "") switch
            {
                ['0', 'x', .. var hex] => (hex, 16),
                ['0', 'o', .. var octal] => (octal, 8),
                ['0', 'b', .. var binary] => (binary, 2),
                ['0', _, ..] octal => (octal, 8),
                var plain => (plain, 10),
            };
            Int128 value = 0;
            foreach (var digit in digits.Select(c => "0123456789abcdef".IndexOf(char.ToLowerInvariant(c))))
            {
                if (digit < 0 || digit >= radix || (value = (value * radix) + digit) > long.MaxValue)
                    return null;
            }
            return digits == "" || Text[0] == '_' ? null : (long)(Text[0] == '-' ? -value : value);
        }
    }

    /// <summary>The value as a switch, for keys that take one; null if it is not one.</summary>
    public bool? Flag =>
        Text.ToLowerInvariant() switch
        {
            "true" or "yes" or "on" => true,
            "false" or "no" or "off" => false,
            _ => null,
        };

    public static ScalarNode Of(bool value, Location at = default) =>
        new(value ? "true" : "false", ScalarKind.Boolean, at);
}

public sealed class ListNode(IReadOnlyList<Node> items, Location at = default) : Node(at)
{
    public IReadOnlyList<Node> Items { get; } = items;

    public static ListNode Of(IEnumerable<string> texts, Location at = default) =>
        new([.. texts.Select(text => new ScalarNode(text, at: at))], at);
}
