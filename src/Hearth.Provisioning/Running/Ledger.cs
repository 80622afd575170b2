using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;

namespace Hearth.Provisioning.Running;

/// <summary>Tables by name, kept in one record of the state folder. Each change is stored at once.</summary>
public sealed class Ledger(StateStore store, string record)
{
    private TableNode? all;

    public TableNode All =>
        all ??= store.ReadRecord(record) is { } text
            ? Documents.Parse(text, store.RecordPath(record).Value, Syntax.Toml).AsTable
            : TableNode.Empty;

    public TableNode? this[string name] => All[name] as TableNode;

    public static TableNode Row(params IEnumerable<(string Key, string? Text)> fields) =>
        TableNode.Of(fields.Select(field => (field.Key, field.Text is null ? null : (Node)new ScalarNode(field.Text))));

    /// <summary>Stores a table, or forgets it given null.</summary>
    public void Set(string name, TableNode? row)
    {
        all = row is null ? All.Without(name) : All.With(new(name, row));
        store.WriteRecord(record, all.Count == 0 ? null : TomlWriter.Write(all));
    }
}
