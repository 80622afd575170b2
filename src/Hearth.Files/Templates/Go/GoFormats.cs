using Hearth.Config.Reading;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Reads and writes JSON, TOML, YAML and INI, in the spelling of the libraries that chezmoi uses.</summary>
internal static class GoFormats
{
    /// <param name="indent">From a directive.</param>
    public static GoFunction? Find(string name, string? indent) =>
        name switch
        {
            "fromJson" or "fromJsonc" => a =>
                a.Text(0).Trim() == ""
                    ? throw new FormatException("the text is empty")
                    : GoData.Parse(a.Text(0), Syntax.Json),
            "fromToml" => a => GoData.Parse(a.Text(0), Syntax.Toml),
            "fromYaml" => a => a.Text(0).Trim() == "" ? null : GoData.Parse(a.Text(0), Syntax.Yaml),
            "fromIni" => a => GoIni.Read(a.Text(0)),
            "toJson" => a => ForHtml(indent is null ? Json(a[0]) : Json(a[0], indent, "\n") + "\n"),
            "toRawJson" => a => Json(a[0]),
            "toPrettyJson" => a => Json(a[a.Count - 1], a.Count > 1 ? a.Text(0) : "  ", "\n") + "\n",
            "toToml" => a => GoToml.Write(a[0], indent ?? "  "),
            "toYaml" => a => GoYaml.Write(a[0], indent?.Replace("\t", "        ") ?? "  "),
            "toIni" => a => GoIni.Write(a.Table(0)),
            _ => null,
        };

    public static string Json(object? value, string step = "", string start = "")
    {
        string Around(char open, IEnumerable<string> items, char close) =>
            string.Join(',', items.Select(item => start + step + item)) is { Length: > 0 } inside
                ? $"{open}{inside}{start}{close}"
                : $"{open}{close}";

        return value switch
        {
            null => "null",
            string or GoDate => Quoted(Show(value), c => c is < ' ' or '\u2028' or '\u2029'),
            double real => Shortest(real, plainBelow: 21, plainFrom: -6).Replace("e-0", "e-"),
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

    /// <summary>A string of JSON or TOML.</summary>
    public static string Quoted(string text, Func<char, bool> needsCode) =>
        $"\"{string.Concat(text.Select(c => "\b\f\n\r\t\\\"".IndexOf(c) is >= 0 and var index ? $"\\{"bfnrt\\\""[index]}" : needsCode(c) ? $"\\u{(int)c:x4}" : $"{c}"))}\"";

    /// <summary>A number that reads as one with a fraction.</summary>
    public static string Fraction(double real) =>
        Show(real) is var text && text.AsSpan().ContainsAny('.', 'e') ? text : text + ".0";

    private static string ForHtml(string json) =>
        json.Replace("<", "\\u003c").Replace(">", "\\u003e").Replace("&", "\\u0026");
}
