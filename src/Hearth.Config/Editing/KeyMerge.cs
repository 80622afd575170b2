using Hearth.Config.Merging;
using Hearth.Config.Schema;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

/// <summary>What a document is, which says how its keys merge.</summary>
public enum DocumentKind
{
    Config,
    Lock,
    Secrets,
}

/// <summary>Merges two trees that grew from one, key by key.</summary>
/// <param name="mineWins">Decides the keys that clash.</param>
/// <param name="byLines">What the texts say when merged by line, if no lines clash.</param>
internal sealed class KeyMerge(DocumentKind kind, bool mineWins, TableNode? byLines)
{
    /// <summary>The keys that both sides changed differently.</summary>
    public List<string> Clashes { get; } = [];

    public TableNode Merge(TableNode common, TableNode mine, TableNode theirs) =>
        Tables([], kind == DocumentKind.Config ? RootSchema.Repository : Shape.Any, common, mine, theirs);

    private static bool Same(Node? one, Node? other) => one is null ? other is null : other?.SameAs(one) == true;

    private Node? Values(string[] path, Shape parent, Node? common, Node? mine, Node? theirs)
    {
        if (Same(mine, theirs) || Same(common, theirs))
            return mine;
        if (Same(common, mine))
            return theirs;
        if (kind == DocumentKind.Lock && path is ["packages", _])
            return Pins(path, common, mine, theirs);
        var shape = Merger.ShapeOf(parent, path[^1]);
        if (mine?.IsFalse == true || theirs?.IsFalse == true)
            return Clash(path, mine, theirs);
        if (shape is ListShape { Accumulation: not Accumulation.Replace })
            return Sets(common, mine, theirs);

        // An alias or a package is one thing. A section or a profile only holds things, and goes with the last of them.
        var isEntry = parent is MapShape && shape is RecordShape record && record.Find("aliases") is null;
        if (
            (mine is not TableNode && theirs is not TableNode)
            || TableOf(mine, shape, isEntry) is not { } left
            || TableOf(theirs, shape, isEntry) is not { } right
        )
            return JoinedByLines(path, mine, theirs) ?? Clash(path, mine, theirs);
        var known = Clashes.Count;
        var merged = Tables(path, shape, TableOf(common, shape, isEntry) ?? TableNode.Empty, left, right);
        if (isEntry && ((common is null && Clashes.Count > known) || IsAtOdds(merged, (RecordShape)shape, left, right)))
        {
            Clashes.RemoveRange(known, Clashes.Count - known);
            return Clash(path, mine, theirs);
        }
        return Same(merged, left) ? mine
            : Same(merged, right) ? theirs
            : merged;
    }

    private TableNode Tables(string[] path, Shape shape, TableNode common, TableNode mine, TableNode theirs) =>
        TableNode.Of([
            .. mine
                .Keys.Union(theirs.Keys)
                .Select(key => (key, Values([.. path, key], shape, common[key], mine[key], theirs[key]))),
        ]);

    private static TableNode? TableOf(Node? value, Shape shape, bool isEntry) =>
        (value, shape) switch
        {
            (_, not (MapShape or RecordShape or AnyShape)) => null,
            (TableNode table, _) => table,
            (null or { IsBlank: true }, _) => isEntry ? null : TableNode.Empty,
            (_, RecordShape record) => record.Expand(value),
            _ => null,
        };

    /// <summary>Whether the sides chose keys that exclude each other, such as two sources for one package.</summary>
    private static bool IsAtOdds(TableNode merged, RecordShape shape, TableNode mine, TableNode theirs) =>
        merged.Keys.Any(key =>
            (shape.Find(key)?.Displaces ?? []).Any(other =>
                other != key
                && HasBoth(merged, key, other)
                && !HasBoth(mine, key, other)
                && !HasBoth(theirs, key, other)
            )
        );

    private static bool HasBoth(TableNode table, string one, string other) =>
        table[one] is not null && table[other] is not null;

    private static ListNode Sets(Node? common, Node? mine, Node? theirs)
    {
        var items = Items(mine).Concat(Items(theirs)).ToLookup(Name);
        var names = OrderedSets.Merge(Items(common).Select(Name), Items(mine).Select(Name), Items(theirs).Select(Name));
        return new([.. names.Select(name => items[name].First())]);

        static IReadOnlyList<Node> Items(Node? list) => list?.AsList ?? [];

        static string Name(Node item) => item.AsText ?? TomlWriter.Value(item);
    }

    // Checksums belong to a version, so those of one that a side has left do not come along.
    private Node? Pins(string[] path, Node? common, Node? mine, Node? theirs)
    {
        var (old, left, right) = (Release(common), Release(mine), Release(theirs));
        return left == right
                ? Tables(
                    path,
                    Shape.Any,
                    old == left ? common!.AsTable : TableNode.Empty,
                    mine!.AsTable,
                    theirs!.AsTable
                )
            : left == old ? theirs
            : right == old ? mine
            : Clash(path, mine, theirs);

        static (string?, string?)? Release(Node? pin) =>
            pin is null ? null : (pin.AsTable.Text("source"), pin.AsTable.Text("version"));
    }

    /// <summary>A value of several lines, such as a function's body, in which the sides changed different ones.</summary>
    private Node? JoinedByLines(string[] path, Node? mine, Node? theirs) =>
        mine is not null
        && theirs is not null
        && byLines?.Dig(path) is { } joined
        && !Same(joined, mine)
        && !Same(joined, theirs)
            ? joined
            : null;

    private Node? Clash(string[] path, Node? mine, Node? theirs)
    {
        Clashes.Add(TomlWriter.Path(path));
        return mineWins ? mine : theirs;
    }
}
