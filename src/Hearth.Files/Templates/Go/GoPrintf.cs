using System.Text;
using System.Text.RegularExpressions;
using static Hearth.Files.Templates.Go.GoValues;

namespace Hearth.Files.Templates.Go;

internal static partial class GoPrintf
{
    public static string Format(string format, object?[] values)
    {
        var (used, isIndexed) = (0, false);
        var text = Verb()
            .Replace(format, match =>
            {
                if (match.Value == "%%")
                    return "%";
                if (match.Groups["index"] is { Success: true } index)
                    (used, isIndexed) = (int.Parse(index.Value) - 1, true);
                var value =
                    used >= 0 && used < values.Length
                        ? values[used++]
                        : throw new ArgumentException($"no value is left for {match.Value}");
                var flags = match.Groups["flags"].Value;
                var shown = One(
                    match.Value[^1],
                    value,
                    int.TryParse(match.Groups["precision"].Value, out var digits) ? GoText.Bounded(digits) : null
                );
                shown = flags.Contains('+') && IsNumber(value) && Real(value) >= 0 ? "+" + shown : shown;
                var width = int.TryParse(match.Groups["width"].Value, out var wanted) ? GoText.Bounded(wanted) : 0;
                return flags.Contains('-')
                    ? shown.PadRight(width)
                    : shown.PadLeft(width, flags.Contains('0') ? '0' : ' ');
            });
        return isIndexed || used == values.Length
            ? text
            : throw new ArgumentException("there are more values than verbs");
    }

    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => "\a\b\f\n\r\t\v\\\"".IndexOf(c) is >= 0 and var index ? $"\\{"abfnrtv\\\""[index]}"
            : c is < ' ' or '\x7f' ? $"\\x{(int)c:x2}"
            : char.IsControl(c) || (char.IsWhiteSpace(c) && c != ' ') || c is >= '\ue000' and <= '\uf8ff' ? $"\\u{(int)c:x4}"
            : $"{c}"))}\"";

    private static string One(char verb, object? value, int? precision) =>
        verb switch
        {
            's' or 'v' or 't' or 'g' => precision is { } most && value is string text
                ? string.Concat(text.Take(most))
                : Show(value),
            'q' when value is Scriban.Runtime.ScriptArray list =>
                $"[{string.Join(' ', list.Select(Show).Select(Quote))}]",
            'q' => Quote(Show(value)),
            'd' when IsNumber(value) => $"{Whole(value)}",
            'f' => Real(value).ToString($"F{precision ?? 6}"),
            'x' or 'X' when IsNumber(value) => Whole(value).ToString($"{verb}"),
            'x' when value is string bytes => Convert.ToHexStringLower(Encoding.UTF8.GetBytes(bytes)),
            'b' when IsNumber(value) => Convert.ToString(Whole(value), 2),
            'o' when IsNumber(value) => Convert.ToString(Whole(value), 8),
            'c' when IsNumber(value) => char.ConvertFromUtf32((int)Whole(value)),
            _ => throw new ArgumentException($"%{verb} is not supported for a {Kind(value)}"),
        };

    [GeneratedRegex(@"%(?<flags>[-+0]*)(?<width>[0-9]*)(?:\.(?<precision>[0-9]+))?(?:\[(?<index>[0-9]+)\])?.")]
    private static partial Regex Verb();
}
