namespace Hearth.Workflows.Speaking;

/// <summary>Something that a noun stands for.</summary>
/// <param name="Kind">A noun's kind, or <c>argument</c> for what was typed or pasted.</param>
/// <param name="Name">What a program is given: a path, a ref, a hash.</param>
public sealed record Referent(string Kind, string Name)
{
    /// <summary>Its line in the picker.</summary>
    public string Label { get; init; } = Name;

    /// <summary>What is echoed and yanked.</summary>
    public string Text { get; init; } = Name;

    /// <summary>A text row's line in the file <see cref="Name"/>.</summary>
    public int Line { get; init; }

    public bool IsPath => Kind is "file" or "directory" or "repository" or "row";
}
