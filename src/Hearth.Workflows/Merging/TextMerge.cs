using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Files.Diffs;
using Hearth.Host.Text;

namespace Hearth.Workflows.Merging;

/// <summary>Three versions of a text, merged in the way that suits it: by key, as a set of lines, or by line.</summary>
public sealed class TextMerge
{
    private readonly OwnFile? kind;
    private readonly string common;
    private readonly string mine;
    private readonly string theirs;
    private readonly string? byLines;
    private readonly DocumentMerge? document;

    public TextMerge(string name, OwnFile? kind, string common, string mine, string theirs)
    {
        // A side that changed the line endings has not thereby changed every line.
        var (old, left, right) = (EndingOf(common), EndingOf(mine), EndingOf(theirs));
        Ending = (left == old ? right ?? left : left ?? right) ?? "\n";
        if (new[] { old, left, right }.Any(ending => ending is not null && ending != Ending))
            (common, mine, theirs) = (WithEnding(common), WithEnding(mine), WithEnding(theirs));
        (this.kind, this.common, this.mine, this.theirs) = (kind, common, mine, theirs);
        byLines = ThreeWay.Merge(common, mine, theirs);
        document = kind switch
        {
            OwnFile.Config => Read(DocumentKind.Config, Documents.SyntaxOf(name)!.Value),
            OwnFile.Lock => Read(DocumentKind.Lock, Syntax.Toml),
            OwnFile.Secrets => Read(DocumentKind.Secrets, Syntax.Toml)
                ?? Read(DocumentKind.Secrets, Syntax.Json)
                ?? Read(DocumentKind.Secrets, Syntax.Yaml),
            _ => null,
        };
    }

    public string Ending { get; }

    /// <summary>Whether a text that was resolved by hand can still be read, if both sides could.</summary>
    public bool CanRead(string text) => document?.CanRead(text) != false;

    /// <summary>Both sides' changes, and one side's where they clash.</summary>
    /// <returns>Also whether anything clashed, and the keys that did.</returns>
    public (string Text, bool IsClean, IReadOnlyList<string> Keys) Merge(bool mineWins)
    {
        if (kind == OwnFile.Released)
        {
            var lines = OrderedSets.Merge(Members(common), Members(mine), Members(theirs));
            return (string.Concat(lines.Select(line => line + Ending)), true, []);
        }
        // Where it can be, one result is made from the other, so that they differ in nothing but the clashes.
        if (
            document?.Merge(mineWins, byLines, mineWins ? Drafts() : [Merge(mineWins: true).Text, .. Drafts()]) is
            { } merged
        )
        {
            // An edit to an empty draft has no line to take its ending from.
            var text = merged.Text.Contains(Ending) ? merged.Text : WithEnding(merged.Text);
            return (text, merged.Clashes.Count == 0, merged.Clashes);
        }
        return byLines is not null && CanRead(byLines)
            ? (byLines, true, [])
            : (Settled(clash => mineWins ? clash.Ours : clash.Theirs), false, []);
    }

    private static string? EndingOf(string text) => text.Contains('\n') ? Lines.UsualEnding(text) : null;

    private static string[] Members(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private IEnumerable<string> Drafts() =>
        byLines is not null
            ? [byLines]
            :
            [
                Settled(clash => clash.Common == "" ? InTurn(clash.Ours, clash.Theirs) : clash.Ours),
                Settled(clash => clash.Common == "" ? InTurn(clash.Theirs, clash.Ours) : clash.Ours),
                Settled(clash => clash.Ours),
                Settled(clash => clash.Theirs),
            ];

    /// <summary>Two insertions at one place. What both start with, such as a table's header, is written once.</summary>
    private string InTurn(string first, string second)
    {
        var (one, other) = (LineDiff.Split(first), LineDiff.Split(second));
        var shared = one.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count();
        return first + (first.EndsWith('\n') ? "" : Ending) + string.Concat(other.Skip(shared));
    }

    private string Settled(Func<LineClash, string> decide) => ThreeWay.Merge(common, mine, theirs, decide);

    private DocumentMerge? Read(DocumentKind what, Syntax syntax) =>
        DocumentMerge.Of(what, syntax, common, mine, theirs);

    private string WithEnding(string text) => text.Replace("\r\n", "\n").Replace("\n", Ending);
}
