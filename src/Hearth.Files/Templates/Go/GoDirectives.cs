using System.Text.RegularExpressions;
using Hearth.Host;

namespace Hearth.Files.Templates.Go;

/// <summary>A template without its <c>chezmoi:template:</c> lines, and what those asked for.</summary>
internal sealed partial record GoDirectives(
    string Text,
    string Open = "{{",
    string Close = "}}",
    string? LineEnding = null
)
{
    public string Prologue => LineEnding is null ? "" : "{{ capture whole }}";

    public string Epilogue => LineEnding is null ? "" : $"{{{{ end; go.lineEndings(\"{LineEnding}\", whole) }}}}";

    public static GoDirectives Read(string text, string file)
    {
        var read = new GoDirectives(text);
        if (!text.Contains("chezmoi:template:", StringComparison.Ordinal))
            return read;
        foreach (Match line in Directive().Matches(text))
        foreach (Match pair in Pair().Matches(line.Groups[1].Value))
        {
            var (key, value) = (
                pair.Groups[1].Value,
                pair.Groups[2].Value is ['"', .. var inner, '"'] ? inner : pair.Groups[2].Value
            );
            read = (key, value) switch
            {
                (_, "") or ("missing-key", "error") or ("encoding", "utf-8") => read,
                ("left-delimiter", _) => read with { Open = value },
                ("right-delimiter", _) => read with { Close = value },
                ("line-ending" or "line-endings", "lf" or "crlf" or "native") => read with { LineEnding = value },
                // A missing key then skips the file, which is never wrong.
                ("missing-key", _) => read,
                _ => throw new UnrenderedException(
                    $"the directive {key}={value} is not supported",
                    new Location(file, text.AsSpan(0, line.Index).Count('\n') + 1)
                ),
            };
        }
        // A comment of one line break takes the line's place, so that later lines keep their numbers.
        return read with { Text = Directive().Replace(text, _ => $"{read.Open}/*\n*/{read.Close}") };
    }

    [GeneratedRegex(@"^.*?chezmoi:template:(.*)\n?", RegexOptions.Multiline)]
    private static partial Regex Directive();

    [GeneratedRegex("""([\w-]+)=("[^"]*"|\S+)""")]
    private static partial Regex Pair();
}
