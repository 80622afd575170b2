using Hearth.Host;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>
/// Stands for what a template asked and hearth cannot tell: a question to the user, or a program's output. Whatever is
/// made from it is unanswered too, and prints as a mark that can be found in the output.
/// </summary>
/// <param name="key">The variable that would answer it, if one can.</param>
public sealed class Unanswered(string why, string? key, Location at, int number) : ScriptObject
{
    public string Why => why;

    public string? Key => key;

    public Location At => at;

    /// <summary>Digits, which are a valid value with or without quotes.</summary>
    public string Mark { get; } = $"7040218{number:D3}8120407";

    /// <summary>A condition tested it, and was given false.</summary>
    public bool WasAssumed { get; internal set; }

    public static string Replace(string text, string replacement) =>
        GoText.Pattern("7040218[0-9]{3,}?8120407").Replace(text, replacement);

    public override bool TryGetValue(TemplateContext? context, SourceSpan span, string member, out object? value)
    {
        value = this;
        return true;
    }
}
