using System.Text;
using Hearth.Files.Templates;
using Hearth.Host.Disks;
using Scriban.Runtime;

namespace Hearth.Files.Rendering;

/// <summary>A template's output, which knows the characters that were copied straight from the template.</summary>
internal sealed class TracedOutput(Translation template) : IScriptOutput
{
    private readonly StringBuilder output = new();
    private readonly List<(int At, int From, int Length)> literals = [];

    /// <summary>All of the output, once it is complete.</summary>
    public string Text { get; set; } = "";

    /// <summary>Where in the template a character of the output stands; null if code produced it.</summary>
    public int? OriginOf(int position) =>
        literals.FindLast(literal => literal.At <= position) is var (at, from, length)
        && position >= 0
        && position < at + length
            ? template.OriginOf(from + position - at)
            : null;

    public void Write(string text, int offset, int count)
    {
        if (ReferenceEquals(text, template.Text) && count > 0)
            literals.Add((output.Length, offset, count));
        output.Append(text, offset, count);
    }

    public ValueTask WriteAsync(string text, int offset, int count, CancellationToken cancellationToken)
    {
        Write(text, offset, count);
        return default;
    }

    public override string ToString() => output.ToString();
}
