using Hearth.Host;

namespace Hearth.Workflows.PackTasks;

/// <summary>What was typed after a pack's command: its options, and the rest.</summary>
public sealed class TaskWords
{
    private readonly string usage;
    private readonly HashSet<char> given = [];

    /// <param name="letters">The options that it has. Any other word is an operand, since a name may start with a dash.</param>
    public TaskWords(string usage, string letters, IReadOnlyList<string> words)
    {
        this.usage = usage;
        var before = words.TakeWhile(word => word != "--").ToList();
        var areOptions = before.ToLookup(word => word is ['-', _, ..] && word.Skip(1).All(letters.Contains));
        given.UnionWith(areOptions[true].SelectMany(word => word[1..]));
        Operands = [.. areOptions[false], .. words.Skip(before.Count + 1)];
    }

    public string[] Operands { get; }

    public HearthException Misuse => HearthException.Invalid("usage: " + usage);

    public bool Has(char letter) => given.Contains(letter);
}
