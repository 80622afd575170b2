using System.Text.RegularExpressions;
using Hearth.Config.Patterns;

namespace Hearth.Layouts.Scripts;

/// <summary>Works out what stands between <c>${</c> and <c>}</c>.</summary>
internal sealed partial class Parameters(ScriptState state, Expansion expansion)
{
    private const int LongestSearched = 1024;

    private static List<string> Unknown => [$"{ScriptState.Unknown}"];

    public List<string> Values(string text)
    {
        // zsh's names for the file that is being read.
        if (text is "(%):-%N" or "(%):-%x")
            return [state["BASH_SOURCE"] ?? ""];
        if (Parts().Match(text) is not { Success: true } parts)
            return Unknown;
        var (sign, name, index, rest) = (
            parts.Groups[1].Value,
            parts.Groups[2].Value,
            parts.Groups[3],
            parts.Groups[4].Value
        );
        var isList = name is "@" or "*" || index.Value is "@" or "*";
        List<string> values =
            name is ['$', _, ..] ? [expansion.Text(name)]
            : isList ? [.. state.Items(name).Select(item => sign == "!" ? item.Key : item.Value)]
            : index.Success && KeyFor(name, index.Value) is var key
                ? ScriptState.IsKnown(key)
                        ? [.. state.Items(name).Where(item => item.Key == key).Select(item => item.Value)]
                    : Unknown
            : state[sign == "!" ? state[name] ?? "" : name] is { } value ? [value]
            : [];
        if (sign == "#")
            return values.TrueForAll(ScriptState.IsKnown)
                ? [$"{(isList ? values.Count : values.Sum(each => each.Length))}"]
                : Unknown;
        var changed = Defaulted(name, values, rest) ?? values.ConvertAll(each => Changed(each, rest));
        return name == "*" || index.Value == "*" ? [string.Join(' ', changed)] : changed;
    }

    // A bare name is a variable, but the 0 of ${BASH_SOURCE[0]} is not $0.
    private string KeyFor(string name, string index) =>
        int.TryParse(index, out _) ? index
        : state.Items(name) is [{ Key: "0" }, ..] && expansion.Number(index) is { } number ? $"{number}"
        : state[index] ?? expansion.Text(index);

    private List<string>? Defaulted(string name, List<string> values, string operation)
    {
        var bare = operation.StartsWith(':') ? operation[1..] : operation;
        if (bare is not ['-' or '=' or '+' or '?', .. var other])
            return null;
        var isSet = values.Count > 0 && (bare == operation || values is not [""]);
        if (bare[0] == '?' || isSet != (bare[0] == '+'))
            return bare[0] == '+' ? [] : values;
        var text = expansion.Text(other);
        if (bare[0] == '=')
            state[name] = text;
        return [text];
    }

    private string Changed(string value, string operation) =>
        operation switch
        {
            "" => value,
            _ when !ScriptState.IsKnown(value) || value.Length > LongestSearched => Unknown[0],
            ['#', '#', .. var pattern] => WithoutStart(value, pattern, longest: true),
            ['#', .. var pattern] => WithoutStart(value, pattern, longest: false),
            ['%', '%', .. var pattern] => WithoutEnd(value, pattern, longest: true),
            ['%', .. var pattern] => WithoutEnd(value, pattern, longest: false),
            ['/', .. var rest] => Replaced(value, rest),
            ",," => value.ToLowerInvariant(),
            "^^" => value.ToUpperInvariant(),
            [':', 'A' or 'a', .. var rest] => Changed(
                ScriptFiles.PathOf(value, state.Folder)?.Value ?? Unknown[0],
                rest
            ),
            [':', 'h', .. var rest] => Changed(Utilities.FolderOf(value), rest),
            [':', 't', .. var rest] => Changed(Utilities.NameOf(value), rest),
            [':', 'r', .. var rest] => Changed(Path.ChangeExtension(value, null), rest),
            _ => operation.Split(':') switch
            {
                ["", var from] when int.TryParse(from, out var start) && start >= 0 => string.Concat(value.Skip(start)),
                ["", var from, var length]
                    when int.TryParse(from, out var start) && int.TryParse(length, out var count) => string.Concat(
                    value.Skip(start).Take(count)
                ),
                _ => Unknown[0],
            },
        };

    private string WithoutStart(string value, string word, bool longest)
    {
        var pattern = expansion.Pattern(word);
        var ends = Enumerable.Range(0, value.Length + 1).Where(end => Glob.Matches(pattern, value.AsSpan(0, end)));
        return value[(longest ? ends.LastOrDefault() : ends.FirstOrDefault())..];
    }

    private string WithoutEnd(string value, string word, bool longest)
    {
        var pattern = expansion.Pattern(word);
        var starts = Enumerable.Range(0, value.Length + 1).Where(start => Glob.Matches(pattern, value.AsSpan(start)));
        return value[..(longest ? starts.FirstOrDefault(value.Length) : starts.LastOrDefault(value.Length))];
    }

    private string Replaced(string value, string operation)
    {
        var parts = Replacement().Match(operation).Groups;
        var (how, old, with) = (parts[1].Value, expansion.Pattern(parts[2].Value), expansion.Text(parts[3].Value));
        if (Field.HasWildcard(old) || (old = Field.Unescape(old)) is "" && how is "" or "/")
            return Unknown[0];
        var at =
            how == "%"
                ? value.LastIndexOf(old, StringComparison.Ordinal)
                : value.IndexOf(old, StringComparison.Ordinal);
        return how == "/" ? value.Replace(old, with)
            : at < 0 || (how == "#" && at > 0) || (how == "%" && at + old.Length < value.Length) ? value
            : value[..at] + with + value[(at + old.Length)..];
    }

    [GeneratedRegex(@"^([#!](?=[\w@*]))?(\w+|[-@*#?$!](?!\{)|\$\{.*\})(?:\[([^\]]*)\])?(.*)$", RegexOptions.Singleline)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^([/#%]?)((?:\\.|[^/])*)/?(.*)$", RegexOptions.Singleline)]
    private static partial Regex Replacement();
}
