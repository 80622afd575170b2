using System.Globalization;
using Hearth.Host.Disks;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

internal static class GoIni
{
    public static ScriptObject Read(string text)
    {
        var top = new ScriptObject();
        var section = top;
        foreach (
            var line in text.TrimStart('\ufeff')
                .Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => line is not ("" or ['#' or ';', ..]))
        )
        {
            if (line[0] == '[' && line.LastIndexOf(']') is > 0 and var close)
                section =
                    line[1..close] is var name && name == "DEFAULT"
                        ? top
                        : (ScriptObject)(top[name] = top[name] as ScriptObject ?? []);
            else if (line.AsSpan().IndexOfAny('=', ':') is > 0 and var sign)
                section[line[..sign].Trim()] = ValueOf(line[(sign + 1)..].Trim());
            else
                throw new FormatException($"this line has no key: {line}");
        }

        // A section also holds those whose names go on from its own.
        foreach (var outer in top.Keys.Where(key => top[key] is ScriptObject))
        foreach (
            var inner in top.Keys.Where(key =>
                top[key] is ScriptObject && key.StartsWith(outer + ".", StringComparison.Ordinal)
            )
        )
            ((ScriptObject)top[outer]!)[inner] = top[inner];
        return (ScriptObject)Copy(top)!;
    }

    public static string Write(ScriptObject table, string prefix = "") =>
        string.Concat(
            SortedKeys(table)
                .OrderBy(key => table[key] is ScriptObject)
                .Select(key =>
                    table[key] switch
                    {
                        ScriptObject inner => $"\n[{prefix}{key}]\n{Write(inner, $"{prefix}{key}.")}",
                        null or ScriptArray => throw new ArgumentException(
                            $"INI cannot hold the {Kind(table[key])} at {prefix}{key}"
                        ),
                        double real => $"{key} = {real:F6}\n",
                        string text when NeedsQuotes(text) => $"{key} = {GoPrintf.Quote(text)}\n",
                        var plain => $"{key} = {Show(plain)}\n",
                    }
                )
        );

    private static string ValueOf(string text) =>
        text is ['"', _, ..] && text.LastIndexOf('"') is > 0 and var close ? text[1..close].Replace("\\\"", "\"")
        : text.Split('#', ';')[0].Trim() is var plain && plain is ['\'' or '`', .. var inner, '\'' or '`'] ? inner
        : plain;

    private static bool NeedsQuotes(string text) =>
        text is "" or "t" or "T" or "f" or "F" or "true" or "True" or "TRUE" or "false" or "False" or "FALSE"
        || text.Any(c => c is <= ' ' or > '~' or '"' or '\\')
        || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
