namespace Hearth.Config.Tree;

public static class NodeFingerprint
{
    /// <summary>A text that is the same for two trees only if they hold the same, in the same order.</summary>
    public static string Of(Node node) =>
        node switch
        {
            ScalarNode scalar => $"{(int)scalar.Kind}:{scalar.Text.Length}:{scalar.Text}",
            ListNode list => $"[{string.Join(',', list.Items.Select(Of))}]",
            _ => $"{{{string.Join(',', node.AsTable.Entries.Select(entry => $"{entry.Key}={Of(entry.Value)}"))}}}",
        };
}
