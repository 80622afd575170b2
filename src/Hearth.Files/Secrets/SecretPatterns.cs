using System.Buffers;
using System.Text.RegularExpressions;

namespace Hearth.Files.Secrets;

/// <summary>What private keys, tokens and passwords look like in a line.</summary>
internal static partial class SecretPatterns
{
    public const string Key = "a private key";
    private const string Token = "a token";
    private const string Password = "a password";

    private const string Name =
        @"(?<name>(?<!/etc/)pass(word|wd|phrase)|[_.-](pass|pwd)|secret([_-]?key)?|token|api[_-]?key|(access|private|preshared)[_-]?key|client-key-data|(?<=[""_])auth|\bpsk(?= ?=))";

    // A quote may itself be escaped, where the line is inside an alias or a JSON string.
    private const string Quoted =
        @"(?<quote>\\?[""']|'\\''|'""'""')(?<value>((?!\k<quote>)[^\x00-\x1f]){4,4000})\k<quote>";
    private const string Bare = @"(?<value>[^\x00-\x20""'\\][^\x00-\x20""']{3,})";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    // Every pattern below holds one of these. Shorter ones would turn up all over base64.
    private static readonly SearchValues<string> Cues = SearchValues.Create(
        (
            "pass,_pwd,.pwd,-pwd,secret,token,auth,psk=,psk =,://,mysql,mariadb,curl ,"
            + "_key,-key,private key,apikey,accesskey,privatekey,presharedkey,"
            + "ghp_,gho_,ghu_,ghs_,ghr_,github_pat_,glpat-,xoxa-,xoxb-,xoxe-,xoxp-,xoxr-,xoxs-,AKIA,ASIA,AIza,"
            + "npm_,pypi-,k_live_,sk-,hf_,dop_v1_,tskey-,hooks.slack,.eyJ"
        ).Split(','),
        StringComparison.OrdinalIgnoreCase
    );

    /// <summary>Where the next line worth matching is, or -1. Most lines of most files are never matched.</summary>
    public static int NextCue(ReadOnlySpan<char> text, string fileName) =>
        IsPostgres(fileName) ? text.IndexOfAnyExcept('\n', '\r', '\0') : text.IndexOfAny(Cues);

    /// <summary>Every secret in a line. Of a key that runs over several lines, that is its header.</summary>
    public static IEnumerable<(Group Value, string What)> In(string line, string fileName)
    {
        foreach (Match match in PrivateKey().Matches(line))
            yield return (match, Key);
        foreach (Match match in KnownToken().Matches(line))
            yield return (match, Token);

        var matches = InUrl()
            .Matches(line)
            .Concat(Assigned().Matches(line))
            .Concat(Set().Matches(line))
            .Concat(Argument().Matches(line))
            .Concat(Header().Matches(line));
        if (HasBareWords().IsMatch(fileName) || BareWordLine().IsMatch(line))
            matches = matches.Concat(AfterWord().Matches(line));
        if (IsPostgres(fileName))
            matches = matches.Concat(PostgresLine().Matches(line));
        foreach (var match in matches.Where(match => IsLiteral(match, line, fileName)))
            yield return (match.Groups["value"], IsPassword(match) ? Password : Token);
    }

    /// <summary>The whole key whose header starts this text; null if the text only mentions a header.</summary>
    public static string? KeyAt(ReadOnlySpan<char> text, bool isAloneOnLine)
    {
        var match = WholeKey().Match(text.ToString());
        return isAloneOnLine || match.Groups["body"].Success ? match.Value : null;
    }

    public static bool StartsWithKey(string line) => PrivateKey().Match(line) is { Success: true, Index: 0 };

    private static bool IsPostgres(string fileName) => fileName.Contains("pgpass", StringComparison.Ordinal);

    private static bool IsPassword(Match match) =>
        match.Groups["name"].Value is "" or ['p' or 'P', 's' or 'S', ..]
        || match.Groups["name"].Value.Contains("pass", StringComparison.OrdinalIgnoreCase)
        || match.Groups["name"].Value.Contains("pwd", StringComparison.OrdinalIgnoreCase);

    private static bool IsLiteral(Match match, string line, string fileName)
    {
        var (value, quote) = (match.Groups["value"], match.Groups["quote"]);
        var text = quote.Success ? value.Value : value.Value.TrimEnd(',', ';', ')', '}', '`', '\\');
        if (text.Length < 3 || SecretValues.IsStandIn(text, quote.Value, IsPassword(match)))
            return false;
        if (SecretValues.LooksChosen(text))
            return true;
        // A plain word is as likely a variable in a program, or the next word of a sentence.
        if (match.Groups["weak"].Success || (Program().IsMatch(fileName) && !(quote.Success && IsPassword(match))))
            return false;
        return quote.Success
            || !match.Groups["sign"].Success
            || match.Groups["sign"].Value == "="
            || (
                EndOfSetting().IsMatch(line.AsSpan(value.Index + value.Length))
                && StartOfSetting().IsMatch(line.AsSpan(0, match.Index))
            );
    }

