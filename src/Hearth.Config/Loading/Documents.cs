using Hearth.Config.Merging;
using Hearth.Config.Reading;
using Hearth.Config.Schema;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Config.Loading;

/// <summary>Reads TOML, YAML and JSONC into one kind of tree.</summary>
public static class Documents
{
    public static IReadOnlyList<string> Extensions { get; } = [".toml", ".yaml", ".yml", ".json", ".jsonc"];

    public static Syntax? SyntaxOf(string fileName) =>
        Path.GetExtension(fileName).ToLowerInvariant() switch
        {
            ".toml" => Syntax.Toml,
            ".yaml" or ".yml" => Syntax.Yaml,
            ".json" or ".jsonc" => Syntax.Json,
            _ => null,
        };

    /// <summary>Reads a file and checks it against a shape: by default, that of <c>hearth.toml</c>.</summary>
    public static TableNode Load(AbsPath file, Shape? shape = null) => Check(Read(file), shape);

    /// <summary>Checks a tree against a shape: by default, that of <c>hearth.toml</c>.</summary>
    public static TableNode Check(Node document, Shape? shape = null)
    {
        if (document is TableNode { Count: 0 } || document.IsBlank)
            return TableNode.Empty;
        // A newer file would otherwise fail on whichever new key came first.
        if (document.AsTable["format"] is { } format && shape is null or RecordShape)
            RootSchema.RefuseNewerFormat(format);
        Validator.Check(document, shape ?? RootSchema.Repository);
        return document.AsTable;
    }

    /// <summary>One document that says what these say in turn. Their conditions stay undecided.</summary>
    public static TableNode Join(IEnumerable<TableNode> documents) =>
        documents.Aggregate(TableNode.Empty, (lower, upper) =>
            Merger.Merge(lower, upper, RootSchema.Repository).AsTable
        );

    /// <summary>Reads a file of any shape. Its name tells the syntax, unless one is given.</summary>
    public static Node Read(AbsPath file, Syntax? syntax = null)
    {
        var status = FileSystem.Follow(file);
        if (!status.IsFile)
            throw HearthException.Invalid(status.Exists ? "this is not a file" : "no such file", new(file.Value));
        if (status.Size == 0)
            return TableNode.Empty;
        CheckSize(status.Size, file.Value);
        try
        {
            return Parse(File.ReadAllBytes(file.Value), file.Value, syntax);
        }
        catch (UnauthorizedAccessException)
        {
            throw HearthException.Invalid("no permission to read this file", new(file.Value));
        }
    }

    /// <summary>Reads another tool's file. One that is neither TOML nor JSON by name is YAML, and may repeat a key.</summary>
    public static Node ReadForeign(AbsPath file)
    {
        if (SyntaxOf(file.Name) is Syntax.Toml or Syntax.Json || !FileSystem.IsFile(file))
            return WithoutZeros(Read(file));
        CheckSize(FileSystem.Follow(file).Size, file.Value);
        var text = FileSystem.TryReadText(file) ?? "";
        var document = new YamlReader(text, file.Value, null) { AllowsRepeats = true }.Read();
        if (StrayBytes.AreIn(text))
            Typography.RefuseGuessedLetters(document);
        return WithoutZeros(document);
    }

    /// <summary>Reads bytes in whichever Unicode encoding they were saved.</summary>
    public static Node Parse(ReadOnlySpan<byte> bytes, string file, Syntax? syntax = null)
    {
        CheckSize(bytes.Length, file);
        var decoded = EncodedText.Decode(bytes);
        if (decoded.IsBinary)
            throw HearthException.Invalid(
                "this is not a text file, or it is damaged: it holds a zero byte",
                new(file, decoded.Text.AsSpan(0, decoded.Text.IndexOf('\0')).Count('\n') + 1)
            );
        var document = Parse(decoded.Text, file, syntax);
        if (decoded.IsLegacy)
            Typography.RefuseGuessedLetters(document);
        return document;
    }

    /// <param name="file">Names the text in errors, and tells the syntax unless one is given.</param>
    public static Node Parse(string text, string file, Syntax? syntax = null) =>
        Parse(text, file, syntax ?? RequireSyntax(file), null);

    /// <summary>Reads an app's settings. Of a key that JSON or YAML has twice the later counts; TOML forbids that.</summary>
    public static Node ParseSettings(string text, string file, Syntax syntax) =>
        Parse(text, file, syntax, null, allowsRepeats: true);

    /// <summary>Where the first table of a TOML text starts; null if it has none, or cannot be read.</summary>
    public static int? FirstTomlHeader(string text)
    {
        var map = new SourceMap();
        try
        {
            Parse(text, "text", Syntax.Toml, map);
            return map.Statements.Find(statement => statement.Scope > 0)?.Start;
        }
        catch (HearthException)
        {
            return null;
        }
    }

    internal static Syntax RequireSyntax(string file) =>
        SyntaxOf(file)
        ?? throw HearthException.Invalid($"the name must end in {Words.List(Extensions, "or")}", new(file));

    internal static Node Parse(string text, string file, Syntax syntax, SourceMap? map, bool allowsRepeats = false)
    {
        if (!text.Contains('\n'))
            text = text.Replace('\r', '\n');
        if (text.StartsWith("```", StringComparison.Ordinal))
            throw HearthException.Invalid(
                "a Markdown code fence was pasted along",
                new(file, 1, 1),
                "delete the lines with ```"
            );
        return syntax switch
        {
            Syntax.Toml => new TomlReader(text, file, map).Read(),
            Syntax.Yaml => new YamlReader(text, file, map) { AllowsRepeats = allowsRepeats }.Read(),
            _ => new JsonReader(text, file, map) { AllowsRepeats = allowsRepeats }.Read(),
        };
    }

    private static Node WithoutZeros(Node node)
    {
        if (node.AsTable.Keys.Append(node.AsText).Any(text => text?.Contains('\0') == true))
            throw HearthException.Invalid("this holds a zero character, which no path or command can", node.At);
        foreach (var inner in node is ListNode list ? list.Items : node.AsTable.Entries.Select(entry => entry.Value))
            WithoutZeros(inner);
        return node;
    }

    private static void CheckSize(long bytes, string file)
    {
        if (bytes > Limits.Bytes)
            throw HearthException.Invalid($"too large: the limit for a config is {Limits.Bytes >> 20} MiB", new(file));
    }
}
