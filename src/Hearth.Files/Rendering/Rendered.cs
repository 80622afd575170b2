using Hearth.Engine.Resources;

namespace Hearth.Files.Rendering;

/// <summary>What a source comes to.</summary>
/// <param name="IsBlank">Tells whether that is only white space, which may take reading it.</param>
public readonly record struct Rendered(Content Content, bool IsSecret, Func<bool> IsBlank)
{
    // No larger file is read just to see that it is not all white space.
    private const int LongestBlank = 256;

    public static Rendered Of(Content content, bool isSecret) =>
        new(content, isSecret, () =>
            (content.File is null || content.Length <= LongestBlank) && IsWhiteSpace(content.Read())
        );

    public static bool IsWhiteSpace(ReadOnlySpan<byte> bytes) => bytes.TrimStart(" \t\r\n\v\f"u8).IsEmpty;
}
