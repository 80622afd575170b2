namespace Hearth.Files.Diffs;

/// <summary>Lines of a common text that two sides changed differently.</summary>
public sealed record LineClash(string Common, string Ours, string Theirs);

public static class ThreeWay
{
    /// <summary>Both sides' changes to a common text, or null where they touch the same lines differently.</summary>
    public static string? Merge(string common, string ours, string theirs) =>
        Merge(common, ours, theirs, LineDiff.Between, _ => null);

    /// <summary>Both sides' changes, with what <paramref name="decide"/> gives for as few lines as clash.</summary>
    public static string Merge(string common, string ours, string theirs, Func<LineClash, string> decide) =>
        Merge(common, ours, theirs, (old, now) => LineDiff.Between(old, now).SelectMany(LineByLine), decide)!;

    /// <summary>One text that has git's conflict markers wherever two differ.</summary>
    public static string Marked(string ours, string theirs, string theirName, string ending)
    {
        var lines = LineDiff.Split(ours);
        return LineDiff.Apply(lines, LineDiff.Between(ours, theirs).Select(hunk => hunk with { Lines = Both(hunk) }));

        string[] Both(Hunk hunk) =>
            [
                $"<<<<<<< mine{ending}",
                .. lines[hunk.Start..hunk.End].Select(Ended),
                $"======={ending}",
                .. hunk.Lines.Select(Ended),
                $">>>>>>> {theirName}{ending}",
            ];

        string Ended(string line) => line.EndsWith('\n') ? line : line + ending;
    }

    public static bool HasMarkers(string text) =>
        text.Split('\n')
            .Any(line =>
                line.StartsWith("<<<<<<< ", StringComparison.Ordinal)
                || line.StartsWith(">>>>>>> ", StringComparison.Ordinal)
            );

    private static string? Merge(
        string common,
        string ours,
        string theirs,
        Func<string, string, IEnumerable<Hunk>> compare,
        Func<LineClash, string?> decide
    )
    {
        if (ours == theirs || theirs == common)
            return ours;
        if (ours == common)
            return theirs;
        var (lines, merged) = (LineDiff.Split(common), new List<Hunk>());
        var hunks = compare(common, ours)
            .Select(hunk => (Hunk: hunk, IsOurs: true))
            .Concat(compare(common, theirs).Select(hunk => (Hunk: hunk, IsOurs: false)))
            .OrderBy(each => each.Hunk.Start)
            .ThenBy(each => each.Hunk.End)
            .ToList();
        for (int first = 0, next; first < hunks.Count; first = next)
        {
            var (start, end, _) = hunks[first].Hunk;
            for (next = first + 1; next < hunks.Count && Touches(hunks[next - 1].Hunk, hunks[next].Hunk, end); next++)
                end = Math.Max(end, hunks[next].Hunk.End);
            var (group, old) = (hunks[first..next], lines[start..end]);
            var (mine, other) = (Side(isOurs: true), Side(isOurs: false));
            var text =
                group.Count == 1 ? string.Concat(group[0].Hunk.Lines)
                : mine == other ? mine
                : decide(new(string.Concat(old), mine, other));
            if (text is null)
                return null;
            merged.Add(new(start, end, [text]));

            string Side(bool isOurs) =>
                LineDiff.Apply(
                    old,
                    from each in @group
                    where each.IsOurs == isOurs
                    select each.Hunk with
                    {
                        Start = each.Hunk.Start - start,
                        End = each.Hunk.End - start,
                    }
                );
        }
        return LineDiff.Apply(lines, merged);
    }

    private static IEnumerable<Hunk> LineByLine(Hunk hunk) =>
        hunk.Lines.Count == hunk.End - hunk.Start
            ? hunk.Lines.Select((line, i) => new Hunk(hunk.Start + i, hunk.Start + i + 1, [line]))
            : [hunk];

    private static bool Touches(Hunk last, Hunk next, int end) =>
        next.Start < end || (next.Start, next.End) == (last.Start, last.End) || RunsOn(last, next);

    // One side dropped the last line ending, and the other added lines after it.
    private static bool RunsOn(Hunk first, Hunk second) =>
        first.Lines is [.., var line] && !line.EndsWith('\n') && second.Lines.Count > 0;
}
