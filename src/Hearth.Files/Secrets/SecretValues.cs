using System.Text.RegularExpressions;

namespace Hearth.Files.Secrets;

/// <summary>Tells a secret's value from what is written in its place.</summary>
internal static partial class SecretValues
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>Whether a value is a reference, a command, a path, a switch, a placeholder or a sentence.</summary>
    /// <param name="quote">The quote around it, if any.</param>
    public static bool IsStandIn(string value, string quote, bool isPassword)
    {
        // A generated password may start with any sign.
        if (quote != "" && IsRandom(value) && !Expansion().IsMatch(value) && (value[0] != '$' || quote.EndsWith('\'')))
            return false;
        return Reference().IsMatch(value)
            || Placeholder().IsMatch(value)
            || (
                !IsRandom(value)
                && (
                    Described().IsMatch(value)
                    || value[0] is '$' or '/' or '<' or '%' or '(' or '[' or '{' or '-' or '+' or '\\'
                )
            )
            || (quote == "" && (value[0] == '$' || Code().IsMatch(value)))
            || IsSentence(value, isPassword);
    }

    /// <summary>Whether a value is more than a word or a name: it mixes letters with digits, or is a long number.</summary>
    public static bool LooksChosen(string value) =>
        (value.Length >= 6 && value.Any(char.IsAsciiDigit) && (value.Length >= 8 || value.Any(char.IsAsciiLetter)))
        || IsRandom(value);

    /// <summary>Whether letters, capitals and digits take turns more often than they do in names.</summary>
    public static bool IsRandom(string value)
    {
        var (turns, letters) = (0, value.Count(char.IsAsciiLetterOrDigit));
        for (var i = 1; i < value.Length; i++)
        {
            var (before, now) = (value[i - 1], value[i]);
            if (char.IsAsciiLetterOrDigit(before) && char.IsAsciiLetterOrDigit(now))
                turns +=
                    char.IsAsciiDigit(before) != char.IsAsciiDigit(now)
                    || (char.IsAsciiLetterLower(before) && char.IsAsciiLetterUpper(now))
                        ? 1
                        : 0;
        }
        return letters >= 8 && turns >= 3 && turns * 4 >= letters && !value.Contains(' ');
    }

    private static bool IsSentence(string value, bool isPassword) =>
        isPassword
            ? value.Count(' ') > 1 && !Phrase().IsMatch(value)
            : value.Contains(' ') && !value.Split(' ').Any(IsRandom);

    [GeneratedRegex(@"\{\{|\$[({]|^\$[A-Z_0-9]+\b|^~/|^ENC\[", RegexOptions.ExplicitCapture)]
    private static partial Regex Expansion();

    [GeneratedRegex(
        @"^(`|~[/\\]|\.\.?/|[a-z0-9]+://|(env|os|cmd|file|exec)[:.]|ENC\[|![a-z]+( |$)|%\w+%$|<[^>]*>$)|\{\{|\{%|[$#][({]",
        Options
    )]
    private static partial Regex Reference();

    [GeneratedRegex(
        @"^(true|false|none|null|nil|undefined|yes|no|on|off|ask|prompt|auto|default|always|never|(en|dis)abled?|str(ing)?|bool(ean)?|number|required|optional|change-?me|value|empty|unset|hidden|redacted|pass|pwd|key(ring|chain)|allow|deny|read|write|oauth2?|basic|bearer|test|dummy|fake|x+|y+|0+|[0-9]{1,3}(;.*)?|@\w+@|\w+\]|([a-z]+,)+(bold|underline)|\W+)$|^your|^\.\*|\.\.\.|\*\*\*|xxxx",
        Options
    )]
    private static partial Regex Placeholder();

    // It names a secret, as in db_password or GITHUB_TOKEN, or it is made of variables and calls.
    [GeneratedRegex(
        @"^([a-z]+[_ .])*(passw(or)?d|passphrase|token|secret|(api)?key):? ?$|(?-i:^[a-z]+(Password|Token|Key|Secret)$)|example|placeholder|(?-i:^[A-Z]+(_[A-Z0-9]+)+$)|\$[a-z_]{3}|\w\(|^#[0-9a-f]{6}$",
        Options
    )]
    private static partial Regex Described();

    [GeneratedRegex(@"^[a-z_][a-z_0-9]*(\??\.[a-z_]+)*([(\[<]|(\??\.[a-z_]+)+$|::)", Options)]
    private static partial Regex Code();

    [GeneratedRegex(@"^(?!.*\b(the|an?|is|to|of|for|not|and|enter|pass|show|get|echo|cat|read)\b)[a-z]+( [a-z]+){2,}$")]
    private static partial Regex Phrase();
}
