using System.Text.RegularExpressions;

namespace Hearth.Files.Templates.Go;

/// <summary>A template without its <c>chezmoi:template:</c> lines, and what those asked for.</summary>
/// <param name="Settings">Code that tells the rendering of the directives which are its business.</param>
internal sealed partial record GoDirectives(
    string Text,
    string Open = "{{",
    string Close = "}}",
    string? LineEnding = null,
    string Settings = ""
)
{
    public string Prologue => Settings + (LineEnding is null ? "" : "{{ capture whole }}");

    public string Epilogue =>
        LineEnding is null ? "" : $"{{{{ end; go.lineEndings({Escaping.AsLiteral(LineEnding)}, whole) }}}}";

    public static GoDirectives Read(string text)
    {
        var read = new GoDirectives(text);
        if (!text.Contains("chezmoi:template:", StringComparison.Ordinal))
            return read;
        foreach (Match line in Directive().Matches(text))
        foreach (Match pair in Pair().Matches(line.Groups[1].Value))
        {
            var (key, value) = (
                pair.Groups[1].Value,
                pair.Groups[2].Value is ['"', .. var inner, '"'] ? Unquoted(inner) : pair.Groups[2].Value
            );
            read = (key, value) switch
            {
                (_, "") => read,
                ("left-delimiter", _) => read with { Open = value },
                ("right-delimiter", _) => read with { Close = value },
                ("line-ending" or "line-endings", _) => read with { LineEnding = value },
                ("missing-key" or "encoding" or "format-indent" or "format-indent-width", _) => read with
                {
                    Settings = $"{read.Settings}{{{{ go.directive(\"{key}\", {Escaping.AsLiteral(value)}) }}}}",
                },
                // chezmoi passes over any other.
                _ => read,
            };
        }

        // A comment of one line break takes the line's place, so that later lines keep their numbers.
        return read with
        {
            Text = Directive().Replace(text, _ => $"{read.Open}/*\n*/{read.Close}"),
        };
    }

    private static string Unquoted(string text) => text.Replace("\\t", "\t").Replace("\\r", "\r").Replace("\\n", "\n");

    [GeneratedRegex(@"^.*?chezmoi:template:(.*)\n?", RegexOptions.Multiline)]
    private static partial Regex Directive();

    [GeneratedRegex("""([\w-]+)=("[^"]*"|\S+)""")]
    private static partial Regex Pair();
}
