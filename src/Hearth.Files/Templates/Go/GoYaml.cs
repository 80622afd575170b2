using System.Text.RegularExpressions;
using Hearth.Config.Tree;
using Hearth.Host.Disks;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

internal static partial class GoYaml
{
    public static string Write(object? value, string step) => Value(value, "", step, step) + "\n";

    /// <param name="pad">Starts each line but the first.</param>
    /// <param name="textPad">Starts each line of a text of several.</param>
    private static string Value(object? value, string pad, string textPad, string step) =>
        value switch
        {
            ScriptArray { Count: > 0 } list => string.Join(
                "\n" + pad,
                list.Select(item => "- " + Value(item, pad + "  ", pad + step, step))
            ),
            ScriptObject { Count: > 0 } table => string.Join(
                "\n" + pad,
                SortedKeys(table)
                    .Select(key =>
                        Text(key, pad + step)
                        + table[key] switch
                        {
                            ScriptArray { Count: > 0 } list => $":\n{pad}{Value(list, pad, pad, step)}",
                            ScriptObject { Count: > 0 } inner => $":\n{pad}{step}{Value(inner, pad + step, pad, step)}",
                            string text => ": " + Text(text, pad + step, blank: pad + step),
                            var scalar => ": " + Value(scalar, pad, pad, step),
                        }
                    )
            ),
            string text => Text(text, textPad),
            double real => GoFormats.Fraction(real),
            _ => GoFormats.Json(value),
        };

    /// <param name="blank">What an empty line inside it holds.</param>
    private static string Text(string text, string pad, string blank = "")
    {
        if (Misread().IsMatch(text) || new ScalarNode(text).WholeNumber is not null)
            return GoPrintf.Quote(text);
        if (!text.Contains('\n'))
            return text;
        var header =
            text.EndsWith("\n\n", StringComparison.Ordinal) ? "|+"
            : text[^1] == '\n' ? "|"
            : "|-";
        var lines = (text[^1] == '\n' ? text[..^1] : text).Replace("\r\n", "\n").Split('\n');
        return header
            + string.Concat(
                lines.Select(
                    (line, i) =>
                        "\n"
                        + (
                            line != "" ? pad + line
                            : i < lines.Length - 1 ? blank
                            : ""
                        )
                )
            );
    }

    // What would be read as something else: a keyword, a fraction, a time, or syntax.
    [GeneratedRegex(
        """
            \A(?:|-|~|[yYnN]|[nN]ull|NULL|[tT]rue|TRUE|[fF]alse|FALSE|[yY]es|YES|[nN]o|NO|[oO]n|ON|[oO]ff|OFF
              |[-+]?(?:[0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)(?:[eE][-+]?[0-9]+)?
              |(?:[01]?[0-9]|2[0-3]):[0-5]?[0-9]
              |[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[Tt\x20][0-9]{1,2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?(?:Z|[-+][0-9]{2}:[0-9]{2})?)?
            )\z
            |\A[*&\[{}\],!|>%'"@\x20`]|[:\x20]\z|[\#\\]|[:-]\x20
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Misread();
}
