using System.Text;
using Hearth.Config.Reading;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

/// <summary>Writes a tree as TOML 1.0, laid out as a person would.</summary>
public static class TomlWriter
{
    private const int Width = 110;

    public static string Write(TableNode root)
    {
        var text = new StringBuilder();
        Section(text, root, []);
        return text.ToString();
    }

    public static string Path(IEnumerable<string> keys) => string.Join('.', keys.Select(Key));

    /// <summary>A value on one line. TOML has no null, so a blank one becomes empty text.</summary>
    public static string Value(Node node) =>
        node switch
        {
            ListNode list => $"[{string.Join(", ", list.Items.Select(Value))}]",
            TableNode { All.Count: 0 } => "{}",
            TableNode table =>
                $"{{ {string.Join(", ", table.All.Select(entry => $"{Key(entry.Key)} = {Value(entry.Value)}"))} }}",
            { IsBlank: true } => "\"\"",
            _ => Quoting.Bare(node) ?? Text(node.AsText!),
        };

    private static void Section(StringBuilder text, TableNode table, string[] path)
    {
        bool WantsSection(Entry entry) =>
            entry.Value is TableNode inner
            && (
                path.Length == 0
                || (path.Length == 1 && path[0] is "profiles" or "hosts")
                || Key(entry.Key).Length + Value(inner).Length > Width
            );

        // Sections follow all plain keys, so where order matters only the last entries can be sections.
        var last = table
            .All.Reverse()
            .TakeWhile(entry => entry.Value is TableNode)
            .Reverse()
            .SkipWhile(entry => !WantsSection(entry))
            .ToHashSet();
        var isSection = table.All.ToLookup(entry =>
            path is [.., "scripts" or "packages" or "env"] ? last.Contains(entry) : WantsSection(entry)
        );
        if (path.Length > 0 && (isSection[false].Any() || table.All.Count == 0))
            text.Append(text.Length > 0 ? "\n" : "").Append($"[{Path(path)}]\n");
        foreach (var entry in isSection[false])
            text.Append($"{Key(entry.Key)} = {Spread(entry.Value)}\n");
        foreach (var entry in isSection[true])
            Section(text, entry.Value.AsTable, [.. path, entry.Key]);
    }

    /// <summary>A value that has lines to itself, and may take several.</summary>
    internal static string Spread(Node node) =>
        node switch
        {
            ListNode list when Value(list).Length > Width =>
                $"[\n{string.Concat(list.Items.Select(item => $"  {Value(item)},\n"))}]",
            ScalarNode { Text: var text }
                when text.Contains('\n')
                    && !text.Contains("'''", StringComparison.Ordinal)
                    && !text.Any(c => char.IsControl(c) && c is not ('\n' or '\t')) => $"'''\n{text}'''",
            _ => Value(node),
        };

    private static string Key(string key) =>
        key.Length > 0 && !key.AsSpan().ContainsAnyExcept(TomlScanner.BareKey) ? key : Quoting.Double(key);

    private static string Text(string text) =>
        text.AsSpan().ContainsAny('"', '\\') && !text.Any(c => c == '\'' || char.IsControl(c))
            ? $"'{text}'"
            : Quoting.Double(text);
}
