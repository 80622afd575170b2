using System.Text.RegularExpressions;
using Hearth.Host;

namespace Hearth.Files.Secrets;

/// <summary>Picks the lines and values of a decrypted text that would give it away, and leaves those that anybody might write.</summary>
internal static partial class TellingText
{
    private const int ShortestValue = 6;
    private const int LongestLine = 4000;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    private static HashSet<string> CommonWords =>
        field ??= new(
            new Assets(typeof(TellingText).Assembly).Text("common-words.txt").Split([' ', '\n', '\r']),
            StringComparer.OrdinalIgnoreCase
        );

    /// <param name="template">The plain text that it was rendered from, or nothing.</param>
    public static IEnumerable<string> In(string fileName, string text, string template)
    {
        var (lines, plain) = (LinesOf(text), LinesOf(template).ToHashSet());
        var rendered = lines.Where(line => !plain.Contains(line)).ToList();
        var pieces = rendered.SelectMany(line => OfLine(fileName, line));
        // A file of one word is there for that word.
        if (lines is [var only] && !only.Contains(' '))
            pieces = pieces.Concat(OfSecret("", only));
        return pieces
            .Concat(plain.SelectMany(line => FilledIn(line, rendered)))
            .Where(piece => !template.Contains(piece, StringComparison.Ordinal));
    }

    /// <summary>The same for a value that is known to be a secret.</summary>
    public static IEnumerable<string> OfSecret(string name, string value) =>
        LinesOf(value) is not [var line] ? In("", value, "")
        : line.Length >= (SecretName().IsMatch(name) ? 4 : ShortestValue) && !CommonWords.Contains(line) ? [line]
        : [];

    private static string[] LinesOf(string text) =>
        [
            .. text.Split('\n', '\r')
                .Select(line => line.Trim(' ', '\t'))
                .Where(line => line.Length > 0 && !line.Contains('\0')),
        ];

    // A secret that came from a command is stored nowhere by itself, but its template shows where it stands.
    private static IEnumerable<string> FilledIn(string templateLine, List<string> rendered)
    {
        var actions = Action().Matches(templateLine);
        if (!actions.Any(action => action.Value.Contains("secret", StringComparison.Ordinal)))
            yield break;
        var literals = Action().Split(templateLine);
        if (Array.TrueForAll(literals, string.IsNullOrWhiteSpace) && rendered.Count > 1)
            yield break;
        foreach (var line in rendered)
        {
            if (
                !line.StartsWith(literals[0], StringComparison.Ordinal)
                || !line.EndsWith(literals[^1], StringComparison.Ordinal)
            )
                continue;
            for (var (i, at) = (0, literals[0].Length); i < actions.Count; i++)
            {
                var end =
                    i == actions.Count - 1
                        ? line.Length - literals[^1].Length
                        : line.IndexOf(literals[i + 1], at, StringComparison.Ordinal);
                if (end < at)
                    break;
                if (actions[i].Value.Contains("secret", StringComparison.Ordinal))
                {
                    foreach (var value in OfSecret(literals[i], line[at..end]))
                        yield return value;
                }
                at = end + literals[i + 1].Length;
            }
        }
    }

    private static List<string> OfLine(string fileName, string line)
    {
        if (Armour().IsMatch(line))
            return [];
        List<string> values = [.. Word().Matches(line).Select(word => word.Value).Where(IsOpaque)];
        if (line.Length > LongestLine)
            return values;
        values.AddRange(
            SecretPatterns.In(line, fileName).SelectMany(found => OfSecret("", found.Value.Value.TrimEnd(',', ';')))
        );
        var setting = Setting().Match(line);
        var (name, value) = setting.Success
            ? (setting.Groups["name"].Value, setting.Groups["value"].Value)
            : ("", line);
        var isSecretName = SecretName().IsMatch(name);
        if (Generic().IsMatch(line) || !IsParticular(value, isSecretName) || (!setting.Success && line.Length < 12))
            return values;
        values.AddRange(PrivateAddress().Matches(value).Select(address => address.Value));
        if (
            setting.Success
            && !Address().IsMatch(value)
            && value.Length >= (isSecretName || SecretValues.LooksChosen(value) ? 8 : 14)
        )
            values.Add(value);
        return line.Length < 8 ? values : [.. values, line];
    }

    private static bool IsOpaque(string word) =>
        !Technical().IsMatch(word)
        && word is not (['$', ..] or ['~', '/', ..])
        && (
            SecretValues.IsRandom(word)
            || (word.Length >= 10 && word.All(char.IsAsciiDigit) && word.Distinct().Count() > 4)
        );

