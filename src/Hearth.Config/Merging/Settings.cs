using Hearth.Config.Conditions;
using Hearth.Config.Tree;
using Hearth.Host.Machines;

namespace Hearth.Config.Merging;

/// <summary>Checked documents, lowest first, and what they come to on one machine.</summary>
public sealed class Settings
{
    private readonly Machine machine;
    private readonly string? profile;
    private readonly Dictionary<string, TableNode> byShell = [];

    public Settings(Machine machine, string? profile, IEnumerable<TableNode> layers)
    {
        (this.machine, this.profile) = (machine, profile);
        Layers = [.. layers.Where(layer => layer.Count > 0)];
        Conditions = new(machine, profile, NamedConditions(Layers));
        Root = Merge(null);
    }

    /// <summary>The documents and overlays as written, before any condition is decided.</summary>
    public IReadOnlyList<TableNode> Layers { get; }

    public ConditionEvaluator Conditions { get; }

    /// <summary>Everything merged. A shortcut whose <c>when</c> depends on the shell is here, with its <c>when</c>.</summary>
    public TableNode Root { get; }

    /// <summary>Everything merged for one shell. It is <see cref="Root"/> itself unless a condition asks about shells.</summary>
    public TableNode ForShell(string shell)
    {
        lock (byShell)
        {
            return !Conditions.HasAskedForShell ? Root
                : byShell.TryGetValue(shell, out var root) ? root
                : byShell[shell] = Merge(shell);
        }
    }

    /// <summary>These settings over more documents, which lose to all of them.</summary>
    public Settings WithBelow(params IReadOnlyList<TableNode> documents) =>
        documents.Count == 0 ? this : new(machine, profile, [.. documents, .. Layers]);

    /// <summary>These settings under more documents, which win over all of them.</summary>
    public Settings WithAbove(params IReadOnlyList<TableNode> documents) =>
        documents.Count == 0 ? this : new(machine, profile, [.. Layers, .. documents]);

    internal static TableNode NamedConditions(IEnumerable<TableNode> layers) =>
        new(layers.SelectMany(layer => layer.Table("conditions").Entries));

    private TableNode Merge(string? shell)
    {
        var resolver = new Resolver(Conditions, shell);
        var root = TableNode.Empty;
        foreach (var layer in Layers)
            root = Merger.Merge(root, resolver.Resolve(layer), RootSchema.Local).AsTable;
        return root;
    }
}
