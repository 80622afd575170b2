using Hearth.Config.Reading;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

/// <summary>Gives a merged text the comments of both sides, each beside the key or item that it was written at.</summary>
internal static class CommentMerge
{
    /// <summary>Something that comments stand above or after. The end of the text has an empty name.</summary>
    private sealed record Anchor(string Name, int Start, int End);

    private sealed record Comment(string Anchor, bool IsAbove, string Text, int Start, int End);

    public static MappedText Into(MappedText merged, MappedText common, MappedText mine, MappedText theirs)
    {
        var (old, left, right) = (Of(common), Of(mine), Of(theirs));
        var (inOld, inLeft, inRight) = (Counts(old), Counts(left), Counts(right));
        foreach (var gone in inOld.Keys.Where(text => Wanted(text) == 0))
        {
            if (Of(merged).Find(comment => comment.Text == gone) is { } stale)
                merged = merged.Respelled(Without(merged.Source, stale));
        }
        // Rewriting a list leaves the comment of its last line at whatever is last now.
        while (
            Of(merged).Find(HasStrayed) is { } strayed
            && merged.Respelled(Without(merged.Source, strayed)) is var tidier
            && tidier != merged
        )
            merged = tidier;
        var present = Of(merged);
        foreach (var comment in left.Concat(right))
        {
            var copies = present.FindAll(each => each.Text == comment.Text);
            if (copies.Count >= Wanted(comment.Text) || copies.Exists(each => each.Anchor == comment.Anchor))
                continue;
            // A new comment outlives the key that the other side removed; an old one goes with it.
            var anchors = Anchors(merged);
            var anchor = anchors.Find(each => each.Name == comment.Anchor)
                ?? (inOld.ContainsKey(comment.Text) ? null : anchors[^1]);
            if (anchor is not null)
                present = Of(merged = merged.Respelled(With(merged, anchor, comment)));
        }
        return merged;

        bool HasStrayed(Comment comment) =>
            !comment.IsAbove
            && left.Concat(right).Where(each => each.Text == comment.Text).Select(each => each.Anchor).ToList()
                is var homes
            && !homes.Contains(comment.Anchor)
            && Anchors(merged).Exists(anchor => homes.Contains(anchor.Name));

        int Wanted(string text) =>
            Math.Max(
                0,
                inLeft.GetValueOrDefault(text) + inRight.GetValueOrDefault(text) - inOld.GetValueOrDefault(text)
            );
    }

    private static Dictionary<string, int> Counts(List<Comment> comments) =>
        comments.CountBy(comment => comment.Text).ToDictionary();

    private static string Without(SourceText source, Comment comment) =>
        comment.IsAbove
            ? source.RemoveLines(comment.Start, comment.End)
            : source.Replace(source.Text.AsSpan(0, comment.Start).TrimEnd(" \t").Length, comment.End, "");

    private static string With(MappedText text, Anchor anchor, Comment comment)
    {
        var source = text.Source;
        if (anchor.Name == "")
            return source.Append(comment.Text + "\n");
        var (start, end) = (source.LineStart(anchor.Start), source.LineEnd(anchor.End));
        return comment.IsAbove || After(text, anchor) is not null
            ? source.Replace(start, start, $"{source.Indent(anchor.Start)}{comment.Text}\n")
            : source.Replace(end, end, " " + comment.Text);
    }

    private static List<Comment> Of(MappedText text) =>
        [
            .. Anchors(text)
                .SelectMany(anchor => Above(text, anchor).Append(After(text, anchor)))
                .OfType<Comment>()
                .DistinctBy(comment => comment.Start),
        ];

    private static Stack<Comment> Above(MappedText text, Anchor anchor)
    {
        var (source, found) = (text.Source, new Stack<Comment>());
        var next = anchor.Name == "" ? text.Text.Length : source.LineStart(anchor.Start);
        for (; next > 0; next = source.LineStart(next - 1))
        {
            var start = source.LineStart(next - 1);
            var end = source.LineEnd(start);
            var line = text.Text[start..end].Trim();
            if (IsComment(line, text.Syntax) && !IsInText(text, start))
                found.Push(new(anchor.Name, IsAbove: true, line, start, end));
            else if (line.AsSpan().ContainsAnyExcept("[]{},"))
                break;
        }
        return found;
    }

    private static Comment? After(MappedText text, Anchor anchor)
    {
        var end = text.Source.LineEnd(anchor.End);
        var rest = text.Text[Math.Min(anchor.End, end)..end].TrimStart(' ', '\t', ',', ':', '=', '[', '{');
        return !text.Source.Text.AsSpan(0, anchor.End).EndsWith("\n") && IsComment(rest, text.Syntax)
            ? new(anchor.Name, IsAbove: false, rest.TrimEnd(), end - rest.Length, end)
            : null;
    }

    private static bool IsComment(string line, Syntax syntax) =>
        syntax == Syntax.Json ? line is ['/', '/', ..] or ['/', '*', .., '*', '/'] : line is ['#', ..];

    private static bool IsInText(MappedText text, int position) =>
        text.Source.Map.Values.Any(value =>
            value.Key is ScalarNode && value.Value.Start < position && position < value.Value.End
        );

    private static List<Anchor> Anchors(MappedText text)
    {
        var map = text.Source.Map;
        var headers = map
            .Statements.Where(statement => statement.Scope == statement.Path.Length)
            .Select(header => new Anchor(TomlWriter.Path(header.Path), header.Start, header.End));
        return
        [
            .. headers.Concat(Within([], text.Root)).OrderBy(anchor => anchor.Start),
            new("", text.Text.Length, text.Text.Length),
        ];

        IEnumerable<Anchor> Within(string[] path, Node node)
        {
            foreach (var item in (node as ListNode)?.Items ?? [])
            {
                if (map.Values.TryGetValue(item, out var span))
                    yield return new($"{TomlWriter.Path(path)} {TomlWriter.Value(item)}", span.Start, span.End);
            }
            foreach (var entry in node.AsTable.Entries)
            {
                string[] inner = [.. path, entry.Key];
                // A table or list of several lines has its comment on the first.
                if (map.Entries.TryGetValue(entry, out var span))
                    yield return new(
                        TomlWriter.Path(inner),
                        span.Start,
                        entry.Value is ScalarNode || span.End <= text.Source.LineEnd(span.Start)
                            ? span.End
                            : span.KeyEnd
                    );
                foreach (var anchor in Within(inner, entry.Value))
                    yield return anchor;
            }
        }
    }
}
