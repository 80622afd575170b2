namespace Hearth.Layouts.Scripts;

/// <summary>A command's arguments, told apart as getopt does it.</summary>
internal sealed class CommandFlags
{
    private readonly List<(string Name, string Value)> given = [];

    /// <param name="takingValues">The options that take a value, with spaces between.</param>
    public CommandFlags(IEnumerable<string> arguments, string takingValues)
    {
        var (words, valued) = (new Queue<string>(arguments), takingValues.Split(' '));
        string Next() => words.TryDequeue(out var next) ? next : "";
        while (words.TryDequeue(out var word))
        {
            if (word is not ['-', _, ..])
                Operands.Add(word);
            else if (word[1] == '-' && word.Split('=', 2) is var parts)
                given.Add((parts[0], parts.ElementAtOrDefault(1) ?? (valued.Contains(word) ? Next() : "")));
            else
            {
                var end = Enumerable
                    .Range(1, word.Length - 1)
                    .FirstOrDefault(at => valued.Contains($"-{word[at]}"), word.Length);
                given.AddRange(word[1..end].Select(letter => ($"-{letter}", "")));
                if (end < word.Length)
                    given.Add(($"-{word[end]}", end + 1 < word.Length ? word[(end + 1)..] : Next()));
            }
        }
    }

    public List<string> Operands { get; } = [];

    public bool Has(params string[] names) => given.Exists(option => names.Contains(option.Name));

    public List<string> Values(params string[] names) =>
        [.. given.Where(option => names.Contains(option.Name)).Select(option => option.Value)];
}
