using Hearth.Engine.Resources;

namespace Hearth.Files.Rendering;

/// <summary>What a source comes to.</summary>
public readonly record struct Rendered(Content Content, bool IsSecret)
{
    /// <summary>Whether it is only white space, where that is known without reading it.</summary>
    public bool? KnownBlank { get; init; }

    public bool IsBlank => KnownBlank ?? Content.IsBlank;
}
