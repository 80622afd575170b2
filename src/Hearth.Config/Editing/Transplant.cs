using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Editing;

/// <summary>Edits a text until it says what a tree does, spelling each value as the text that it came from did.</summary>
internal sealed class Transplant(TableNode wanted, IReadOnlyList<MappedText> donors)
{
    /// <summary>The keys to set, or to remove where the value is null.</summary>
    public List<(string[] Path, Node? Value)> EditsFor(MappedText draft) => [.. Edits([], draft.Root, wanted)];

    /// <summary>Null if the editor cannot do it, as for keys that YAML anchors share.</summary>
    public MappedText? Into(MappedText draft)
    {
        try
        {
            foreach (var (path, value) in EditsFor(draft))
            {
                var text = value is null
                    ? ConfigEditor.Remove(draft.Text, draft.FileName, path)
                    : ConfigEditor.Set(draft.Text, draft.FileName, path, value);
                if (MappedText.Read(text, draft.Syntax) is not { } edited)
                    return null;
                draft = value is null ? edited : Spelled(edited, path, value);
            }
            return draft;
        }
        catch (HearthException)
        {
            return null;
        }
    }

    private IEnumerable<(string[] Path, Node? Value)> Edits(string[] path, TableNode have, TableNode want)
    {
        foreach (var key in have.Keys.Where(key => want[key] is null))
            yield return ([.. path, key], null);
        foreach (var (key, value, _) in want.Entries.Where(entry => have[entry.Key]?.SameAs(entry.Value) != true))
        {
            string[] inner = [.. path, key];
            // A table under a TOML header comes key by key, and so gets a header again.
            var isByKey =
                value is TableNode { Count: > 0 }
                && (have[key] is TableNode || (have[key] is null && DonorOf(inner, value) is null));
            foreach (var edit in isByKey ? Edits(inner, have.Table(key), value.AsTable) : [(inner, value)])
                yield return edit;
        }
    }

    private MappedText? DonorOf(string[] path, Node value) =>
        donors.FirstOrDefault(donor => donor.Root.Dig(path)?.SameAs(value) == true && donor.SpanOf(path) is not null);

    private MappedText Spelled(MappedText text, string[] path, Node value)
    {
        if (text.SpanOf(path) is not var (start, keyEnd, end))
            return text;
        var indent = text.Source.Indent(start);
        var spelling =
            DonorOf(path, value) is { } donor ? Copied(donor, path, indent)
            : value is ListNode { Items.Count: > 0 } list && donors.Any(each => TakesLines(each, path))
                ? ItemALine(list, text.Syntax, indent)
            : null;
        return spelling is null ? text : text.Respelled(text.Source.Replace(keyEnd, end, spelling));
    }

    private static string Copied(MappedText donor, string[] path, string indent)
    {
        var (start, keyEnd, end) = donor.SpanOf(path)!.Value;
        var spelling = donor.Text[keyEnd..end].Replace("\r\n", "\n");
        return donor.Syntax == Syntax.Toml
            ? spelling
            : spelling.Replace("\n" + donor.Source.Indent(start), "\n" + indent);
    }

    private static bool TakesLines(MappedText text, string[] path) =>
        text.SpanOf(path) is var (start, _, end) && text.Text.AsSpan(start..end).Contains('\n');

    private static string ItemALine(ListNode list, Syntax syntax, string indent) =>
        syntax switch
        {
            Syntax.Toml =>
                $"= [{string.Concat(list.Items.Select(item => $"\n{indent}  {TomlWriter.Value(item)},"))}\n{indent}]",
            Syntax.Yaml => ":"
                + string.Concat(list.Items.Select(item => $"\n{indent}  -{YamlEditor.Value(item, indent + "  ")}")),
            _ =>
                $": [{string.Join(',', list.Items.Select(item => $"\n{indent}  {JsonEditor.Write(item)}"))}\n{indent}]",
        };
}
