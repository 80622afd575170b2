using System.Text.RegularExpressions;

namespace Hearth.Shells.Grammar;

public static partial class JiraKey
{
    /// <summary>The first key in a text, such as an address or a branch's name. One in capitals is preferred.</summary>
    public static string? In(string text) =>
        Key()
            .Matches(text)
            .Select(match => match.Value)
            .OrderBy(key => key.Any(char.IsLower))
            .FirstOrDefault()
            ?.ToUpperInvariant();

    [GeneratedRegex(@"(?<![A-Za-z0-9])[A-Za-z][A-Za-z0-9]+-\d+(?![A-Za-z0-9])")]
    private static partial Regex Key();
}