    [GeneratedRegex(
        @"-----BEGIN [A-Z0-9 ]{0,40}PRIVATE KEY( BLOCK)?-----|---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----|AGE-SECRET-KEY-1[0-9A-Z]{20,}|^PuTTY-User-Key-File-\d"
    )]
    private static partial Regex PrivateKey();

    // Without its last line, a key is taken to run as far as base64 does.
    [GeneratedRegex(
        @"\A(?<body>AGE-SECRET-KEY-1[0-9A-Z]+|PuTTY-[\s\S]*?(Private-MAC: \w+|\z))|\A-+ ?BEGIN[^-]+-+((?=[\s\S]{0,400}?(?<body>[A-Za-z0-9+/]{16}))((?!BEGIN )[\s\S])*?END [A-Z0-9 ]+-+|(?<body>(\s|\\[rn])+[A-Za-z0-9+/=]{16,}|\s+[\w-]+: [^\r\n]+)+(\s+[A-Za-z0-9+/=]+(?=[\r\n]|\z))?|(\s+[A-Za-z0-9+/=]+(?=[\r\n]|\z))*)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex WholeKey();

    [GeneratedRegex(
        @"(?<![A-Za-z0-9])(gh[pousr]_[A-Za-z0-9]{30,}|github_pat_[A-Za-z0-9_]{30,}|glpat-[A-Za-z0-9_.-]{20,}|xox[abeprs]-[A-Za-z0-9_-]{10,}|(AKIA|ASIA)[0-9A-Z]{16}(?![A-Za-z0-9+])|(?<![+/])AIza[A-Za-z0-9_-]{35,39}(?![A-Za-z0-9_+/-])|npm_[A-Za-z0-9]{30,}|pypi-Ag[A-Za-z0-9_-]{30,}|[sr]k_live_[A-Za-z0-9]{16,}|sk-(ant-|proj-|or-v1-)[A-Za-z0-9_-]{20,}|sk-[A-Za-z0-9]{32,}|hf_[A-Za-z]{30,}|dop_v1_[0-9a-f]{32,}|tskey-[a-z]+-[A-Za-z0-9-]{20,}|hooks\.slack\.com/services/T[A-Za-z0-9/]{30,}|eyJ[A-Za-z0-9_-]{10,500}\.eyJ[A-Za-z0-9_.-]{10,})",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex KnownToken();

    [GeneratedRegex(@"[a-z0-9]://[!-~-[/:@""']]{0,200}:(?<value>[!-~-[/@""]]{3,200})@", Options)]
    private static partial Regex InUrl();

    [GeneratedRegex(
        Name
            + @"(\\?[""']\]?)?((?<sign>[ \t]*(:=|=>|=(?![=~])|:(?!:))[ \t]*)("
            + Quoted
            + "|"
            + Bare
            + @")|>(?<value>[^\x00-\x20<>]{4,})</)",
        Options
    )]
    private static partial Regex Assigned();

    // fish, csh, tmux, Emacs and Windows set variables without a sign.
    [GeneratedRegex(
        @"\b(?-i:set|setx|setenv|setq|set-environment)( +-\w+)* +""?[\w@.-]{0,80}?"
            + Name
            + @"""? +("
            + Quoted
            + "|"
            + @"(?<value>[^\x00-\x20""'=]{6,}))",
        Options
    )]
    private static partial Regex Set();

    [GeneratedRegex(
        @"(--[a-z-]{0,30}?"
            + Name
            + @"(?<weak> +)|\bsshpass +-p *|\b(mysql|mariadb)\w*( [^|;&]{0,200}?)? (?-i:-p))("
            + Quoted
            + "|(?!-)"
            + Bare
            + @")|\bcurl( [^|;&]{0,200}?)? (-u|--user)[ =]*\\?[""']?[^\s:""']{1,80}:"
            + Bare,
        Options
    )]
    private static partial Regex Argument();

    [GeneratedRegex(
        @"Authorization\\?[""']?\s*[:=]\s*\\?[""']?(?<name>Bearer|Basic|token)\s+(?<value>[^\x00-\x20""']{12,})",
        Options
    )]
    private static partial Regex Header();

    [GeneratedRegex("netrc|authinfo|msmtp")]
    private static partial Regex HasBareWords();

    [GeneratedRegex(@"^\s*(machine\s+\S+\s.*\bpassword\s|pass(word)?\s+\S+\s*$)", Options)]
    private static partial Regex BareWordLine();

    [GeneratedRegex(@"(^|\s)password\s+""?(?<value>[^\s""=]\S*)", Options)]
    private static partial Regex AfterWord();

    [GeneratedRegex(@"^[^#:]+:[^:]+:[^:]+:[^:]+:(?<value>\S+)")]
    private static partial Regex PostgresLine();

    [GeneratedRegex(@"^\W*(\S+ +)?\S*$")]
    private static partial Regex StartOfSetting();

    [GeneratedRegex(@"^\s*([#;]|$)")]
    private static partial Regex EndOfSetting();

    [GeneratedRegex(@"\.(py|[cm]?[jt]sx?|lua|go|rs|rb|nix|el|vim|c|h|cpp|cs|java|kt|swift|hs|pl|php|qml|md)$")]
    private static partial Regex Program();
}
