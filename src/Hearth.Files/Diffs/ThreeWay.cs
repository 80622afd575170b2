namespace Hearth.Files.Diffs;

public static class ThreeWay
{
    /// <summary>Both sides' changes to a common text, or null where they touch the same lines differently.</summary>
    public static string? Merge(string common, string ours, string theirs)
    {
        if (ours == theirs || theirs == common)
            return ours;
        if (ours == common)
            return theirs;
        var merged = new List<Hunk>();
        foreach (
            var hunk in LineDiff
                .Between(common, ours)
                .Concat(LineDiff.Between(common, theirs))
                .OrderBy(hunk => hunk.Start)
                .ThenBy(hunk => hunk.End)
        )
        {
            if (
                merged is [.., var last]
                && (hunk.Start < last.End || (hunk.Start, hunk.End) == (last.Start, last.End) || RunsOn(last, hunk))
            )
            {
                if ((hunk.Start, hunk.End) != (last.Start, last.End) || !hunk.Lines.SequenceEqual(last.Lines))
                    return null;
            }
            else
                merged.Add(hunk);
        }
        return LineDiff.Apply(LineDiff.Split(common), merged);
    }

    // One side dropped the last line ending, and the other added lines after it.
    private static bool RunsOn(Hunk first, Hunk second) =>
        first.Lines is [.., var line] && !line.EndsWith('\n') && second.Lines.Count > 0;
}
