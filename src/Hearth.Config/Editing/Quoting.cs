using System.Text;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

/// <summary>Ways to write a scalar that TOML, YAML and JSON all read alike.</summary>
internal static class Quoting
{
    /// <summary>A switch or a number without quotes; null for text.</summary>
    public static string? Bare(Node node) =>
        node is ScalarNode { Kind: ScalarKind.Number, Text: var number } ? number
        : node.IsTrue ? "true"
        : node.IsFalse ? "false"
        : null;

    public static string Double(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            if ("\"\\\n\r\t".IndexOf(c) is >= 0 and var simple)
                quoted.Append('\\').Append("\"\\nrt"[simple]);
            else if (char.IsControl(c) || c is '\u2028' or '\u2029' or '\ufeff')
                quoted.Append($"\\u{(int)c:X4}");
            else
                quoted.Append(c);
        }
        return quoted.Append('"').ToString();
    }
}
