using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host.Text;

namespace Hearth.Config.Editing;

/// <summary>A config's text with the edits that all three syntaxes share.</summary>
internal sealed record SourceText(string Text, SourceMap Map)
{
    /// <summary>The deepest table on a path that exists, and how many keys lead to it.</summary>
    public static (TableNode Table, int Depth) Deepest(TableNode root, string[] path)
    {
        var (table, depth) = (root, 0);
        while (depth < path.Length - 1 && table[path[depth]] is TableNode inner)
            (table, depth) = (inner, depth + 1);
        return (table, depth);
    }

    public int LineStart(int position) => Lines.Start(Text, position);

    public int LineEnd(int position) => Lines.End(Text, position);

    public string Indent(int position)
    {
        var line = Text.AsSpan(LineStart(position)..position);
        return line[..^line.TrimStart(" \t").Length].ToString();
    }

    /// <summary>Puts new text, with the line ending that is there, in place of a range.</summary>
    public string Replace(int start, int end, string text) =>
        string.Concat(
            Text.AsSpan(0, start),
            text.Replace("\n", Lines.EndingAt(Text, start), StringComparison.Ordinal),
            Text.AsSpan(end)
        );

    public string InsertLineAfter(int position, string line) =>
        Replace(LineEnd(position), LineEnd(position), "\n" + line);

    public string Append(string lines) =>
        Replace(Text.Length, Text.Length, (Lines.IsStart(Text, Text.Length) ? "" : "\n") + lines);

    public string RemoveLines(int start, int end) => Replace(LineStart(start), Lines.Next(Text, end), "");

    /// <summary>Adds a member at the end of a table in braces.</summary>
    /// <param name="member">Gives its text, from the indent of its line; null if the table is on one line.</param>
    public string InsertInBraces(TableNode table, Func<string?, string> member)
    {
        var (open, close) = Map.Values[table];
        if (Members(table) is not [.., var last])
            return Replace(
                open + 1,
                Text.AsSpan((open + 1)..(close - 1)).IsWhiteSpace() ? close - 1 : open + 1,
                $" {member(null)} "
            );
        if (LineStart(last.Start) <= open || LineEnd(last.End) >= close)
            return Replace(last.End, last.End, $", {member(null)}");
        var (indent, hasComma) = (Indent(last.Start), CommaAfter(last.End) is not null);
        var longer = InsertLineAfter(last.End, $"{indent}{member(indent)}{(hasComma ? "," : "")}");
        return hasComma ? longer : longer.Insert(last.End, ",");
    }

    public string RemoveFromBraces(TableNode table, Entry entry)
    {
        var (start, _, end) = Map.Entries[entry];
        var comma = CommaAfter(end);
        var previousComma =
            comma is null && Members(table).FindAll(member => member.Start < start) is [.., var before]
                ? CommaAfter(before.End)
                : null;
        end = comma + 1 ?? end;
        var rest = Text.AsSpan(end..LineEnd(end));
        var hasOwnLines =
            LineStart(start) + Indent(start).Length == start && rest.TrimStart() is [] or ['#', ..] or ['/', '/', ..];
        var shorter =
            hasOwnLines ? RemoveLines(start, end)
            : comma is not null ? Replace(start, end + rest.Length - rest.TrimStart().Length, "")
            : Replace(Text.AsSpan(0, start).TrimEnd(' ').Length, end, "");
        return previousComma is { } index ? shorter.Remove(index, 1) : shorter;
    }

    /// <summary>The entries that are written in this table itself, in the order of the text.</summary>
    public List<(int Start, int KeyEnd, int End)> Members(TableNode table)
    {
        var (open, close) = Map.Values[table];
        var hidden = Map.Hidden.Where(each => ReferenceEquals(each.Table, table)).Select(each => each.Entry);
        return
        [
            .. table
                .Entries.Concat(hidden)
                .SelectMany(Written)
                .Where(span => span.Start >= open && span.End <= close)
                .Order(),
        ];

        // A dotted key is written as its last name.
        IEnumerable<(int Start, int KeyEnd, int End)> Written(Entry entry) =>
            Map.Entries.TryGetValue(entry, out var span) ? [span] : entry.Value.AsTable.Entries.SelectMany(Written);
    }

    private int? CommaAfter(int position) =>
        Text.AsSpan(position).TrimStart() is [',', ..] rest ? Text.Length - rest.Length : null;
}
