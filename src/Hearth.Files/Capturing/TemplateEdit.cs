using Hearth.Config.Model;
using Hearth.Files.Diffs;
using Hearth.Files.Rendering;
using Hearth.Files.Templates;
using Hearth.Host;

namespace Hearth.Files.Capturing;

/// <summary>Carries edits of a template's output back into its literal lines.</summary>
internal sealed class TemplateEdit
{
    private readonly Renderer renderer;
    private readonly FileEntry entry;
    private readonly string template;
    private readonly TracedOutput output;
    private readonly List<string> lines;
    private readonly int[] starts;

    public TemplateEdit(Renderer renderer, FileEntry entry, string template)
    {
        (this.renderer, this.entry, this.template) = (renderer, entry, template);
        output = renderer.Trace(entry, template);
        lines = LineDiff.Split(output.Text);
        starts = new int[lines.Count + 1];
        for (var i = 0; i < lines.Count; i++)
            starts[i + 1] = starts[i] + lines[i].Length;
    }

    private readonly record struct Splice(int Start, int End, string Text);

    /// <summary>The template that renders to <paramref name="wanted"/>, or else the edits that have no place in it.</summary>
    public (string? Template, List<Hunk> Stuck) Toward(string wanted)
    {
        var (taken, splices, stuck) = (new List<Hunk>(), new List<Splice>(), new List<Hunk>());
        var hunks = LineDiff.Between(string.Concat(lines), wanted);
        if (
            With([.. hunks.SelectMany(hunk => Ways(hunk).FirstOrDefault() ?? [])]) is { } direct
            && Renders(direct, wanted)
        )
            return (direct, []);
        foreach (var hunk in hunks)
        {
            var expected = LineDiff.Apply(lines, [.. taken, hunk]);
            if (
                Ways(hunk)
                    .FirstOrDefault(way =>
                        With([.. splices, .. way]) is { } candidate && Renders(candidate, expected)
                    ) is
                { } found
            )
            {
                taken.Add(hunk);
                splices.AddRange(found);
            }
            else
                stuck.Add(hunk);
        }
        return (stuck.Count == 0 ? With(splices) : null, stuck);
    }

    private IEnumerable<List<Splice>> Ways(Hunk hunk)
    {
        var text = Escaping.AsTemplate(string.Concat(hunk.Lines));
        if (hunk.Start == hunk.End)
        {
            // At either end, outside every condition is the likelier meaning.
            int?[] places =
            [
                hunk.Start == 0 ? 0 : null,
                hunk.Start == lines.Count ? template.Length : null,
                output.OriginOf(starts[hunk.Start] - 1) + 1,
                output.OriginOf(starts[hunk.Start]),
            ];
            foreach (var place in places.OfType<int>())
                yield return [new(place, place, text)];
            yield break;
        }

        var splices = new List<Splice>();
        var isLineForLine = hunk.Lines.Count == hunk.End - hunk.Start;
        for (var i = hunk.Start; i < hunk.End; i++)
        {
            var replacement =
                isLineForLine ? Escaping.AsTemplate(hunk.Lines[i - hunk.Start])
                : i == hunk.Start ? text
                : "";
            if (
                (
                    Locate(i, lines[i], replacement)
                    ?? Locate(i, lines[i].TrimEnd('\r', '\n'), replacement.TrimEnd('\r', '\n'))
                )
                is not { } splice
            )
                yield break;
            splices.Add(splice);
        }
        yield return splices;
    }

    // A line is literal if the template has its very text, as it is or escaped, where its first or last character came from.
    private Splice? Locate(int index, string line, string replacement)
    {
        foreach (var spelled in new[] { Escaping.AsTemplate(line), line })
        {
            foreach (
                var start in new[]
                {
                    output.OriginOf(starts[index]),
                    output.OriginOf(starts[index] + line.Length - 1) + 1 - spelled.Length,
                }
            )
            {
                if (line.Length > 0 && start >= 0 && template.AsSpan(start.Value).StartsWith(spelled))
                    return new(start.Value, start.Value + spelled.Length, replacement);
            }
        }
        return null;
    }

    private string? With(List<Splice> splices)
    {
        var (text, limit) = (template, template.Length);
        foreach (var splice in splices.Distinct().OrderBy(splice => splice.Start).Reverse())
        {
            if (splice.End > limit)
                return null;
            (text, limit) = (text[..splice.Start] + splice.Text + text[splice.End..], splice.Start);
        }
        return text;
    }

    private bool Renders(string candidate, string expected)
    {
        try
        {
            return renderer.Render(entry, candidate) == expected;
        }
        catch (HearthException)
        {
            return false;
        }
    }
}
