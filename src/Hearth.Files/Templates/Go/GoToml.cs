using Hearth.Host.Disks;
using Scriban.Runtime;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

internal static class GoToml
{
    public static string Write(object? value, string step) =>
        IsTable(value) ? Table((ScriptObject)value!, [], step).TrimStart('\n') : Inline(value);

    private static bool IsTable(object? value) => value is ScriptObject and not Unanswered;

    private static bool HasHeader(object? value) =>
        IsTable(value) || (value is ScriptArray { Count: > 0 } list && list.All(IsTable));

    /// <summary>The keys that have a value, with those that get a header last.</summary>
    private static IEnumerable<string> Keys(ScriptObject table) =>
        SortedKeys(table).Where(key => table[key] is not null).OrderBy(key => HasHeader(table[key]));

    private static string Table(ScriptObject table, string[] path, string step)
    {
        var pad = string.Concat(Enumerable.Repeat(step, path.Length));
        return string.Concat(
            Keys(table)
                .Select(key =>
                {
                    string[] inner = [.. path, Key(key)];
                    return table[key] switch
                    {
                        var plain when !HasHeader(plain) => $"{pad}{Key(key)} = {Inline(plain)}\n",
                        ScriptArray list => string.Concat(
                            list.Select(item =>
                                $"\n{pad}[[{string.Join('.', inner)}]]\n{Table((ScriptObject)item!, inner, step)}"
                            )
                        ),
                        var one =>
                            $"{(path is [] ? "\n" : "")}{pad}[{string.Join('.', inner)}]\n{Table((ScriptObject)one!, inner, step)}",
                    };
                })
        );
    }

    private static string Key(string key) =>
        key != "" && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-') ? key : Inline(key);

    private static string Inline(object? value) =>
        value switch
        {
            null => throw new ArgumentException("TOML has no nil"),
            string text => GoFormats.Quoted(text, c => c is < ' ' or '\x7f'),
            double real => GoFormats.Fraction(real),
            ScriptArray list => $"[{string.Join(", ", list.Select(Inline))}]",
            ScriptObject table and not Unanswered =>
                $"{{{string.Join(", ", Keys(table).Select(key => $"{Key(key)} = {Inline(table[key])}"))}}}",
            _ => Show(value),
        };
}
