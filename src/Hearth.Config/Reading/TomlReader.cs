using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Reading;

/// <summary>
/// Reads TOML 1.1 in one pass. No library keeps <c>0600</c> as typed or stops at a limit while it reads; the tests
/// compare this reader with one.
/// </summary>
internal sealed class TomlReader(string text, string file, SourceMap? map)
{
    internal const string QuoteKeys = "a key with more than letters, digits, - and _ needs quotes";

    private readonly TomlScanner scanner = new(text, file);
    private readonly List<(string Name, Location At)> keys = [];

    // Later statements may add to these. Inline tables and lists are complete as written.
    private readonly Dictionary<Node, Origin> open = [];
    private int values;
    private int listItems;

    private enum Origin
    {
        Implied,
        Header,
        DottedKey,
        ListOfTables,
    }

    public TableNode Read()
    {
        var root = new TableNode(new Location(file, 1, 1));
        var (table, scope) = (root, Array.Empty<string>());
        for (scanner.SkipBlank(); !scanner.AtEnd; scanner.SkipBlank())
        {
            var start = scanner.Position;
            if (scanner.Take('['))
            {
                table = Header(root);
                scope = [.. keys.Select(key => key.Name)];
                map?.Statements.Add(new(scope, scope.Length, start, scanner.Position));
            }
            else
            {
                ReadKeys(scope.Length);
                string[]? path = map is null ? null : [.. scope, .. keys.Select(key => key.Name)];
                Assign(table, scope.Length, start);
                map?.Statements.Add(new(path!, scope.Length, start, scanner.Position));
            }
            scanner.EndLine();
        }
        return root;
    }

    private void ReadKeys(int depth)
    {
        keys.Clear();
        do
        {
            scanner.SkipSpaces();
            var at = scanner.Here;
            keys.Add((scanner.Key(), at));
            Limits.CheckDepth(depth + keys.Count, at);
            scanner.SkipSpaces();
        } while (scanner.Take('.'));
    }

    private TableNode Header(TableNode table)
    {
        var isList = scanner.Take('[');
        ReadKeys(0);
        if (!scanner.Take(']') || (isList && !scanner.Take(']')))
            throw scanner.Expected(isList ? "']]'" : "']'", QuoteKeys);
        for (var i = 0; i < keys.Count - 1; i++)
            table = Enter(table, keys[i], Origin.Implied);

        var (name, at) = keys[^1];
        if (!isList)
        {
            var named = Enter(table, keys[^1], Origin.Implied);
            if (open[named] != Origin.Implied)
                throw Twice(table, name, at);
            open[named] = Origin.Header;
            return named;
        }
        if (table[name] is null)
            open[Add(table, new(name, new ListNode(new List<Node>(), at), at)).Value] = Origin.ListOfTables;
        if (table[name] is not ListNode { Items: List<Node> items } list || !open.ContainsKey(list))
            throw Twice(table, name, at);
        var item = new TableNode(at);
        open[item] = Origin.Header;
        items.Add(item);
        Limits.CheckEntries(++listItems, at);
        return item;
    }

    private TableNode Enter(TableNode table, (string Name, Location At) key, Origin origin)
    {
        if (table[key.Name] is not { } inner)
            open[inner = Add(table, new(key.Name, new TableNode(key.At), key.At)).Value] = origin;
        else if (!open.TryGetValue(inner, out var made) || (origin == Origin.DottedKey && made == Origin.ListOfTables))
            throw Twice(table, key.Name, key.At);
        return inner as TableNode ?? inner.AsList[^1].AsTable;
    }

    private void Assign(TableNode table, int depth, int start)
    {
        var keyEnd = scanner.Position;
        if (!scanner.Take('='))
            throw scanner.Expected(
                "'=' after the key",
                scanner.Next == ':' ? "TOML is written key = value" : QuoteKeys
            );
        for (var i = 0; i < keys.Count - 1; i++)
            table = Enter(table, keys[i], Origin.DottedKey);
        var (name, at) = keys[^1];
        scanner.SkipSpaces();
        var entry = Add(table, new(name, Value(depth + keys.Count), at));
        map?.Entries[entry] = (start, keyEnd, scanner.Position);
    }

    private Node Value(int depth)
    {
        var (start, at) = (scanner.Position, scanner.Here);
        Limits.CheckDepth(depth, at);
        Node value =
            scanner.Take('[') ? List(at, depth)
            : scanner.Take('{') ? InlineTable(at, depth)
            : scanner.Scalar();
        map?.Values[value] = (start, scanner.Position);
        return value;
    }

    private ListNode List(Location at, int depth)
    {
        var items = new List<Node>();
        while (HasMore(']', items.Count, at))
        {
            items.Add(Value(depth + 1));
            Limits.CheckEntries(++listItems, at);
            Limits.CheckValues(++values, at);
        }
        return new(items, at);
    }

    private TableNode InlineTable(Location at, int depth)
    {
        var table = new TableNode(at);
        while (HasMore('}', table.Count, at))
        {
            var start = scanner.Position;
            ReadKeys(depth);
            Assign(table, depth, start);
        }
        return table;
    }

    private bool HasMore(char close, int soFar, Location opened)
    {
        scanner.SkipBlank();
        if (soFar > 0 && scanner.Next != close && !scanner.Take(','))
            throw scanner.Expected($"',' or the '{close}' that closes what line {opened.Line} opened");
        scanner.SkipBlank();
        return !scanner.Take(close);
    }

    private Entry Add(TableNode table, Entry entry)
    {
        if (!table.TryAdd(entry))
            throw Twice(table, entry.Key, entry.At);
        Limits.CheckEntries(table.Count, entry.At);
        Limits.CheckValues(++values, entry.At);
        return entry;
    }

    internal static HearthException Twice(TableNode table, string key, Location at) =>
        HearthException.Invalid($"'{key}' is defined twice; the first is on line {table.Find(key)!.At.Line}", at);
}
