using Hearth.Config.Tree;

namespace Hearth.Config.Model;

public enum AnswerKind
{
    Text,
    YesOrNo,
    Number,
    OneOf,
    SomeOf,
}

/// <summary>Something that a repository's template asks of whoever sets up a machine.</summary>
/// <param name="Key">Its name under <c>[answers]</c>.</param>
/// <param name="Suggestion">The default, as one would type it.</param>
public sealed record Question(
    string Key,
    string Text,
    AnswerKind Kind,
    IReadOnlyList<string> Choices,
    string? Suggestion
)
{
    /// <summary>What may be typed; empty if anything may.</summary>
    public string Expected =>
        Kind switch
        {
            AnswerKind.YesOrNo => "yes or no",
            AnswerKind.Number => "a whole number",
            AnswerKind.OneOf => $"one of {string.Join(", ", Choices)}",
            AnswerKind.SomeOf => $"any of {string.Join(", ", Choices)}",
            _ => "",
        };

    /// <summary>The value of a typed line; null if it is no answer to this question.</summary>
    public Node? Read(string line)
    {
        line = line.Length == 0 ? Suggestion ?? "" : line;
        return Kind switch
        {
            AnswerKind.YesOrNo => line.ToLowerInvariant() switch
            {
                "y" or "t" or "1" => ScalarNode.Of(true),
                "n" or "f" or "0" => ScalarNode.Of(false),
                _ => new ScalarNode(line).Flag is { } flag ? ScalarNode.Of(flag) : null,
            },
            AnswerKind.Number => long.TryParse(line, out var number)
                ? new ScalarNode(number.ToString(), ScalarKind.Number)
                : null,
            AnswerKind.OneOf => Choice(line) is { } choice ? new ScalarNode(choice) : null,
            AnswerKind.SomeOf => Several(line),
            _ => new ScalarNode(line),
        };
    }

    private ListNode? Several(string line)
    {
        const StringSplitOptions tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var chosen = line.Split(',', tidy)
            .SelectMany(part => Choice(part) is null ? part.Split(' ', tidy) : [part])
            .Select(Choice)
            .ToList();
        return chosen.Contains(null) ? null : ListNode.Of(chosen.OfType<string>().Distinct());
    }

    /// <summary>A choice in full, or the only one that starts so.</summary>
    private string? Choice(string typed) =>
        Choices.Contains(typed) ? typed
        : Choices.Where(choice => choice.StartsWith(typed, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
            ? only
        : null;
}
