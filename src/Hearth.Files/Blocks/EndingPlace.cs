using System.Text.RegularExpressions;
using Hearth.Engine.Parts;

namespace Hearth.Files.Blocks;

/// <summary>For languages in which nothing may follow a file's ending: the block goes just above that.</summary>
internal sealed partial class EndingPlace(Func<Regex> ending) : BlockPlace
{
    /// <summary>The closing tag of the root; in a plist or a web page, that of the element that holds the content.</summary>
    public static EndingPlace Xml { get; } = new(ClosingTags);

    /// <summary>The chunk's own <c>return</c>.</summary>
    public static EndingPlace Lua { get; } = new(LastReturn);

    public override int Find(string text, string body) =>
        ending().Match(text) is { Success: true } found ? found.Index : text.Length;

    public override bool RulesOutEnd(string text, string body) => ending().IsMatch(text);

    [GeneratedRegex(
        @"(^[ \t]*)?(</(dict|array|body)>\s*(?=</(plist|html)>))?</[\w:.-]+\s*>(\s|<!--((?!-->)[\s\S])*-->)*\z",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex ClosingTags();

    // An "end" at the margin further down shows that the return was inside a function that is not indented.
    [GeneratedRegex(@"^return\b(?![\s\S]*^(end|return)\b)", RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex LastReturn();
}
