using System.Text;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions of lists and dicts.</summary>
internal static class GoCollections
{
    public static GoFunction? Find(string name) =>
        name switch
        {
            "items" => a => ListOf(Pairs(a[0]).Select(pair => pair.Value)),
            "pairs" => a => ListOf(Pairs(a[0]).Select(pair => new ScriptArray { pair.Key, pair.Value })),
            "len" => a => a[0] is string text ? Encoding.UTF8.GetByteCount(text) : Pairs(a[0]).Count(),
            "index" => a => a.All.Skip(1).Aggregate(a[0], Index),
            "slice" => Slice,
            "list" or "tuple" => a => ListOf(a.All),
            "until" => a => ListOf(Enumerable.Range(0, GoText.Bounded(a.Int(0)))),
            "untilStep" => a => ListOf(Steps(a.Int(0), a.Int(1), a.Int(2))),
            "seq" => a =>
                string.Join(
                    ' ',
                    Sequence(a.Count > 1 ? a.Int(0) : 1, a.Int(a.Count - 1), a.Count > 2 ? a.Int(1) : null)
                ),
            "chunk" => a => ListOf(a.List(1).Chunk(a.Int(0)).Select(ListOf)),
            "first" => a => a.List(0).FirstOrDefault(),
            "last" => a => a.List(0).LastOrDefault(),
            "rest" => a => ListOf(a.List(0).Skip(1)),
            "initial" => a => ListOf(a.List(0).SkipLast(1)),
            "reverse" => a => ListOf(Enumerable.Reverse(a.List(0))),
            "append" or "push" => a => ListOf(a.List(0).Append(a[1])),
            "prepend" => a => ListOf(a.List(0).Prepend(a[1])),
            "concat" => a => ListOf(Enumerable.Range(0, a.Count).SelectMany(a.List)),
            "compact" => a => ListOf(a.List(0).Where(IsTrue)),
            "uniq" => a => ListOf(a.List(0).DistinctBy(item => (IsNumber(item) ? "" : Kind(item), Show(item)))),
            "without" => a => ListOf(a.List(0).Where(item => !a.All.Skip(1).Any(other => Same(item, other)))),
            "has" => a => a.List(1).Any(item => Same(item, a[0])),
            "sortAlpha" => a => ListOf(a.Texts(0).Order(StringComparer.Ordinal)),
            "toStrings" => a => ListOf(Enumerable.Range(0, a.Count).SelectMany(a.Texts)),
            "dict" => a => TableOf(a.All.Chunk(2).Select(pair => (Show(pair[0]), pair is [_, var value] ? value : ""))),
            "hasKey" => a => a.Table(0).ContainsKey(a.Text(1)),
            "get" => a => a.Table(0).ContainsKey(a.Text(1)) ? a.Table(0)[a.Text(1)] : "",
            "dig" => a => Dig(a.Table(a.Count - 1), a.All.SkipLast(2).Select(Show)) ?? a[a.Count - 2],
            "set" => a => Set(a.Table(0), a.Text(1), a[2]),
            "unset" => a => Unset(a.Table(0), a.Text(1)),
            "keys" => a => ListOf(Enumerable.Range(0, a.Count).Select(a.Table).SelectMany(SortedKeys)),
            "values" => a => ListOf(Pairs(a.Table(0)).Select(pair => pair.Value)),
            "pick" => a => Only(a.Table(0), a.TextsFrom(1).Contains),
            "omit" => a => Only(a.Table(0), key => !a.TextsFrom(1).Contains(key)),
            "pluck" => a =>
                ListOf(
                    Enumerable
                        .Range(1, a.Count - 1)
                        .Select(a.Table)
                        .Where(table => table.ContainsKey(a.Text(0)))
                        .Select(table => table[a.Text(0)])
                ),
            "merge" or "mergeOverwrite" => a =>
                Enumerable
                    .Range(1, a.Count - 1)
                    .Select(a.Table)
                    .Aggregate(a.Table(0), (into, from) => Merge(into, from, name != "merge")),
            "deepCopy" => a => Copy(a[0]),
            _ => null,
        };

    public static object? Dig(object? value, IEnumerable<string> keys) =>
        keys.Aggregate(value, (table, key) => (table as ScriptObject)?[key]);

    /// <param name="overwrite">Otherwise only missing and empty values are filled in.</param>
    public static ScriptObject Merge(ScriptObject into, ScriptObject from, bool overwrite)
    {
        foreach (var key in from.Keys.ToList())
        {
            if (into[key] is ScriptObject inner && from[key] is ScriptObject other and not Unanswered)
                Merge(inner, other, overwrite);
            else if (overwrite || !IsTrue(into[key]))
                Set(into, key, from[key]);
        }
        return into;
    }

    private static ScriptObject Set(ScriptObject table, string key, object? value)
    {
        table[key] = Holds(value, table) ? Copy(value) : value;
        return table;
    }

    private static IEnumerable<int> Steps(int start, int end, int step) =>
        Enumerable
            .Range(0, step == 0 ? 0 : GoText.Bounded(Math.Max(0, (int)Math.Ceiling(((double)end - start) / step))))
            .Select(i => start + (i * step));

    private static IEnumerable<int> Sequence(int first, int last, int? step) =>
        Steps(first, last + (last < first ? -1 : 1), step ?? (last < first ? -1 : 1));

    private static ScriptObject Unset(ScriptObject table, string key)
    {
        table.Remove(key);
        return table;
    }

    private static ScriptObject Only(ScriptObject table, Func<string, bool> keeps) =>
        TableOf(table.Keys.Where(keeps).Select(key => (key, (object?)table[key])));

    private static IEnumerable<(object Key, object? Value)> Pairs(object? value) =>
        value switch
        {
            null => [],
            ScriptArray list => list.Select((item, index) => ((object)index, (object?)item)),
            ScriptObject table => SortedKeys(table).Select(key => ((object)key, (object?)table[key])),
            int or long => Enumerable
                .Range(0, GoText.Bounded(checked((int)Whole(value))))
                .Select(index => ((object)index, (object?)index)),
            _ => throw new ArgumentException($"a {Kind(value)} has no items"),
        };

    private static object? Index(object? value, object? key) =>
        value switch
        {
            ScriptObject table => table[Show(key)],
            ScriptArray list when Whole(key) is >= 0 and var index && index < list.Count => list[(int)index],
            _ => throw new ArgumentException($"this {Kind(value)} has no item {Show(key)}"),
        };

    private static ScriptArray Slice(GoArguments a) =>
        ListOf(a.List(0).ToArray()[(a.Count > 1 ? a.Int(1) : 0)..(a.Count > 2 ? a.Int(2) : a.List(0).Count)]);
}
