using System.Text.RegularExpressions;

namespace Hearth.Layouts.Translating;

internal static partial class Regexes
{
    /// <summary>Globs of which one matches just where a simple regular expression does; null for any other.</summary>
    public static List<string>? AsGlobs(string expression)
    {
        if (expression.Count('|') > 12)
            return null;
        var choices = Group().Match(expression) is { Success: true } group
            ? group
                .Groups[1]
                .Value.Split('|')
                .Select(choice => expression[..group.Index] + choice + expression[(group.Index + group.Length)..])
            : expression.Split('|');
        var all = choices.ToList();
        if (all[0] != expression)
            return all.Select(AsGlobs).ToList() is var lists && lists.Contains(null)
                ? null
                : [.. lists.SelectMany(list => list!)];
        var body = expression.TrimStart('^').TrimEnd('$');
        if (string.Concat(Piece().Matches(body)) != body)
            return null;
        var glob = Piece()
            .Replace(body, piece => piece.Value switch
                {
                    ".*" => "*",
                    ".+" => "?*",
                    "." => "?",
                    @"\d" => "[0-9]",
                    ['\\', var c] => $"{c}",
                    var same => same,
                });
        return
        [
            (expression.StartsWith('^') ? "" : "*")
                + glob
                + (expression.EndsWith('$') || glob.EndsWith('*') ? "" : "*"),
        ];
    }

    [GeneratedRegex(@"\((?:\?:)?([^()?]*)\)(?![?*+{])")]
    private static partial Regex Group();

    [GeneratedRegex(@"\.[*+]?|\\[d.-]|\[[\w-]+\]|[\w /=-]")]
    private static partial Regex Piece();
}
