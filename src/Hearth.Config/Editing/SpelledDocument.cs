using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Editing;

/// <summary>A TOML or JSON text whose values can be read and replaced exactly as they are spelled.</summary>
public sealed class SpelledDocument
{
    private readonly SourceMap map = new();
    private readonly string text;
    private readonly Syntax syntax;

    public SpelledDocument(string text, Syntax syntax)
    {
        (this.text, this.syntax) = (text, syntax);
        Root =
            Documents.Parse(text, Name, syntax, map, allowsRepeats: true) as TableNode
            ?? throw HearthException.Invalid("the top level is not a table of keys");
    }

    public TableNode Root { get; }

    private string Name => syntax == Syntax.Toml ? "text.toml" : "text.jsonc";

    public string SpellingOf(Node value) =>
        map.Values.TryGetValue(value, out var span) ? text[span.Start..span.End] : TomlWriter.Value(value);

    public string Without(IReadOnlyList<string> path) => ConfigEditor.Remove(text, Name, path, allowsRepeats: true);

    public string With(IReadOnlyList<string> path, string spelling)
    {
        // The editor finds the place; the spelling then takes the place of a stand-in.
        if (Root.Dig(path) is not { } value || !map.Values.TryGetValue(value, out var span))
            return new SpelledDocument(
                ConfigEditor.Set(text, Name, path, new ScalarNode("x"), allowsRepeats: true),
                syntax
            ).With(path, spelling);
        return new SourceText(text, map).Replace(span.Start, span.End, spelling.Replace("\r\n", "\n"));
    }
}
