namespace Hearth.Shells.Parsing;

/// <summary>What becomes one argument, or several if it splits or globs.</summary>
internal sealed record Word(IReadOnlyList<Part> Parts)
{
    /// <summary>The word's text if it has no expansion, else null.</summary>
    public string? Text =>
        Parts switch
        {
            [Literal only] => only.Text,
            _ when Parts.All(part => part is Literal) => string.Concat(Parts.Select(part => ((Literal)part).Text)),
            _ => null,
        };

    /// <summary>The text of a word with no quotes either. Only such a word is a keyword or an alias.</summary>
    public string? Bare => Parts is [Literal { Quoted: false } only] ? only.Text : null;

    /// <summary>The variable that <c>NAME</c> or <c>NAME=value</c> names.</summary>
    public string? VariableName => AsAssignment()?.Name ?? Text;

    public AllArguments? Arguments => Parts is [AllArguments all] ? all : null;

    /// <summary>Whether it has an unquoted expansion, whose value splits at white space.</summary>
    public bool Splits => Parts.Any(IsUnquotedExpansion);

    public bool IsGlob => Parts.Any(part => part is Literal { Quoted: false } text && HasWildcard(text.Text));

    /// <summary>Whether it always gives exactly one argument.</summary>
    public bool IsScalar => Arguments is null && !Splits && !IsGlob;

    public IEnumerable<Part> AllParts =>
        Parts.SelectMany(part => part is Variable { Default: { } inner } ? inner.AllParts.Prepend(part) : [part]);

    public static Word Of(string text) => new([new Literal(text, Quoted: true)]);

    public static bool IsIdentifier(ReadOnlySpan<char> name)
    {
        foreach (var c in name)
        {
            if (!char.IsAsciiLetterOrDigit(c) && c != '_')
                return false;
        }
        return name.Length > 0 && !char.IsAsciiDigit(name[0]);
    }

    public static bool IsUnquotedExpansion(Part part) =>
        part is Variable { Quoted: false, Name: not ("#" or "?" or "$") } or Substitution { Quoted: false };

    /// <summary>Reads the word as <c>NAME=value</c>.</summary>
    public Assignment? AsAssignment()
    {
        if (Parts is not [Literal { Quoted: false, Text: var head }, ..])
            return null;
        var equals = head.IndexOf('=');
        if (equals < 0 || !IsIdentifier(head.AsSpan(0, equals)))
            return null;
        Part[] rest = equals + 1 < head.Length ? [new Literal(head[(equals + 1)..], Quoted: false)] : [];
        return new(head[..equals], new([.. rest, .. Parts.Skip(1)]));
    }

    private bool HasWildcard(string text) =>
        text.AsSpan().ContainsAny('*', '?')
        || (
            text.Contains('[') && Parts.Any(part => part is Literal { Quoted: false } other && other.Text.Contains(']'))
        );
}
