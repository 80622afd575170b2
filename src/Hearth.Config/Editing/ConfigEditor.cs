using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Config.Editing;

/// <summary>Changes one key in a config's text, and leaves comments, order and layout as they are.</summary>
public static class ConfigEditor
{
    /// <summary>The bytes that a file would have after a change to its text. An absent file counts as empty.</summary>
    public static byte[] Edit(AbsPath file, Func<string, string> change)
    {
        if (FileSystem.TryRead(file) is not { } bytes)
            return EncodedText.Empty.Encode(change(""));
        var decoded = EncodedText.Decode(bytes);
        return decoded.Encode(change(decoded.Text));
    }

    /// <param name="file">Tells the syntax, and names the text in errors.</param>
    /// <param name="allowsRepeats">For an app's settings: of a key that is written twice, the later is changed.</param>
    public static string Set(
        string text,
        string file,
        IReadOnlyList<string> path,
        Node value,
        bool allowsRepeats = false
    ) => Change(text, file, [.. path], value, allowsRepeats);

    /// <summary>Sets each key of a table. In TOML, one that is new becomes a section at the end, if the text allows that.</summary>
    public static string SetAll(string text, string file, string[] path, TableNode values)
    {
        var syntax = Documents.RequireSyntax(file);
        var root = Documents.Parse(text, file, syntax).AsTable;
        if (syntax == Syntax.Toml && root.Dig(path) is null)
        {
            var lines = values.Entries.Select(entry =>
                $"{TomlWriter.Path([entry.Key])} = {TomlWriter.Spread(entry.Value)}\n"
            );
            var gap =
                text.Length == 0 ? ""
                : text.EndsWith('\n') ? "\n"
                : "\n\n";
            var section = $"{gap}[{TomlWriter.Path(path)}]\n{string.Concat(lines)}".ReplaceLineEndings(
                text.Contains("\r\n") ? "\r\n" : "\n"
            );
            if (Says(text + section, file, syntax, Changed(root, path, values)))
                return text + section;
        }
        return values.Entries.Aggregate(text, (changed, entry) =>
            Set(changed, file, [.. path, entry.Key], entry.Value)
        );
    }

    /// <summary>Sets a list that the user may have laid out and commented, and keeps both.</summary>
    public static string SetList(string text, string file, string[] path, ListNode list)
    {
        var (plain, syntax) = (Set(text, file, path, list), Documents.RequireSyntax(file));
        return
            plain != text
            && (MappedText.Read(text, syntax), MappedText.Read(syntax == Syntax.Toml ? "" : "{}", syntax))
                is ({ } before, { } blank)
            && new Transplant(Changed(before.Root, path, list), [before]).Into(before) is { } after
            ? CommentMerge.Into(after, common: blank, mine: before, theirs: blank).Text
            : plain;
    }

    /// <summary>The text without a key; the same text if it has none.</summary>
    public static string Remove(string text, string file, IReadOnlyList<string> path, bool allowsRepeats = false) =>
        Change(text, file, [.. path], null, allowsRepeats);

    /// <summary>A tree with one key set, or removed by null.</summary>
    internal static TableNode Changed(TableNode table, ReadOnlySpan<string> path, Node? value) =>
        path.Length > 1 ? table.With(new(path[0], Changed(table.Table(path[0]), path[1..], value)))
        : value is null ? table.Without(path[0])
        : table.With(new(path[0], value));

    private static string Change(string text, string file, string[] path, Node? value, bool allowsRepeats)
    {
        var (syntax, map) = (Documents.RequireSyntax(file), new SourceMap());
        if (Documents.Parse(text, file, syntax, map, allowsRepeats) is not TableNode root)
            throw HearthException.Invalid("the file must be a table", new(file));
        var present = root.Dig(path);
        if (value is null ? present is null : present?.SameAs(value) == true)
            return text;

        var source = new SourceText(text, map);
        var edited = syntax switch
        {
            Syntax.Toml => new TomlEditor(source, file).Change(root, path, value),
            Syntax.Yaml => new YamlEditor(source).Change(root, path, value),
            _ => JsonEditor.Change(source, root, path, value),
        };
        // Taking a key out uncovers the one that it hid.
        var table = root.Dig(path[..^1]);
        var uncovered = map
            .Hidden.FindLast(each => ReferenceEquals(each.Table, table) && each.Entry.Key == path[^1])
            .Entry;
        return Says(edited, file, syntax, Changed(root, path, value ?? uncovered?.Value))
            ? edited
            : throw HearthException.Invalid(
                $"cannot change '{string.Join('.', path)}' without changing other keys",
                present?.At ?? new(file),
                "edit the file by hand; the key may be shared through a YAML anchor"
            );
    }

    private static bool Says(string text, string file, Syntax syntax, TableNode expected)
    {
        try
        {
            return Essence(Documents.ParseSettings(text, file, syntax)).SameAs(Essence(expected));
        }
        catch (HearthException)
        {
            return false;
        }
    }

    // A table that has lost its last key may be left empty, blank or gone.
    private static Node Essence(Node node) =>
        node is TableNode table
            ? new TableNode(
                table
                    .Entries.Select(entry =>
                        entry.Value is TableNode ? entry with { Value = Essence(entry.Value) } : entry
                    )
                    .Where(entry => entry.Value is not (TableNode { Count: 0 } or { IsBlank: true }))
            )
            : node;
}
