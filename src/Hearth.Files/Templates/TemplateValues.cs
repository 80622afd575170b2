using Hearth.Config.Tree;
using Scriban.Runtime;

namespace Hearth.Files.Templates;

/// <summary>A configuration's values as a template sees them.</summary>
internal static class TemplateValues
{
    // Read-only, so that one template cannot change what the next one sees.
    public static object? Of(Node node)
    {
        if (node is ListNode list)
            return new ScriptArray(list.Items.Select(Of)) { IsReadOnly = true };
        if (node is ScalarNode scalar)
            return Of(scalar);
        var table = new ScriptObject();
        foreach (var entry in node.AsTable.Entries)
            table[entry.Key] = Of(entry.Value);
        table.IsReadOnly = true;
        return table;
    }

    // A number becomes one only if it would print as it was typed: 3.10 and 0600 stay text.
    private static object? Of(ScalarNode scalar) =>
        scalar.Kind switch
        {
            ScalarKind.Boolean => scalar.IsTrue,
            ScalarKind.Null when scalar.IsBlank => null,
            ScalarKind.Number when int.TryParse(scalar.Text, out var small) && small.ToString() == scalar.Text => small,
            ScalarKind.Number when long.TryParse(scalar.Text, out var whole) && whole.ToString() == scalar.Text =>
                whole,
            ScalarKind.Number when double.TryParse(scalar.Text, out var real) && real.ToString() == scalar.Text => real,
            _ => scalar.Text,
        };
}
