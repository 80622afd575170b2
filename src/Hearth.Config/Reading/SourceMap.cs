using Hearth.Config.Tree;

namespace Hearth.Config.Reading;

/// <summary>Where in the text each part of a tree is. Readers fill one in only for the editor.</summary>
internal sealed class SourceMap
{
    /// <summary>The text of each value. A TOML table made by a header or a dotted key has none.</summary>
    public Dictionary<Node, (int Start, int End)> Values { get; } = [];

    /// <summary>The text of each key with its value.</summary>
    public Dictionary<Entry, (int Start, int KeyEnd, int End)> Entries { get; } =
        new(ReferenceEqualityComparer.Instance);

    /// <summary>The entries that a later one with the same key hides, with their tables.</summary>
    public List<(TableNode Table, Entry Entry)> Hidden { get; } = [];

    public List<TomlStatement> Statements { get; } = [];
}

/// <summary>A TOML header or assignment.</summary>
/// <param name="Path">Its keys from the root.</param>
/// <param name="Scope">How many of them come from the header.</param>
internal sealed record TomlStatement(string[] Path, int Scope, int Start, int End);
