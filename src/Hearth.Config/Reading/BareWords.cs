using System.Buffers;
using System.Globalization;
using Hearth.Config.Tree;

namespace Hearth.Config.Reading;

/// <summary>Tells what kind of scalar a word without quotes is.</summary>
internal static class BareWords
{
    private static readonly SearchValues<char> NumberOrDate = SearchValues.Create("0123456789abcdefABCDEFxoTtZz_+-.: ");

    /// <summary>Null if the word needs quotes. Beyond TOML itself, <c>0600</c> and <c>1.2.3</c> pass as text.</summary>
    public static ScalarKind? KindInToml(ReadOnlySpan<char> word) =>
        word is "true" or "false" ? ScalarKind.Boolean
        : IsDecimal(word) ? ScalarKind.Number
        : word.TrimStart("+-") is "inf" or "nan" || IsOtherNumberOrDate(word) ? ScalarKind.Text
        : null;

    public static ScalarKind KindInYaml(string word) =>
        word switch
        {
            "true" or "True" or "TRUE" or "false" or "False" or "FALSE" => ScalarKind.Boolean,
            "" or "~" or "null" or "Null" or "NULL" => ScalarKind.Null,
            _ => IsDecimal(word) ? ScalarKind.Number : ScalarKind.Text,
        };

    // Only what all three syntaxes accept as a number, so that one can be written back without quotes.
    private static bool IsDecimal(ReadOnlySpan<char> word) =>
        (word is ['-', .. var rest] ? rest : word) is [>= '0' and <= '9', ..] and not ['0', >= '0' and <= '9', ..]
        && char.IsAsciiDigit(word[^1])
        && !word.Contains(".e", StringComparison.OrdinalIgnoreCase)
        && double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool IsOtherNumberOrDate(ReadOnlySpan<char> word) =>
        word.TrimStart("+-") is [>= '0' and <= '9', ..]
        && !word.ContainsAnyExcept(NumberOrDate)
        && (!word.Contains(' ') || (word.Count(' ') == 1 && word.Length > 11 && word[10] == ' '));
}
