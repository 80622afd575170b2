using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

internal static class JsonEditor
{
    public static string Change(SourceText source, TableNode root, string[] path, Node? value)
    {
        var (table, depth) = SourceText.Deepest(root, path);
        var entry = table.Find(path[depth]);
        if (value is null)
            return source.RemoveFromBraces(table, entry!);

        var step =
            root.All is [var first, ..] && source.Indent(source.Map.Entries[first].Start) is { Length: > 0 } used
                ? used
                : "  ";
        var nested = TableNode.Nest(path[(depth + 1)..], value);
        if (entry is not null)
        {
            var (start, end) = source.Map.Values[entry.Value];
            return source.Replace(start, end, Write(nested, source.Indent(start), step));
        }
        if (!source.Map.Values.TryGetValue(table, out var braces))
            return source.Append(Write(TableNode.Nest(path, value), "", step) + "\n");
        return table.Count == 0 && source.Text.AsSpan((braces.Start + 1)..(braces.End - 1)).IsWhiteSpace()
            ? source.Replace(
                braces.Start,
                braces.End,
                Write(TableNode.Nest(path[depth..], value), source.Indent(braces.Start), step)
            )
            : source.InsertInBraces(table, indent => $"{Quoting.Double(path[depth])}: {Write(nested, indent, step)}");
    }

    /// <param name="indent">Null writes it on one line.</param>
    public static string Write(Node node, string? indent = null, string step = "") =>
        node switch
        {
            ListNode list => $"[{string.Join(", ", list.Items.Select(item => Write(item)))}]",
            TableNode { Count: 0 } => "{}",
            TableNode table when indent is null => $"{{ {string.Join(", ", Members(table, null, step))} }}",
            TableNode table => $"{{\n{string.Join(",\n", Members(table, indent + step, step))}\n{indent}}}",
            { IsBlank: true } => "null",
            _ => Quoting.Bare(node) ?? Quoting.Double(node.AsText!),
        };

    private static IEnumerable<string> Members(TableNode table, string? indent, string step) =>
        table.Entries.Select(entry => $"{indent}{Quoting.Double(entry.Key)}: {Write(entry.Value, indent, step)}");
}
