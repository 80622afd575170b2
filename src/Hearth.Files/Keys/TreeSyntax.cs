using Hearth.Config.Editing;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Files.Keys;

/// <summary>JSON, with or without comments, and TOML. A list is one value.</summary>
internal sealed class TreeSyntax(Syntax syntax) : IKeySyntax
{
    private (string Text, SpelledDocument Document)? last;

    public string Name => syntax == Syntax.Toml ? "toml" : "json";

    public List<Setting> Leaves(string text)
    {
        var document = Read(text);
        return [.. Below(document.Root, [])];

        IEnumerable<Setting> Below(Node node, string[] path) =>
            node is TableNode table
                ? table.Entries.SelectMany(entry => Below(entry.Value, [.. path, entry.Key]))
                : [new(path, document.SpellingOf(node), MeaningOf(node))];
    }

    public Setting? Find(string text, string[] path) =>
        Read(text) is var document && document.Root.Dig(path) is { } value
            ? new(path, document.SpellingOf(value), MeaningOf(value))
            : null;

    public string Set(string text, string[] path, string spelling)
    {
        var document = Read(text);
        for (var length = 1; length < path.Length; length++)
        {
            if (document.Root.Dig(path[..length]) is not (null or TableNode))
                throw HearthException.Invalid(
                    $"'{string.Join('.', path[..length])}' holds a value there, so '{path[^1]}' cannot go inside it"
                );
        }
        return document.With(path, spelling);
    }

    public string Remove(string text, string[] path) => Read(text).Without(path);

    public string Prune(string text, string[] path) =>
        Read(text).Root.Dig(path) is TableNode { Count: 0 } ? Remove(text, path) : text;

    public string Identify(string[] path) => string.Join('\0', path);

    // An app may write the keys of a table inside a list in another order.
    private static string MeaningOf(Node node) => NodeFingerprint.Of(Sorted(node));

    private static Node Sorted(Node node) =>
        node switch
        {
            ListNode list => new ListNode([.. list.Items.Select(Sorted)]),
            TableNode table => new TableNode(
                table
                    .Entries.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                    .Select(entry => entry with { Value = Sorted(entry.Value) })
            ),
            _ => node,
        };

    // One text is asked about once for each key.
    private SpelledDocument Read(string text) =>
        (
            last is { } known && ReferenceEquals(known.Text, text) ? known : (last = (text, new(text, syntax))).Value
        ).Document;
}
