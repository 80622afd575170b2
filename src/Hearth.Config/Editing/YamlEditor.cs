using Hearth.Config.Reading;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

internal sealed class YamlEditor(SourceText source)
{
    public string Change(TableNode root, string[] path, Node? value)
    {
        var (table, depth) = SourceText.Deepest(root, path);
        if (!source.Map.Values.TryGetValue(table, out var extent))
            return source.Append(Member(path[0], TableNode.Nest(path[1..], value!), "") + "\n");

        var members = source.Members(table);
        var inBraces = source.Text[extent.End - 1] == '}' && (members is not [.., var final] || final.End < extent.End);
        var entry = table.Find(path[depth]);
        // A key that came through << is written elsewhere, and is overridden here.
        var isWritten = entry is not null && members.Contains(source.Map.Entries[entry]);
        var (start, keyEnd, end) = isWritten ? source.Map.Entries[entry!] : default;
        if (value is null)
            return !isWritten ? source.Text
                : inBraces ? source.RemoveFromBraces(table, entry!)
                : source.RemoveLines(start, end);

        var nested = TableNode.Nest(path[(depth + 1)..], value);
        if (isWritten && !inBraces && nested is TableNode { Count: > 0 } && entry!.Value.IsBlank)
            return ReplaceBlank(keyEnd, end, Value(nested, source.Indent(start)));
        if (isWritten)
            return source.Replace(
                keyEnd,
                end,
                inBraces ? $": {JsonEditor.Write(nested)}" : ":" + Value(nested, source.Indent(start))
            );
        if (inBraces)
            return source.InsertInBraces(table, _ =>
                $"{Scalar(path[depth], inBraces: true)}: {JsonEditor.Write(nested)}"
            );
        var indent = members is [var first, ..] ? source.Indent(first.Start) : source.Indent(extent.Start);
        return source.InsertLineAfter(extent.End, Member(path[depth], nested, indent));
    }

    /// <summary>A comment after the empty key stays on its line.</summary>
    private string ReplaceBlank(int keyEnd, int end, string lines) =>
        source.Replace(keyEnd, source.LineEnd(end), $":{source.Text[end..source.LineEnd(end)]}{lines}");

    private static string Member(string key, Node value, string indent) =>
        $"{indent}{Scalar(key)}:{Value(value, indent)}";

    public static string Value(Node node, string indent) =>
        node switch
        {
            TableNode { Count: > 0 } table => string.Concat(
                table.Entries.Select(entry => "\n" + Member(entry.Key, entry.Value, indent + "  "))
            ),
            ScalarNode { IsBlank: false } scalar => " " + (Quoting.Bare(scalar) ?? Scalar(scalar.Text)),
            _ => " " + JsonEditor.Write(node),
        };

    // Words that other YAML readers take for a switch or a number are quoted too.
    private static string Scalar(string text, bool inBraces = false) =>
        text is [var first, ..] and not [.., ' ']
        && (char.IsAsciiLetter(first) || first is '/' or '$' || text is ['~', '/', ..])
        && text.All(c =>
            char.IsAsciiLetterOrDigit(c) || " -_./~$=+@".Contains(c) || (!inBraces && "\"'&|;()*<>".Contains(c))
        )
        && new ScalarNode(text).Flag is null
        && BareWords.KindInYaml(text) == ScalarKind.Text
            ? text
            : Quoting.Double(text);
}
