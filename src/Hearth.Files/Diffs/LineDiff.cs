using DiffPlex;

namespace Hearth.Files.Diffs;

/// <summary>Lines <paramref name="Start"/> up to <paramref name="End"/> of the old text become <paramref name="Lines"/>.</summary>
public sealed record Hunk(int Start, int End, IReadOnlyList<string> Lines);

/// <summary>Compares texts by line. Lines keep their endings, so joining them gives the text back exactly.</summary>
public static class LineDiff
{
    private const int Context = 3;

    public static List<string> Split(string text)
    {
        var lines = new List<string>();
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = text.IndexOf('\n', start) is >= 0 and var at ? at + 1 : text.Length;
            lines.Add(text[start..end]);
        }
        return lines;
    }

    public static List<Hunk> Between(string old, string now)
    {
        if (old.Length == 0 || now.Length == 0)
            return old == now ? [] : [new(0, Split(old).Count, Split(now))];
        var result = Differ.Instance.CreateDiffs(old, now, false, false, new Chunker());
        return
        [
            .. result.DiffBlocks.Select(block => new Hunk(
                block.DeleteStartA,
                block.DeleteStartA + block.DeleteCountA,
                [.. Enumerable.Range(block.InsertStartB, block.InsertCountB).Select(i => result.PiecesNew[i])]
            )),
        ];
    }

    public static string Apply(IReadOnlyList<string> lines, IEnumerable<Hunk> hunks)
    {
        var (result, next) = (new List<string>(), 0);
        foreach (var hunk in hunks)
        {
            result.AddRange([.. lines.Take(next..hunk.Start), .. hunk.Lines]);
            next = hunk.End;
        }
        return string.Concat(result.Concat(lines.Skip(next)));
    }

    /// <summary>The lines of a unified diff, without its two header lines.</summary>
    public static List<string> Unified(string old, string now)
    {
        var (lines, hunks, output) = (Split(old), Between(old, now), new List<string>());
        for (int first = 0, last, shift = 0; first < hunks.Count; first = last + 1)
        {
            for (last = first; last + 1 < hunks.Count && hunks[last + 1].Start - hunks[last].End <= 2 * Context; )
                last++;
            var group = hunks[first..(last + 1)];
            var (start, end) = (Math.Max(0, group[0].Start - Context), Math.Min(lines.Count, group[^1].End + Context));
            var growth = group.Sum(hunk => hunk.Lines.Count - (hunk.End - hunk.Start));
            output.Add($"@@ -{Span(start, end - start)} +{Span(start + shift, end - start + growth)} @@");
            foreach (var hunk in group)
            {
                Add(' ', lines[start..hunk.Start]);
                Add('-', lines[hunk.Start..hunk.End]);
                Add('+', hunk.Lines);
                start = hunk.End;
            }
            Add(' ', lines[start..end]);
            shift += growth;
        }
        return output;

        static string Span(int start, int count) => $"{(count == 0 ? start : start + 1)},{count}";

        void Add(char mark, IEnumerable<string> some)
        {
            foreach (var line in some)
                output.AddRange(
                    line.EndsWith('\n') ? [mark + line[..^1]] : [mark + line, "\\ No newline at end of file"]
                );
        }
    }

    private sealed class Chunker : IChunker
    {
        public IReadOnlyList<string> Chunk(string text) => Split(text);
    }
}
