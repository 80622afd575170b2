using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Editing;

/// <summary>A document's text with its tree, and where each key is written.</summary>
internal sealed record MappedText(SourceText Source, Syntax Syntax, TableNode Root)
{
    public string Text => Source.Text;

    /// <summary>A name that tells the editor the syntax.</summary>
    public string FileName => $"text.{Syntax.ToString().ToLowerInvariant()}";

    /// <summary>Null if the text is no table of keys.</summary>
    public static MappedText? Read(string text, Syntax syntax)
    {
        var map = new SourceMap();
        try
        {
            return Documents.Parse(text, "text", syntax, map) is var root && (root is TableNode || root.IsBlank)
                ? new(new(text, map), syntax, root.AsTable)
                : null;
        }
        catch (HearthException)
        {
            return null;
        }
    }

    /// <summary>Another spelling of the same keys. If it says anything else, this one stands.</summary>
    public MappedText Respelled(string text) =>
        text != Text && Read(text, Syntax) is { } other && other.Root.SameAs(Root) ? other : this;

    /// <summary>Where a key and its value are written; null if they are not in one piece.</summary>
    public (int Start, int KeyEnd, int End)? SpanOf(string[] path) =>
        Root.Dig(path[..^1])?.AsTable.Find(path[^1]) is { } entry && Source.Map.Entries.TryGetValue(entry, out var span)
            ? span
            : null;
}
