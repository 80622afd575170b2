using System.Text;
using System.Text.Json;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Config.Reading;

/// <summary>Reads JSON with comments and trailing commas.</summary>
internal sealed class JsonReader(string text, string file, SourceMap? map)
{
    private readonly byte[] bytes = Encoding.UTF8.GetBytes(text);

    // The reader counts bytes and people count characters; this cursor only moves forward.
    private int byteOffset;
    private int offset;
    private int line = 1;
    private int lineStart;
    private int values;
    private int listItems;

    /// <summary>Of a key written twice the later counts, as it does in editors and in JavaScript.</summary>
    public bool AllowsRepeats { get; init; }

    public Node Read()
    {
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            AllowMultipleValues = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.Depth + 2,
        };
        var reader = new Utf8JsonReader(bytes, options);
        try
        {
            if (!reader.Read())
                return TableNode.Empty;
            var root = Value(ref reader);
            return reader.Read()
                ? throw HearthException.Invalid("more follows the end of the document", MoveTo(reader.TokenStartIndex))
                : root;
        }
        catch (JsonException error)
        {
            throw Explain(error);
        }
        catch (InvalidOperationException)
        {
            throw HearthException.Invalid(
                "this string has half of a \\u surrogate pair",
                MoveTo(reader.TokenStartIndex)
            );
        }
    }

    private Node Value(ref Utf8JsonReader reader)
    {
        var at = MoveTo(reader.TokenStartIndex);
        var start = offset;
        Limits.CheckDepth(reader.CurrentDepth, at);
        Limits.CheckValues(++values, at);
        Node value = reader.TokenType switch
        {
            JsonTokenType.StartObject => Table(ref reader, at),
            JsonTokenType.StartArray => List(ref reader, at),
            JsonTokenType.String => new ScalarNode(reader.GetString()!, ScalarKind.Text, at),
            JsonTokenType.Number => new ScalarNode(Encoding.UTF8.GetString(reader.ValueSpan), ScalarKind.Number, at),
            JsonTokenType.Null => new ScalarNode("null", ScalarKind.Null, at),
            var flag => ScalarNode.Of(flag == JsonTokenType.True, at),
        };
        MoveTo(reader.BytesConsumed);
        map?.Values[value] = (start, offset);
        return value;
    }

    private TableNode Table(ref Utf8JsonReader reader, Location at)
    {
        var table = new TableNode(at);
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var (key, keyAt) = (reader.GetString()!, MoveTo(reader.TokenStartIndex));
            var keyStart = offset;
            var keyEnd = keyStart + Encoding.UTF8.GetCharCount(reader.ValueSpan) + "\"\"".Length;
            reader.Read();
            var entry = new Entry(key, Value(ref reader), keyAt);
            if (!table.TryAdd(entry))
            {
                if (!AllowsRepeats)
                    throw TomlReader.Twice(table, key, keyAt);
                map?.Hidden.Add((table, table.Find(key)!));
                table.Set(entry);
            }
            Limits.CheckEntries(table.Count, keyAt);
            map?.Entries[entry] = (keyStart, keyEnd, offset);
        }
        return table;
    }

    private ListNode List(ref Utf8JsonReader reader, Location at)
    {
        var items = new List<Node>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(Value(ref reader));
            Limits.CheckEntries(++listItems, at);
        }
        return new(items, at);
    }

    private Location MoveTo(long target)
    {
        var end = offset + Encoding.UTF8.GetCharCount(bytes.AsSpan(byteOffset..(int)target));
        var passed = text.AsSpan(offset..end);
        if (passed.LastIndexOf('\n') is >= 0 and var last)
            (line, lineStart) = (line + passed.Count('\n'), offset + last + 1);
        (byteOffset, offset) = ((int)target, end);
        return new(file, line, offset - lineStart + 1);
    }

    private HearthException Explain(JsonException error)
    {
        var start = 0;
        for (var i = 0; i < error.LineNumber; i++)
            start += bytes.AsSpan(start).IndexOf((byte)'\n') + 1;
        var at = MoveTo(Math.Clamp(start + (error.BytePositionInLine ?? 0), byteOffset, bytes.Length));
        var found = offset < text.Length ? text[offset] : '\0';
        var cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
        return Typography.Explain(found, at)
            ?? Typography.ExplainLine(text.AsSpan(lineStart..offset), at)
            ?? HearthException.Invalid(
                found switch
                {
                    '\0' => "the file ends before every quote and bracket is closed",
                    '\'' => "JSON strings need double quotes",
                    '\r' or '\n' => "this string has no closing quote",
                    _ when cause.Contains("leading zero", StringComparison.Ordinal) =>
                        "a number that starts with 0 needs quotes in JSON",
                    _ => $"invalid JSON: {cause}",
                },
                at
            );
    }
}
