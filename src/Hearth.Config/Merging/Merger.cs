using Hearth.Config.Reading;
using Hearth.Config.Schema;
using Hearth.Config.Tree;

namespace Hearth.Config.Merging;

/// <summary>Lays one resolved layer over another, as their shape says.</summary>
internal static class Merger
{
    public static Shape ShapeOf(Shape parent, string key) =>
        parent switch
        {
            MapShape map => map.Value,
            RecordShape record => record.Find(key)?.Shape ?? record.Others ?? Shape.Any,
            _ => Shape.Any,
        };

    public static Node Merge(Node lower, Node upper, Shape shape) =>
        shape switch
        {
            ListShape { Accumulation: Accumulation.After } => new ListNode(
                [.. lower.AsList, .. upper.AsList],
                upper.At
            ),
            ListShape { Accumulation: Accumulation.Before } => new ListNode(
                [.. upper.AsList, .. lower.AsList],
                upper.At
            ),
            RecordShape { AcceptsTrue: true } when upper.IsTrue => lower,
            RecordShape or MapShape when upper.IsBlank => lower,
            RecordShape record when lower is TableNode || upper is TableNode => MergeRecords(
                record.Expand(lower),
                record.Expand(upper),
                record
            ),
            MapShape => MergeTables(lower.AsTable, upper.AsTable, shape),
            AnyShape when lower is TableNode below && upper is TableNode above => MergeTables(below, above, shape),
            _ => upper,
        };

    private static TableNode MergeRecords(TableNode lower, TableNode upper, RecordShape shape)
    {
        // A lower 'when' that is still undecided says nothing about the upper entry.
        List<string> displaced = shape.IsConditional ? ["when", "else"] : [];
        foreach (var entry in upper.Entries)
            displaced.AddRange(shape.Find(entry.Key)?.Displaces ?? []);
        return MergeTables(displaced.Count == 0 ? lower : lower.Without(displaced), upper, shape);
    }

    private static TableNode MergeTables(TableNode lower, TableNode upper, Shape shape)
    {
        if (lower.All.Count == 0 || upper.All.Count == 0)
            return upper.All.Count == 0 ? lower : upper;
        var merged = new TableNode(lower.All, upper.At);
        foreach (var entry in upper.All)
        {
            if (lower.Find(entry.Key) is not { } earlier)
                merged.Set(entry);
            else if (earlier.IsRemoved || entry.IsRemoved)
                merged.Set(entry with { Overrode = earlier });
            else
                merged.Set(
                    entry with
                    {
                        Value = Merge(earlier.Value, entry.Value, ShapeOf(shape, entry.Key)),
                        Overrode = earlier,
                    }
                );
        }
        Limits.CheckEntries(merged.Count, upper.At);
        return merged;
    }
}
