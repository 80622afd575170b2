using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Files.Keys;

/// <summary>Keys of a YAML file whose values are text. A value's spelling is that text; the editor quotes it.</summary>
internal sealed class YamlSyntax : IKeySyntax
{
    private const string FileName = "text.yaml";

    public string Name => "yaml";

    public List<Setting> Leaves(string text) => [.. Below(Read(text), [])];

    public Setting? Find(string text, string[] path) =>
        Read(text).Dig(path) is { } value ? SettingOf(path, value) : null;

    public string Set(string text, string[] path, string spelling) =>
        ConfigEditor.Set(text, FileName, path, new ScalarNode(spelling), allowsRepeats: true);

    public string Remove(string text, string[] path) => ConfigEditor.Remove(text, FileName, path, allowsRepeats: true);

    public string Prune(string text, string[] path) =>
        Read(text).Dig(path) is TableNode { Count: 0 } or { IsBlank: true } ? Remove(text, path) : text;

    public string Identify(string[] path) => string.Join('\0', path);

    private static TableNode Read(string text) =>
        Documents.ParseSettings(text, FileName, Syntax.Yaml) is var root && (root is TableNode || root.IsBlank)
            ? root.AsTable
            : throw HearthException.Invalid("the top level is not a map of keys");

    private static IEnumerable<Setting> Below(Node node, string[] path) =>
        node is TableNode table
            ? table.Entries.SelectMany(entry => Below(entry.Value, [.. path, entry.Key]))
            : [SettingOf(path, node)];

    private static Setting SettingOf(string[] path, Node value) =>
        new(path, value.AsText ?? "", value.AsText ?? "\0table");
}
