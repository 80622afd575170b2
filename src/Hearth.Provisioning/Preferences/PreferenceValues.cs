using System.Globalization;
using Hearth.Config.Tree;

namespace Hearth.Provisioning.Preferences;

/// <summary>What the values of a config and of a desktop have in common.</summary>
public static class PreferenceValues
{
    public static ScalarNode Whole(Int128 number) => new($"{number}", ScalarKind.Number);

    /// <summary>Always with a point or an exponent, so that a config reads it back as a fraction.</summary>
    public static ScalarNode Fraction(double number) =>
        number.ToString("R", CultureInfo.InvariantCulture) is var text && double.IsFinite(number)
            ? new(text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0", ScalarKind.Number)
            : new(text);

    /// <summary>Null unless it is written as a whole number. A bare <c>0600</c> stays text, as everywhere.</summary>
    internal static Int128? WholeOf(Node node) =>
        node switch
        {
            ScalarNode { Kind: ScalarKind.Number } plain when Int128.TryParse(plain.Text, out var number) => number,
            ScalarNode { IsBare: true, Text: not ['0', >= '0' and <= '9', ..] } other => other.WholeNumber,
            _ => null,
        };

    internal static double? NumberOf(Node node) =>
        WholeOf(node) is { } whole ? (double)whole
        : node is ScalarNode { Kind: ScalarKind.Number } number
            ? double.Parse(number.Text, CultureInfo.InvariantCulture)
        : null;

    public static double? ParseFraction(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Equal in type and value, but for numbers: apps rewrite 36 as 36.0, and often keep single precision.</summary>
    internal static bool Same(Node one, Node other) =>
        (one, other) switch
        {
            (ListNode a, ListNode b) => a.Items.Count == b.Items.Count
                && a.Items.Zip(b.Items).All(pair => Same(pair.First, pair.Second)),
            (TableNode a, TableNode b) => a.Count == b.Count
                && a.Entries.All(entry => b[entry.Key] is { } value && Same(entry.Value, value)),
            (ScalarNode a, ScalarNode b) => SameScalar(a, b),
            _ => false,
        };

    private static bool SameScalar(ScalarNode a, ScalarNode b) =>
        (NumberOf(a), NumberOf(b)) switch
        {
            _ when WholeOf(a) is { } x && WholeOf(b) is { } y => x == y,
            ({ } x, { } y) => x == y || (float)x == y || x == (float)y,
            (null, null) => a.Kind == b.Kind
                && (a.Kind == ScalarKind.Boolean ? a.IsTrue == b.IsTrue : a.Text == b.Text),
            _ => false,
        };
}
