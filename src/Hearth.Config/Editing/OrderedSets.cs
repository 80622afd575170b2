namespace Hearth.Config.Editing;

public static class OrderedSets
{
    /// <summary>What either side added, in its place, without what either removed. This never clashes.</summary>
    public static List<string> Merge(IEnumerable<string> common, IEnumerable<string> mine, IEnumerable<string> theirs)
    {
        var (old, first, second) = (common.ToList(), mine.ToList(), theirs.ToList());
        // The side that changed the order leads.
        if (
            first.Intersect(old).SequenceEqual(old.Intersect(first))
            && !second.Intersect(old).SequenceEqual(old.Intersect(second))
        )
            (first, second) = (second, first);
        var (known, kept) = (old.ToHashSet(), second.ToHashSet());
        var merged = first.Distinct().Where(item => kept.Contains(item) || !known.Contains(item)).ToList();
        var place = 0;
        foreach (var item in second)
        {
            if (merged.IndexOf(item) is >= 0 and var found)
                place = found + 1;
            else if (!known.Contains(item))
            {
                while (place < merged.Count && !kept.Contains(merged[place]))
                    place++;
                merged.Insert(place++, item);
            }
        }
        return merged;
    }
}
