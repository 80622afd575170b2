namespace Hearth.Files.Templates;

/// <summary>A template in Scriban, and where each stretch of its literal text stands in the source.</summary>
internal sealed record Translation(string Text, List<(int At, int From, int Length)> Literals)
{
    public int? OriginOf(int position) =>
        Literals.FindLast(literal => literal.At <= position) is var (at, from, length) && position < at + length
            ? from + position - at
            : null;
}
