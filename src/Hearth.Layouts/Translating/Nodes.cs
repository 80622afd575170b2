using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Layouts.Translating;

/// <summary>Builds documents in hearth's schema, with each value placed where the other tool's file says it.</summary>
internal static class Nodes
{
    /// <summary>Values are nodes, texts, switches or lists of those. Null, and an empty list or table, are left out.</summary>
    public static TableNode Table(this Location at, params IEnumerable<(string Key, object? Value)> pairs) =>
        new(
            from pair in pairs
            let value = at.Node(pair.Value)
            where value is not (null or ListNode { Items: [] } or TableNode { Count: 0 })
            select new Entry(pair.Key, value, value.At.File is null ? at : value.At),
            at
        );

    public static Node? Node(this Location at, object? value) =>
        value switch
        {
            null => null,
            Node node => node,
            string text => new ScalarNode(text, at: at),
            bool flag => ScalarNode.Of(flag, at),
            _ => new ListNode([.. ((IEnumerable<object?>)value).Select(item => at.Node(item)).OfType<Node>()], at),
        };

    /// <summary>A condition that all of these hold; null stands for "always".</summary>
    public static Node? All(params IEnumerable<Node?> conditions) =>
        conditions.OfType<Node>().Where(condition => !condition.IsTrue).ToList() switch
        {
            [] => null,
            [var only] => only,
            var many when many.Find(condition => condition.IsFalse) is { } never => never,
            var many
                when many.TrueForAll(condition => condition is TableNode)
                    && many.SelectMany(condition => condition.AsTable.Keys)
                        .CountBy(key => key)
                        .All(key => key.Value == 1) => new TableNode(
                many.SelectMany(condition => condition.AsTable.Entries),
                many[0].At
            ),
            var many => many[0].At.Table(("all", many)),
        };

    public static Node Any(params IEnumerable<Node?> conditions) =>
        conditions.Where(condition => condition is not { IsFalse: true }).ToList() switch
        {
            [] => ScalarNode.Of(false),
            var some when some.Exists(condition => condition is null or { IsTrue: true }) => ScalarNode.Of(true),
            [var only] => only!,
            var many => many[0]!.At.Table(("any", many)),
        };

    public static Node Not(Node condition) =>
        condition.IsTrue || condition.IsFalse
            ? ScalarNode.Of(condition.IsFalse, condition.At)
            : condition.At.Table(("not", condition));

    /// <summary>Linux under Windows.</summary>
    public static Node Wsl(Location at) => at.Table(("exists", "/proc/sys/fs/binfmt_misc/WSLInterop*"));

    /// <summary>A name that none of these keys has.</summary>
    public static string Unique(string name, Func<string, bool> isTaken) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? name : $"{name} ({number})")
            .First(candidate => !isTaken(candidate));

    /// <summary>A place as the repository's owner would look it up.</summary>
    public static string In(this Location at, AbsPath repository) =>
        $"{new Location(AbsPath.From(at.File).RelativeTo(repository), at.Line)}";

    /// <summary>Names the keys of a table that a reader does not know.</summary>
    public static IEnumerable<Notice> Unknown(TableNode table, string tool, params string[] known) =>
        table
            .Entries.Where(entry => !known.Contains(entry.Key))
            .Select(entry => new Notice(
                Severity.Skipped,
                $"{tool}'s '{entry.Key}' is not supported{Words.DidYouMean(entry.Key, known)}",
                entry.At
            ));
}
