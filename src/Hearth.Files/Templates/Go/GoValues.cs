using System.Globalization;
using Hearth.Host;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

internal delegate object? GoFunction(GoArguments a);

/// <summary>The arguments of one call. Asking for one of the wrong type is an error, as it is in Go.</summary>
internal sealed record GoArguments(object?[] All, Location At)
{
    public int Count => All.Length;

    public object? this[int index] =>
        index >= 0 && index < Count ? All[index] : throw new ArgumentException("an argument is missing");

    // Configs keep 3.10 and "3" as typed, so a number passes for text.
    public string Text(int index) =>
        this[index] is null or ScriptObject or ScriptArray ? throw Wrong(index, "text") : GoValues.Show(this[index]);

    public int Int(int index) => checked((int)GoValues.Whole(this[index]));

    public ScriptArray List(int index) =>
        this[index] as ScriptArray ?? (this[index] is null ? [] : throw Wrong(index, "a list"));

    public ScriptObject Table(int index) =>
        this[index] as ScriptObject ?? (this[index] is null ? [] : throw Wrong(index, "a dict"));

    /// <summary>A list's items as text; a lone value counts as a list of one.</summary>
    public IEnumerable<string> Texts(int index) =>
        (this[index] as ScriptArray ?? [this[index]]).Where(item => item is not null).Select(GoValues.Plain);

    public IEnumerable<string> TextsFrom(int start) => Enumerable.Range(start, Math.Max(0, Count - start)).Select(Text);

    private static ArgumentException Wrong(int index, string wanted) => new($"argument {index + 1} must be {wanted}");
}

/// <summary>How Go prints, tests and compares values.</summary>
internal static class GoValues
{
    public static string Show(object? value) =>
        value switch
        {
            null => "<nil>",
            string text => text,
            bool flag => flag ? "true" : "false",
            Unanswered unknown => unknown.Mark,
            GoTime time => time.Format("2006-01-02 15:04:05.999999999 -0700 MST"),
            double real => Shortest(real, plainBelow: 6),
            ScriptArray list => $"[{string.Join(' ', list.Select(Show))}]",
            ScriptObject table =>
                $"map[{string.Join(' ', SortedKeys(table).Select(key => $"{key}:{Show(table[key])}"))}]",
            _ => value.ToString() ?? "",
        };

    /// <summary>A number in the fewest digits, with an exponent from this power of ten on.</summary>
    public static string Shortest(double real, int plainBelow, int plainFrom = -4)
    {
        if (real == 0 || !double.IsFinite(real))
            return real == 0 ? "0"
                : double.IsNaN(real) ? "NaN"
                : real > 0 ? "+Inf"
                : "-Inf";
        var parts = Math.Abs(real).ToString("R", CultureInfo.InvariantCulture).Split('E');
        var (whole, all) = (parts[0].Split('.')[0], parts[0].Replace(".", ""));
        var power =
            (parts is [_, var exponent] ? int.Parse(exponent) : 0)
            + whole.Length
            - 1
            - (all.Length - all.TrimStart('0').Length);
        var digits = all.Trim('0');
        return (real < 0 ? "-" : "")
            + (
                power < plainFrom || power >= plainBelow ? $"{digits.Insert(1, ".").TrimEnd('.')}e{power:+00;-00}"
                : power < 0 ? "0." + new string('0', -power - 1) + digits
                : digits.PadRight(power + 1, '0').Insert(power + 1, ".").TrimEnd('.')
            );
    }

    /// <summary>As chezmoi's own functions turn a value into text: a number never has an exponent.</summary>
    public static string Plain(object? value) =>
        value is double real ? Shortest(real, int.MaxValue, int.MinValue) : Show(value);

    public static bool IsTrue(object? value) =>
        value switch
        {
            null => false,
            bool flag => flag,
            string text => text.Length > 0,
            ScriptArray list => list.Count > 0,
            ScriptObject table => table.Count > 0,
            GoDate => true,
            _ => Real(value) != 0,
        };

    public static bool IsNumber(object? value) => value is int or long or double or float or decimal;

    public static double Real(object? value) =>
        value is double known ? known
        : value is bool flag ? (flag ? 1 : 0)
        : double.TryParse(Show(value), out var real) ? real
        : 0;

    public static long Whole(object? value) => long.TryParse(Show(value), out var whole) ? whole : (long)Real(value);

    public static bool Same(object? left, object? right) =>
        IsNumber(left) && IsNumber(right)
            ? Real(left) == Real(right)
            : Kind(left) == Kind(right) && Show(left) == Show(right);

    public static int Compare(object? left, object? right) =>
        IsNumber(left) && IsNumber(right) ? Real(left).CompareTo(Real(right))
        : left is string one && right is string other ? string.CompareOrdinal(one, other)
        : throw new ArgumentException($"a {Kind(left)} and a {Kind(right)} cannot be compared");

    public static string Kind(object? value) =>
        value switch
        {
            null => "invalid",
            string => "string",
            bool => "bool",
            int => "int",
            long => "int64",
            ScriptArray => "slice",
            ScriptObject => "map",
            _ => "float64",
        };

    public static IEnumerable<string> SortedKeys(ScriptObject table) => table.Keys.Order(StringComparer.Ordinal);

    public static ScriptArray ListOf<T>(IEnumerable<T> items) => [.. items.Cast<object?>()];

    public static ScriptObject TableOf(IEnumerable<(string Key, object? Value)> pairs)
    {
        var table = new ScriptObject();
        foreach (var (key, value) in pairs)
            table[key] = value;
        return table;
    }

    public static object? Copy(object? value) =>
        value switch
        {
            Unanswered or GoTime => value,
            ScriptArray list => ListOf(list.Select(Copy)),
            ScriptObject table => TableOf(table.Keys.Select(key => (key, Copy(table[key])))),
            _ => value,
        };

    /// <summary>Whether a value is or holds a table. Putting it into that table would make a circle.</summary>
    public static bool Holds(object? value, ScriptObject table) =>
        ReferenceEquals(value, table)
        || (value is ScriptArray list && list.Any(item => Holds(item, table)))
        || (value is ScriptObject inner && inner.Values.Any(item => Holds(item, table)));
}
