using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions of text and paths.</summary>
internal static class GoText
{
    private const StringComparison Exact = StringComparison.Ordinal;

    public static GoFunction? Find(string name) =>
        name switch
        {
            "print" => a =>
                string.Concat(
                    a.All.Select(
                        (value, i) => (i > 0 && value is not string && a[i - 1] is not string ? " " : "") + Show(value)
                    )
                ),
            "println" => a => string.Join(' ', a.All.Select(Show)) + "\n",
            "printf" => a => GoPrintf.Format(a.Text(0), a.All[1..]),
            "cat" => a => Each(a, text => text),
            "toString" => a => Plain(a[0]),
            "quote" => a => Each(a, GoPrintf.Quote),
            "squote" => a => Each(a, text => $"'{text}'"),
            "quoteList" => a => ListOf(a.Texts(0).Select(GoPrintf.Quote)),
            "lower" => a => a.Text(0).ToLowerInvariant(),
            "upper" => a => a.Text(0).ToUpperInvariant(),
            "title" => a => Pattern(@"\b\w").Replace(a.Text(0), match => match.Value.ToUpperInvariant()),
            "trim" => a => a.Text(0).Trim(),
            "trimAll" or "trimall" => a => a.Text(0) == "" ? a.Text(1) : a.Text(1).Trim([.. a.Text(0)]),
            "trimPrefix" => a => a.Text(1).StartsWith(a.Text(0), Exact) ? a.Text(1)[a.Text(0).Length..] : a.Text(1),
            "trimSuffix" => a => a.Text(1).EndsWith(a.Text(0), Exact) ? a.Text(1)[..^a.Text(0).Length] : a.Text(1),
            "nospace" => a => string.Concat(a.Text(0).Where(c => !char.IsWhiteSpace(c))),
            "contains" => a => a.Text(1).Contains(a.Text(0), Exact),
            "hasPrefix" => a => a.Text(1).StartsWith(a.Text(0), Exact),
            "hasSuffix" => a => a.Text(1).EndsWith(a.Text(0), Exact),
            "eqFold" => a => a.TextsFrom(1).Contains(a.Text(0), StringComparer.OrdinalIgnoreCase),
            "replace" => a => a.Text(2).Replace(a.Text(0), a.Text(1), Exact),
            "repeat" => a => string.Concat(Enumerable.Repeat(a.Text(1), Bounded(a.Int(0)))),
            "substr" => a =>
                a.Text(2)[
                    Math.Max(0, a.Int(0))..(a.Int(1) < 0 || a.Int(1) > a.Text(2).Length ? a.Text(2).Length : a.Int(1))
                ],
            "trunc" => a => string.Concat(a.Int(0) < 0 ? a.Text(1).TakeLast(-a.Int(0)) : a.Text(1).Take(a.Int(0))),
            "indent" => Indent,
            "nindent" => a => "\n" + Indent(a),
            "comment" => a => Pattern(@"(?m)^(?!\z)").Replace(a.Text(1), _ => a.Text(0)),
            "lineEndings" => a =>
                Pattern(@"\r\n?|\n")
                    .Replace(a.Text(1), _ => a.Text(0) switch
                        {
                            "lf" => "\n",
                            "crlf" => "\r\n",
                            "native" => Environment.NewLine,
                            var other => other,
                        }),
            "join" => a => string.Join(a.Text(0), a.Texts(1)),
            "splitList" => a => ListOf(Split(a)),
            "split" => a => TableOf(Split(a).Select((part, i) => ($"_{i}", (object?)part))),
            "regexMatch" => a => Pattern(a.Text(0)).IsMatch(a.Text(1)),
            "regexFind" => a => Pattern(a.Text(0)).Match(a.Text(1)).Value,
            "regexFindAll" => a =>
                ListOf(
                    Pattern(a.Text(0))
                        .Matches(a.Text(1))
                        .Select(match => match.Value)
                        .Take(a.Int(2) < 0 ? int.MaxValue : a.Int(2))
                ),
            "regexReplaceAll" => a => Replace(a.Text(0), a.Text(1), a.Text(2)),
            "regexReplaceAllLiteral" => a => Pattern(a.Text(0)).Replace(a.Text(1), _ => a.Text(2)),
            "replaceAllRegex" => a => Replace(a.Text(0), a.Text(2), a.Text(1)),
            "regexQuoteMeta" => a => Pattern(@"[\\.+*?()|\[\]{}^$]").Replace(a.Text(0), @"\$0"),
            "joinPath" => a =>
                string.Join('/', Enumerable.Range(0, a.Count).SelectMany(a.Texts).Where(part => part != ""))
                    is { Length: > 0 } path
                    ? Clean(path)
                    : "",
            "clean" or "osClean" => a => Clean(a.Text(0)),
            "base" or "osBase" => a =>
                a.Text(0) == "" ? "."
                : a.Text(0).TrimEnd('/').Split('/')[^1] is { Length: > 0 } last ? last
                : "/",
            "dir" or "osDir" => a => Clean(a.Text(0)[..(a.Text(0).LastIndexOf('/') + 1)]),
            "ext" or "osExt" => a => Path.GetExtension(a.Text(0)),
            "isAbs" or "osIsAbs" => a => Path.IsPathRooted(a.Text(0)),
            _ => null,
        };

