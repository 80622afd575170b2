using Hearth.Host;

namespace Hearth.Config.Tree;

/// <summary>A key and its value.</summary>
/// <param name="At">Where the key was written.</param>
public sealed record Entry(string Key, Node Value, Location At = default)
{
    /// <summary>The entry of an earlier layer that this one replaced or was merged over.</summary>
    public Entry? Overrode { get; init; }

    /// <summary>Switched off by <c>false</c>. It is remembered so that it also hides layers put below it later.</summary>
    public bool IsRemoved { get; init; }
}

/// <summary>Entries in the order they were written. Only the code that builds a table changes it.</summary>
public sealed class TableNode(Location at = default) : Node(at)
{
    private readonly OrderedDictionary<string, Entry> entries = [];
    private int removed;

    /// <summary>A table of these entries; of two with one key, the later counts.</summary>
    public TableNode(IEnumerable<Entry> entries, Location at = default)
        : this(at)
    {
        foreach (var entry in entries)
            Set(entry);
    }

    public static TableNode Empty { get; } = new();

    public int Count => entries.Count - removed;

    public IEnumerable<Entry> Entries => removed == 0 ? All : All.Where(entry => !entry.IsRemoved);

    /// <summary>The entries, removed ones included.</summary>
    public IReadOnlyList<Entry> All => entries.Values;

    public IEnumerable<string> Keys => Entries.Select(entry => entry.Key);

    public Node? this[string key] => Find(key) is { IsRemoved: false } entry ? entry.Value : null;

    /// <summary>A table of the pairs that have a value.</summary>
    public static TableNode Of(params IEnumerable<(string Key, Node? Value)> pairs) =>
        new(
            pairs.Where(pair => pair.Value is not null).Select(pair => new Entry(pair.Key, pair.Value!, pair.Value!.At))
        );

    /// <summary>Tables inside each other, along <paramref name="path"/>, around one value.</summary>
    public static Node Nest(IEnumerable<string> path, Node value) =>
        path.Reverse().Aggregate(value, (inner, key) => new TableNode([new Entry(key, inner, value.At)], value.At));

    /// <summary>The entry of a key, even a removed one.</summary>
    public Entry? Find(string key) => entries.TryGetValue(key, out var entry) ? entry : null;

    public Node? Dig(params IEnumerable<string> path) =>
        path.Aggregate((Node?)this, (node, key) => (node as TableNode)?[key]);

    public string? Text(string key) => this[key] is ScalarNode { IsBlank: false } scalar ? scalar.Text : null;

    public bool? Flag(string key) => (this[key] as ScalarNode)?.Flag;

    /// <summary>The table at a key, or an empty one.</summary>
    public TableNode Table(string key) => this[key]?.AsTable ?? Empty;

    public IReadOnlyList<Node> List(string key) => this[key]?.AsList ?? [];

    public IReadOnlyList<string> Texts(string key) => [.. List(key).Select(item => item.AsText).OfType<string>()];

    public TableNode With(Entry entry) => new([.. All, entry], At);

    public TableNode Without(params IReadOnlyList<string> keys) =>
        new(All.Where(entry => !keys.Contains(entry.Key)), At);

    internal bool TryAdd(Entry entry) => entries.TryAdd(entry.Key, entry);

    internal void Set(Entry entry)
    {
        if (!entries.TryAdd(entry.Key, entry, out var index))
        {
            removed -= entries.GetAt(index).Value.IsRemoved ? 1 : 0;
            entries.SetAt(index, entry);
        }
        removed += entry.IsRemoved ? 1 : 0;
    }
}
