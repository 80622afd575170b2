using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Reads and writes JSON, TOML and YAML. Keys come in name order, as they do from Go.</summary>
internal static class GoFormats
{
    public static GoFunction? Find(string name) =>
        name switch
        {
            "fromJson" or "fromJsonc" => a => Parse(a, Syntax.Json),
            "fromToml" => a => Parse(a, Syntax.Toml),
            "fromYaml" => a => Parse(a, Syntax.Yaml),
            "toJson" => a => string.Concat(Json(a[0]).Select(c => c is '<' or '>' or '&' ? $"\\u{(int)c:x4}" : $"{c}")),
            "toRawJson" => a => Json(a[0]),
            "toPrettyJson" => a => Json(a[a.Count - 1], a.Count > 1 ? a.Text(0) : "  ", "\n") + "\n",
            "toToml" => a =>
                NodeOf(a[0]) is var node && node is TableNode table
                    ? Toml(table, []).TrimStart('\n')
                    : TomlWriter.Value(node),
            "toYaml" => a => Yaml(a[0], "") + "\n",
            _ => null,
        };

    private static object? Parse(GoArguments a, Syntax syntax)
    {
        try
        {
            return Copy(TemplateValues.Of(Documents.Parse(a.Text(0), "text", syntax)));
        }
        catch (HearthException error)
        {
            throw new FormatException(error.Message);
        }
    }

    private static string Json(object? value, string step = "", string start = "")
    {
        string Around(char open, IEnumerable<string> items, char close) =>
            string.Join(',', items.Select(item => start + step + item)) is { Length: > 0 } inside
                ? $"{open}{inside}{start}{close}"
                : $"{open}{close}";

        return value switch
        {
            null => "null",
            string text => Escaping.AsLiteral(text),
            Unanswered unknown => unknown.Mark,
            ScriptArray list => Around('[', list.Select(item => Json(item, step, start + step)), ']'),
            ScriptObject table => Around(
                '{',
                SortedKeys(table)
                    .Select(key => $"{Json(key)}:{(start == "" ? "" : " ")}{Json(table[key], step, start + step)}"),
                '}'
            ),
            _ => Show(value),
        };
    }

    private static Node NodeOf(object? value) =>
        value switch
        {
            ScriptArray list => new ListNode([.. list.Select(NodeOf)]),
            ScriptObject table and not Unanswered => TableNode.Of(
                SortedKeys(table).Select(key => (key, table[key] is null ? null : NodeOf(table[key])))
            ),
            bool flag => ScalarNode.Of(flag),
            _ => new ScalarNode(Show(value), IsNumber(value) ? ScalarKind.Number : ScalarKind.Text),
        };

    private static string Toml(TableNode table, string[] path)
    {
        var pad = new string(' ', 2 * path.Length);
        var plain = table
            .Entries.Where(entry => entry.Value is not TableNode)
            .Select(entry => $"{pad}{TomlWriter.Path([entry.Key])} = {TomlWriter.Value(entry.Value)}\n");
        var inner = table
            .Entries.Where(entry => entry.Value is TableNode)
            .Select(entry =>
                $"{(path.Length == 0 ? "\n" : "")}{pad}[{TomlWriter.Path([.. path, entry.Key])}]\n{Toml(entry.Value.AsTable, [.. path, entry.Key])}"
            );
        return string.Concat(plain.Concat(inner));
    }

    private static string Yaml(object? value, string pad) =>
        value switch
        {
            ScriptArray { Count: > 0 } list => string.Join(
                "\n" + pad,
                list.Select(item => "- " + Yaml(item, pad + "  "))
            ),
            ScriptObject { Count: > 0 } table => string.Join(
                "\n" + pad,
                SortedKeys(table)
                    .Select(key =>
                        Yaml(key, "")
                        + table[key] switch
                        {
                            ScriptArray { Count: > 0 } list => $":\n{pad}{Yaml(list, pad)}",
                            ScriptObject { Count: > 0 } inner => $":\n{pad}  {Yaml(inner, pad + "  ")}",
                            var scalar => ": " + Yaml(scalar, pad),
                        }
                    )
            ),
            string text
                when GoText
                    .Pattern(@"(?i)^(?!(true|false|null|yes|no|on|off|y|n)$)[a-z_/]([\w./@+-]|[ :](?=[\w/]))*$")
                    .IsMatch(text) => text,
            _ => Json(value),
        };
}