    private static bool IsParticular(string value, bool isSecretName)
    {
        value = Remark().Replace(value, "");
        if (PrivateAddress().IsMatch(value) || GroupedDigits().IsMatch(value))
            return true;
        if (Technical().IsMatch(value))
            return false;
        // Of a command or a path, only the machines that it names are the user's own.
        if (Indirect().IsMatch(value))
            value = string.Join(' ', Machine().Matches(value));
        var rare = Piece()
            .Matches(value)
            .Select(word => word.Value)
            .Where(word => word.Length > 2 && !CommonWords.Contains(word))
            .ToList();
        return rare.Count > 2
            || rare.Exists(word => isSecretName ? word.Length > 3 : word.Length > 4 && word.Distinct().Count() > 3);
    }

    [GeneratedRegex(@"\{\{.*?\}\}")]
    private static partial Regex Action();

    // The first line of an OpenSSH key's body is the same in every key of its type.
    [GeneratedRegex(@"^-+ ?(BEGIN|END) [A-Z0-9 ]+-+$|^b3BlbnNzaC1rZXktdjEAAAAABG5vbmU[A-Za-z0-9+/]{0,45}$")]
    private static partial Regex Armour();

    [GeneratedRegex(@"[^\x00-\x20""'`=:,;()<>\[\]{}@]{8,}")]
    private static partial Regex Word();

    [GeneratedRegex(@"[A-Za-z0-9\x80-\xff]+")]
    private static partial Regex Piece();

    [GeneratedRegex(
        @"^((export|local|readonly|setenv|set( -\w+)+|alias) +)?[""']?(?<name>[\w.@/-]+)[""']?([ \t]*[=:][ \t]*|[ \t]+)[""']?(?<value>.+?)[""']?[,;]?$",
        Options
    )]
    private static partial Regex Setting();

    [GeneratedRegex(
        @"(pass(word|wd|phrase|code)?|pwd|secret|token|key|pin|psk|code|licen[cs]e|serial|seed|phrase)\W*$",
        Options
    )]
    private static partial Regex SecretName();

    // Comments, section headers, and the statements of shells and editors.
    [GeneratedRegex(
        @"^([#;""](\s|!|$|[#;""=-])|//|--|\[.*\]$|export \w+$|(export )?\w*(SIZE|HIST)\w*=\d|(set(?! -\w*x|.*= ?[""'].*[""']$)|highlight|hi|setl(ocal)?|set-option|setw|(un)?setopt|shopt|zstyle|zle|bind(key|-key)?|echo(hl|m)|unbind|[nvixc]?(nore)?map|syntax|filetype|colorscheme|au(tocmd|group|toload)?|let|call|Plug|source|\.|eval|if|elif|for|while|case|function!?|return|complete|compdef|unset|unalias|include)\s|\S+ ?\(\) ?\{?$)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Generic();

    [GeneratedRegex(@"^[~!`\\&|\[]|^/(usr|etc|opt|bin|dev|tmp|var|run)\b|\$[({A-Za-z_]|(^| )--?[A-Za-z]")]
    private static partial Regex Indirect();

    // An address alone is often public, so only its whole line tells.
    [GeneratedRegex(@"^(\S+@\S+|[a-z]+://\S*|[a-z0-9-]+(\.[a-z0-9-]+)+|/\S*)$", Options)]
    private static partial Regex Address();

    [GeneratedRegex(@"\S+@[\w-]+(\.[\w-]+)+|(?<=://)[\w.-]+", Options)]
    private static partial Regex Machine();

    [GeneratedRegex(
        @"\b(?!127\.|0\.|255\.|192\.168\.[01]\.1\b|(?<same>\d)(\.\k<same>){3}\b)\d{1,3}(\.\d{1,3}){3}\b|\b[\w.-]{3,200}\.(internal|corp|lan|intranet|onion)\b[\w.-]*",
        Options
    )]
    private static partial Regex PrivateAddress();

    [GeneratedRegex(@"\b\d{3,4}([ -]\d{3,4}){2,}")]
    private static partial Regex GroupedDigits();

    [GeneratedRegex(@"\s#\s.*")]
    private static partial Regex Remark();

    // Ciphers, key types, terminals, colours and locales.
    [GeneratedRegex(
        @"(ed|curve|x)25519|nistp\d|\b(sha|aes)\d|chacha20|poly1305|256color|x86_64|utf-?8|^#[0-9a-f]{6,8}$",
        Options
    )]
    private static partial Regex Technical();
}
