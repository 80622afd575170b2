using Hearth.Config.Conditions;
using Hearth.Config.Schema;
using Hearth.Config.Tree;

namespace Hearth.Config.Merging;

/// <summary>Decides the <c>when</c>, <c>else</c> and <c>false</c> of one layer. What has none is shared, not copied.</summary>
/// <param name="shell">The shell that shortcuts are for; without one, entries that depend on it are kept.</param>
internal sealed class Resolver(ConditionEvaluator conditions, string? shell)
{
    public TableNode Resolve(TableNode layer) => Resolve(layer, RootSchema.Local, perShell: false)!.AsTable;

    /// <summary>Null if the value does not apply here.</summary>
    private Node? Resolve(Node node, Shape shape, bool perShell)
    {
        switch (node, shape)
        {
            case (TableNode table, RecordShape { IsConditional: true }) when table["when"] is { } condition:
                return conditions.Decide(condition, perShell ? shell : conditions.LoginShell) switch
                {
                    true => ResolveEntries(table.Without("when", "else"), shape, perShell),
                    null => ResolveEntries(table, shape, perShell),
                    false => Otherwise(table, (RecordShape)shape, perShell),
                };
            case (TableNode table, RecordShape or MapShape):
                return ResolveEntries(table, shape, perShell);
            case (not ScalarNode, ListShape { Item: RecordShape item }):
                var items = node.AsList.Select(value => Resolve(value, item, perShell));
                return new ListNode([.. items.OfType<Node>().Where(value => !value.IsFalse)], node.At);
            default:
                return node;
        }
    }

    private Node? Otherwise(TableNode table, RecordShape shape, bool perShell)
    {
        var other = table["else"] is { } value ? Resolve(value, shape, perShell) : null;
        // A description is about the name, whichever branch gives it its meaning.
        return other is { IsFalse: false } && table.Find("about") is { } about && other.AsTable["about"] is null
            ? shape.Expand(other).With(about)
            : other;
    }

    private TableNode ResolveEntries(TableNode table, Shape shape, bool perShell)
    {
        TableNode? changed = null;
        var entries = table.All;
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = ResolveEntry(entries[i], shape, perShell);
            if (!ReferenceEquals(entry, entries[i]))
                changed ??= new(entries.Take(i), table.At);
            if (entry is not null)
                changed?.Set(entry);
        }
        return changed ?? table;
    }

    private Entry? ResolveEntry(Entry entry, Shape parent, bool perShell)
    {
        var shape = Merger.ShapeOf(parent, entry.Key);
        if (entry.IsRemoved || shape is AnyShape or FlagShape)
            return entry;
        perShell |= (parent as RecordShape)?.Find(entry.Key)?.IsPerShell == true;
        var value = Resolve(entry.Value, shape, perShell);
        if (value is null && (parent as MapShape)?.IsOffWhenUnmet?.Invoke(entry.Value.AsTable) != true)
            return null;
        return value is null or { IsFalse: true }
                ? entry with
                {
                    Value = value ?? ScalarNode.Of(false, entry.At),
                    IsRemoved = true,
                }
            : ReferenceEquals(value, entry.Value) ? entry
            : entry with { Value = value };
    }
}
