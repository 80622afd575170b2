using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host.Storage;
using Scriban.Runtime;

namespace Hearth.Files.Templates;

/// <summary>The names that a template sees.</summary>
internal static class TemplateNames
{
    public static ScriptObject For(Configuration configuration)
    {
        var (machine, facts) = (configuration.Machine, configuration.Machine.Facts);
        return new()
        {
            ["os"] = facts.Os,
            ["arch"] = facts.Arch,
            ["distro"] = facts.Distro,
            ["host"] = facts.Host,
            ["home"] = machine.Home.Value,
            ["profile"] = configuration.Profile ?? "",
            ["user"] = ValueOf(configuration.User),
            ["vars"] = ValueOf(configuration.Vars),
            ["env"] = new WatchedVariables(machine.Env),
        };
    }

    /// <summary>Changes whenever any name but <c>env</c> does.</summary>
    public static string Fingerprint(Configuration configuration)
    {
        var facts = configuration.Machine.Facts;
        string?[] parts =
        [
            facts.Os,
            facts.Arch,
            facts.Distro,
            facts.Host,
            configuration.Machine.Home.Value,
            configuration.Profile,
            NodeFingerprint.Of(configuration.User),
            NodeFingerprint.Of(configuration.Vars),
        ];
        return Digest.Of(string.Join('\0', parts));
    }

    // Read-only, so that one template cannot change what the next one sees.
    public static object? ValueOf(Node node)
    {
        if (node is ListNode list)
            return new ScriptArray(list.Items.Select(ValueOf)) { IsReadOnly = true };
        if (node is ScalarNode scalar)
            return ValueOf(scalar);
        var table = new ScriptObject();
        foreach (var entry in node.AsTable.Entries)
            table[entry.Key] = ValueOf(entry.Value);
        table.IsReadOnly = true;
        return table;
    }

    // A number becomes one only if it would print as it was typed: 3.10 and 0600 stay text.
    private static object? ValueOf(ScalarNode scalar) =>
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
