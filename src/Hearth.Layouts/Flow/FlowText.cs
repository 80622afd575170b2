using System.Text;
using System.Text.RegularExpressions;
using Hearth.Files.Templates;
using Hearth.Host;

namespace Hearth.Layouts.Flow;

/// <summary>flow's <c>{{ env.X }}</c>, <c>{{ version }}</c>, <c>{{ os }}</c> and <c>{{ arch }}</c>.</summary>
internal static partial class FlowText
{
    public static bool HasPlaceholder(string text) => Placeholder().IsMatch(text);

    /// <summary>For a download: hearth fills in the system and the processor.</summary>
    public static string ForDownload(string text, string? version, Location at) =>
        Placeholder()
            .Replace(text, match => match.Groups[1].Value switch
                {
                    "version" => version ?? "{version}",
                    "os" or "arch" => $"{{{match.Groups[1].Value}}}",
                    _ => throw new UnrenderedException($"{match.Value} is not supported in a download", at),
                });

    /// <summary>Template code that prints the text as a TOML string. <c>--var X</c> stands in for the variable X.</summary>
    public static string AsSetting(string text) =>
        $"{{{{ go.toJson({string.Join(" + ", Placeholder().Split(text).Select((part, index) =>
            index % 2 == 0 ? Escaping.AsLiteral(part) : part.Split('.') is [_, var name] ? $"(vars.{name} ?? env.{name})" : part))}) }}}}";

    /// <summary>Shell code that takes each value from a variable, so that no value can become code.</summary>
    public static string ForScript(string code, Location at)
    {
        var (result, contexts) = (new StringBuilder(), new Stack<char>([' ']));
        (string End, bool IsQuoted)? hereDocument = null;
        var inHereDocument = false;
        foreach (Match token in Token().Matches(code))
        {
            var context = contexts.Peek();
            if (Placeholder().Match(token.Value) is { Success: true, Index: 0 } placeholder)
            {
                var variable = placeholder.Groups[1].Value switch
                {
                    "version" => "${FLOW_VERSION}",
                    "os" => "${HEARTH_OS}",
                    "arch" => "${HEARTH_ARCH}",
                    var name => $"${{HEARTH_VAR_{name[4..]}-${{{name[4..]}?}}}}",
                };
                result.Append(
                    inHereDocument && hereDocument!.Value.IsQuoted
                        ? throw new UnrenderedException($"{token.Value} is not supported in a quoted here-document", at)
                    : inHereDocument || context == '"' ? variable
                    : context == '\'' ? $"'\"{variable}\"'"
                    : $"\"{variable}\""
                );
                continue;
            }
            result.Append(token.Value);
            if (token.Value == "\n")
            {
                var ends = inHereDocument && code[..token.Index].Split('\n')[^1].Trim() == hereDocument!.Value.End;
                hereDocument = ends ? null : hereDocument;
                inHereDocument = hereDocument is not null;
                if (context == '#')
                    contexts.Pop();
            }
            else if (inHereDocument || context == '#')
                continue;
            else if (
                context is '\'' or '"'
                    ? token.Value[^1] == context && (context == '\'' || token.Length == 1)
                    : context == '(' && token.Value == ")"
            )
                contexts.Pop();
            else if (context != '\'' && token.Value == "$(")
                contexts.Push('(');
            else if (
                context is ' ' or '('
                && (
                    token.Value is "'" or "\"" or "("
                    || (token.Value == "#" && (token.Index == 0 || char.IsWhiteSpace(code[token.Index - 1])))
                )
            )
                contexts.Push(token.Value[0]);
            else if (
                context is ' ' or '('
                && token.Value == "<<"
                && Delimiter().Match(code, token.Index + 2) is { Success: true } end
            )
                hereDocument = (end.Groups[2].Value, end.Groups[1].Length > 0);
        }
        return result.ToString();
    }

    private const string Marks = @"\{\{\s*(env\.\w+|version|os|arch)\s*\}\}";

    [GeneratedRegex(Marks)]
    private static partial Regex Placeholder();

    [GeneratedRegex(Marks + @"|\\[^{\n]|\$\(|<<<?|.", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex("""\G-?\s*(['"\\]?)(\w+)""")]
    private static partial Regex Delimiter();
}
