using System.Text.RegularExpressions;

namespace Hearth.Files.Templates;

public static partial class Escaping
{
    /// <summary>A template that renders to exactly this text.</summary>
    public static string AsTemplate(string text) => Opener().Replace(text, "{{ \"$0\" }}");

    /// <summary>The same, for text that code may follow.</summary>
    public static string BeforeCode(string text) =>
        text.TrimEnd('{') is var head && head.Length < text.Length
            ? $"{AsTemplate(head)}{{{{ \"{text[head.Length..]}\" }}}}"
            : AsTemplate(text);

    /// <summary>A string in template code, which is also one in JSON and TOML.</summary>
    public static string AsLiteral(string text) =>
        $"\"{string.Concat(text.Select(c => c switch
        {
            '"' or '\\' => $"\\{c}",
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => char.IsControl(c) ? $"\\u{(int)c:x4}" : $"{c}",
        }))}\"";

    [GeneratedRegex(@"\{[{%]")]
    private static partial Regex Opener();
}
