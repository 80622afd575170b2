using Hearth.Config.Tree;
using Hearth.Host;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Hearth.Config.Reading;

/// <summary>Reads one YAML document, with anchors and <c>&lt;&lt;</c> merges.</summary>
internal sealed class YamlReader(string text, string file, SourceMap? map)
{
    private const int ManyEntries = 10_000;

    private readonly Parser parser = new(new StringReader(text));

    // An anchored value is shared, not copied, but each use counts towards the limits as if it were.
    private readonly Dictionary<AnchorName, (Node Node, long Values, long Characters, int Height)> anchors = [];
    private long values;
    private int listItems;
    private long characters;
    private int deepest;
    private int lastEnd;

    /// <summary>Of a key written twice the later counts, as it does for most other tools.</summary>
    public bool AllowsRepeats { get; init; }

    public Node Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            Node? root = null;
            while (parser.TryConsume<DocumentStart>(out var start))
            {
                var document = Value(0);
                if (!document.IsBlank)
                    root = root is null ? document : throw Invalid("a second YAML document starts here", start.Start);
                parser.Consume<DocumentEnd>();
            }
            return root ?? TableNode.Empty;
        }
        catch (YamlException error)
        {
            throw Explain(error.Message, error.Start, error.End);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner fails this way on some unclosed brackets and impossible escapes.
            var near = parser.Current?.End ?? Mark.Empty;
            throw Explain("a bracket, a quote or an escape after this point is not complete", near, near);
        }
    }

    private Node Value(int depth)
    {
        var next = parser.Consume<ParsingEvent>();
        var at = At(next.Start);
        if (next is AnchorAlias alias)
            return Reuse(alias, depth);

        var before = (values, characters, deepest);
        Limits.CheckDepth(deepest = depth, at);
        Limits.CheckValues(++values, at);
        Node node = next switch
        {
            Scalar scalar => Scalar(scalar, at),
            SequenceStart list => List(list, at, depth),
            MappingStart table => Table(table, at, depth),
            _ => throw Invalid("a value is missing", next.Start),
        };
        if (next is NodeEvent { Anchor: { IsEmpty: false } anchor })
            anchors[anchor] = (node, values - before.values, characters - before.characters, deepest - depth);
        deepest = Math.Max(deepest, before.deepest);
        map?.Values[node] = ((int)next.Start.Index, lastEnd);
        return node;
    }

    private Node Reuse(AnchorAlias alias, int depth)
    {
        if (!anchors.TryGetValue(alias.Value, out var anchored))
            throw Invalid(
                $"no anchor named '{alias.Value}' is complete before here; text that starts with * needs quotes",
                alias.Start
            );
        (values, characters) = (values + anchored.Values, characters + anchored.Characters);
        if (values > Limits.Values || characters > Limits.Bytes)
            throw Invalid(
                $"anchors expand past the limit of {Limits.Values:N0} values or {Limits.Bytes >> 20} MiB",
                alias.Start
            );
        Limits.CheckDepth(deepest = Math.Max(deepest, depth + anchored.Height), At(alias.Start));
        lastEnd = (int)alias.End.Index;
        return anchored.Node;
    }

    private ScalarNode Scalar(Scalar scalar, Location at)
    {
        var value = scalar.Value;
        characters += value.Length;
        // The marks of a block scalar take in the blank lines after it.
        lastEnd = text.AsSpan(0, Math.Min((int)scalar.End.Index, text.Length)).TrimEnd().Length;
        if (scalar.Tag is { IsEmpty: false, IsGlobal: false })
            throw Invalid("text that starts with ! needs quotes in YAML", scalar.Start);
        if (scalar.Style != ScalarStyle.Plain || scalar.Tag == "tag:yaml.org,2002:str")
            return new(value, ScalarKind.Text, at);
        // To YAML these are letters, so the value would silently be wrong.
        if (value.Length > 0 && Typography.Explain(value[0], at) is { } pasted)
            throw pasted;
        if (value.IndexOf(":\u00a0", StringComparison.Ordinal) is >= 0 and var colon)
            throw Typography.Explain('\u00a0', at with { Column = at.Column + colon + 1 })!;
        return new(value, BareWords.KindInYaml(value), at) { IsBare = true };
    }

    private ListNode List(SequenceStart start, Location at, int depth)
    {
        var items = new List<Node>();
        while (!TakeEnd<SequenceEnd>(start.Style == SequenceStyle.Flow))
        {
            items.Add(Value(depth + 1));
            Limits.CheckEntries(++listItems, at);
        }
        return new(items, at);
    }

    private TableNode Table(MappingStart start, Location at, int depth)
    {
        var table = new TableNode(at);
        var inherited = new List<Node>();
        while (!TakeEnd<MappingEnd>(start.Style == MappingStyle.Flow))
        {
            var first = parser.Current!;
            if (Value(depth + 1) is not ScalarNode key)
                throw Invalid("a key must be text; a value that starts with { or [ needs quotes", first.Start);
            var keyEnd = lastEnd;
            values--;
            var entry = new Entry(key.Text, Value(depth + 1), At(first.Start));
            if (first is Scalar { Value: "<<", Style: ScalarStyle.Plain })
                inherited.AddRange(entry.Value.AsList);
            else if (!table.TryAdd(entry))
            {
                if (!AllowsRepeats)
                    throw TomlReader.Twice(table, entry.Key, entry.At);
                map?.Hidden.Add((table, table.Find(entry.Key)!));
                table.Set(entry);
            }
            Limits.CheckEntries(table.Count, entry.At);
            if (table.Count == ManyEntries && start.Style == MappingStyle.Block)
                CountAhead(entry.At, first.Start);
            map?.Entries[entry] = ((int)first.Start.Index, keyEnd, lastEnd);
        }
        foreach (var other in inherited)
        foreach (
            var entry in (other as TableNode)?.Entries ?? throw HearthException.Invalid("<< takes a table", other.At)
        )
            table.TryAdd(entry);
        Limits.CheckEntries(table.Count, at);
        return table;
    }

    /// <summary>Counts the rest of a long table by its indentation, since parsing up to the limit takes seconds.</summary>
    private void CountAhead(Location at, Mark key)
    {
        var (indent, count, number) = (at.Column - 1, ManyEntries, at.Line - 1);
        foreach (var line in text.AsSpan((int)key.Index).EnumerateLines())
        {
            var start = line.IndexOfAnyExcept(' ');
            if (++number == at.Line || start < 0 || start > indent || line[start] is '#' or '\t')
                continue;
            if (start < indent || line is "---" or "...")
                return;
            if (line[start..] is not (['-' or ':'] or ['-' or ':', ' ', ..]))
                Limits.CheckEntries(++count, at with { Line = number });
        }
    }

    private bool TakeEnd<TEnd>(bool isFlow)
        where TEnd : ParsingEvent
    {
        if (!parser.TryConsume<TEnd>(out var end))
            return false;
        if (isFlow)
            lastEnd = (int)end.Start.Index + 1;
        return true;
    }

    private HearthException Explain(string message, Mark start, Mark end)
    {
        // The scanner blames a tab on the start of the table around it, and a bad space on the line after it.
        var isTab = message.Contains(" tab", StringComparison.Ordinal);
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var at = new Location(file, ++number, 1);
            if (number < start.Line - 1)
                continue;
            if (number > end.Line + 1 && !isTab)
                break;
            if (!line.IsWhiteSpace() && line[..^line.TrimStart().Length].Contains('\t'))
                return HearthException.Invalid("YAML cannot be indented with a tab", at, "indent with spaces");
            if (!isTab && Typography.ExplainLine(line, at) is { } pasted)
                return pasted;
        }
        return HearthException.Invalid(
            $"invalid YAML: {char.ToLowerInvariant(message[0])}{message[1..].TrimEnd('.')}",
            At(start),
            "check the indentation, and put quotes around text that holds ': ' or starts with a symbol"
        );
    }

    private Location At(Mark mark) => new(file, (int)mark.Line, (int)mark.Column);

    private HearthException Invalid(string message, Mark mark) => HearthException.Invalid(message, At(mark));
}