    /// <summary>A regular expression in Go's syntax.</summary>
    public static Regex Pattern(string pattern)
    {
        (string Go, string Ours)[] spellings =
        [
            ("(?P<", "(?<"),
            ("[:space:]", @"\s"),
            ("[:blank:]", @" \t"),
            ("[:digit:]", "0-9"),
            ("[:alpha:]", "a-zA-Z"),
            ("[:alnum:]", "a-zA-Z0-9"),
            ("[:upper:]", "A-Z"),
            ("[:lower:]", "a-z"),
            ("[:xdigit:]", "0-9a-fA-F"),
        ];
        pattern = spellings.Aggregate(pattern, (text, pair) => text.Replace(pair.Go, pair.Ours, Exact));
        // Here $ would also match before a last line break.
        if (pattern is [.., not '\\', '$'] && !pattern.Contains("(?m", Exact))
            pattern = pattern[..^1] + @"\z";
        return pattern.Contains("[:", Exact) && pattern.Contains(":]]", Exact)
            ? throw new ArgumentException("this character class is not supported")
            : new(pattern, RegexOptions.None, TimeSpan.FromSeconds(5));
    }

    public static int Bounded(int count) =>
        count <= 1_000_000 ? count : throw new ArgumentException($"{count} is too many");

    private static string Replace(string pattern, string text, string replacement) =>
        Pattern(pattern)
            .Replace(text, match =>
                Pattern(@"\$(?:\$|\{(\w+)\}|(\w+))")
                    .Replace(replacement, group =>
                        group.Value == "$$" ? "$" : match.Groups[group.Groups[1].Value + group.Groups[2].Value].Value
                    )
            );

    private static string Each(GoArguments a, Func<string, string> change) =>
        string.Join(' ', a.All.Where(value => value is not null).Select(Plain).Select(change));

    private static string[] Split(GoArguments a) =>
        a.Text(0) == "" ? [.. a.Text(1).EnumerateRunes().Select(rune => $"{rune}")] : a.Text(1).Split(a.Text(0));

    private static string Indent(GoArguments a) =>
        string.Join('\n', a.Text(1).Split('\n').Select(line => new string(' ', Bounded(a.Int(0))) + line));

    private static string Clean(string path)
    {
        var (names, isRooted) = (new List<string>(), path.StartsWith('/'));
        foreach (var name in path.Split('/').Where(name => name is not ("" or ".")))
        {
            if (name == ".." && names is [.., not ".."])
                names.RemoveAt(names.Count - 1);
            else if (name != ".." || !isRooted)
                names.Add(name);
        }
        return isRooted ? "/" + string.Join('/', names)
            : names.Count == 0 ? "."
            : string.Join('/', names);
    }
}
