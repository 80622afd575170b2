namespace Hearth.Shells.Parsing;

/// <summary>Follows a script's plain assignments without running it.</summary>
internal sealed class StaticVariables(IReadOnlyDictionary<string, string> inherited)
{
    // Null stands for a value that only running the script would tell.
    private readonly Dictionary<string, string?> assigned = [];

    public string? this[string name] =>
        assigned.TryGetValue(name, out var value) ? value : inherited.GetValueOrDefault(name, "");

    public void Follow(string script)
    {
        // ${NAME:=default} is the usual way to give XDG folders their defaults, and has the same value as :- does.
        foreach (var token in new Body(script.Replace(":=", ":-")).Tokens)
        {
            if (token.Word?.AsAssignment() is { } assignment)
                assigned[assignment.Name] = Evaluate(assignment.Value);
            else if (
                token.Word?.Text == ":"
                && token.Next?.Word is { Parts: [Variable { Default: not null } variable] } word
            )
                assigned[variable.Name] = Evaluate(word);
        }
    }

    public string? Evaluate(Word word)
    {
        var pieces = word
            .Parts.Select(part =>
                part switch
                {
                    Literal literal => literal.Text,
                    HomeFolder => this["HOME"],
                    Variable { Default: { } fallback } variable when this[variable.Name] == "" => Evaluate(fallback),
                    Variable variable => this[variable.Name] is { Length: > 0 } value ? value : null,
                    _ => null,
                }
            )
            .ToList();
        return pieces.Contains(null) ? null : string.Concat(pieces);
    }
}
