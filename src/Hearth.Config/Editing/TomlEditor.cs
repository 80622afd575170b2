using Hearth.Config.Reading;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

internal sealed class TomlEditor(SourceText source, string file)
{
    private List<TomlStatement> Statements => source.Map.Statements;

    public string Change(TableNode root, string[] path, Node? value)
    {
        var (table, depth) = SourceText.Deepest(root, path);
        var entry = table.Find(path[depth]);
        var nested = value is null ? null : TableNode.Nest(path[(depth + 1)..], value);
        if (entry is not null && nested is not null && source.Map.Values.TryGetValue(entry.Value, out var old))
            return source.Replace(old.Start, old.End, TomlWriter.Value(nested));

        var braces = Enumerable
            .Range(1, depth)
            .LastOrDefault(length => source.Map.Values.ContainsKey(root.Dig(path[..length])!));
        if (braces > 0)
            return ChangeInBraces(root.Dig(path[..braces])!.AsTable, path[braces..], value);
        return value is null ? Remove(path)
            : entry is not null ? ConfigEditor.Set(Remove(path), file, path, value)
            : Insert(path, depth, value);
    }

    private string ChangeInBraces(TableNode table, string[] path, Node? value)
    {
        var present = (table.Dig(path[..^1]) as TableNode)?.Find(path[^1]);
        if (present is null)
            return source.InsertInBraces(table, _ => $"{TomlWriter.Path(path)} = {TomlWriter.Value(value!)}");
        if (value is null && source.Map.Entries.ContainsKey(present))
            return source.RemoveFromBraces(table, present);
        var (start, end) = source.Map.Values[table];
        return source.Replace(start, end, TomlWriter.Value(ConfigEditor.Changed(table, path, value)));
    }

    private string Remove(string[] path) =>
        Enumerable
            .Reverse(Statements)
            .Where(statement => statement.Path.AsSpan().StartsWith(path))
            .Aggregate(source, (shorter, statement) =>
                shorter with
                {
                    Text = shorter.RemoveLines(statement.Start, statement.End),
                }
            )
            .Text;

    /// <param name="depth">How many of the path's tables exist.</param>
    private string Insert(string[] path, int depth, Node value)
    {
        var neighbour = Statements.FindLast(statement =>
            statement.Scope <= depth && statement.Path.AsSpan().StartsWith(path.AsSpan(0, depth))
        );
        if (neighbour is not null && (depth > 0 || path.Length == 1))
            return source.InsertLineAfter(
                neighbour.End,
                source.Indent(neighbour.Start) + Assignment(path[neighbour.Scope..], value)
            );
        if (path.Length > 1)
        {
            var gap =
                source.Text.Length == 0
                || source.Text.AsSpan().TrimEnd("\r\n").Length < source.LineStart(source.Text.Length - 1)
                    ? ""
                    : "\n";
            return source.Append($"{gap}[{TomlWriter.Path(path[..^1])}]\n{Assignment(path[^1..], value)}\n");
        }
        if (Statements.Count == 0)
            return source.Append(Assignment(path, value) + "\n");

        // Above the first header, and above the comment that introduces it. An editor's #:schema line stays first.
        var start = source.LineStart(Statements[0].Start);
        while (start > 0 && source.Text.AsSpan(source.LineStart(start - 1)).TrimStart(" \t") is ['#', not ':', ..])
            start = source.LineStart(start - 1);
        return source.Replace(start, start, Assignment(path, value) + "\n\n");
    }

    private static string Assignment(string[] keys, Node value) =>
        $"{TomlWriter.Path(keys)} = {(value is ScalarNode ? TomlWriter.Spread(value) : TomlWriter.Value(value))}";
}
