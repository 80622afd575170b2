using System.Text.RegularExpressions;

namespace Hearth.Shells.Speed;

/// <summary>The variables, commands, completions and keys of a shell that has just started, and what it printed.</summary>
public sealed partial class ShellState
{
    /// <summary>What the shell prints between its start and its state.</summary>
    internal const string Divider = "<<hearth:state>>";

    private readonly Dictionary<string, string> items = [];

    public ShellState(Transcript transcript)
    {
        var parts = transcript.Text.Split(Divider, 2);
        // Messages hold line numbers and process ids.
        items["what it prints"] = Number().Replace(parts[0], "").Replace(FastCode.Word + ": ", "");
        foreach (
            var item in parts[^1]
                .Split('\0')
                .Skip(1)
                .Chunk(2)
                .Where(item => !item[0].Contains("__hearth_", StringComparison.Ordinal))
        )
            items[item[0]] = item[^1];
    }

    /// <summary>Names only, since a value may be a secret.</summary>
    public IEnumerable<string> DifferencesFrom(ShellState old) =>
        items
            .Keys.Union(old.items.Keys)
            .Where(name => items.GetValueOrDefault(name) != old.items.GetValueOrDefault(name))
            // A second compinit forgets what was added since the first.
            .Where(name =>
                old.items.ContainsKey(name) || !name.StartsWith("the completion of ", StringComparison.Ordinal)
            )
            .Order(StringComparer.Ordinal);

    [GeneratedRegex(@"\d+")]
    private static partial Regex Number();
}
