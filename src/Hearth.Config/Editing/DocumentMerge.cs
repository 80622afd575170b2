using Hearth.Config.Reading;
using Hearth.Config.Tree;

namespace Hearth.Config.Editing;

/// <param name="Clashes">The keys that both sides changed differently.</param>
public sealed record MergedDocument(string Text, IReadOnlyList<string> Clashes);

/// <summary>
/// Merges two versions of a document by key. The trees decide what it says. The text is a merge by line, which keeps
/// comments and order, edited wherever it says something else.
/// </summary>
public sealed class DocumentMerge
{
    private readonly DocumentKind kind;
    private readonly MappedText common;
    private readonly MappedText mine;
    private readonly MappedText theirs;

    private DocumentMerge(DocumentKind kind, MappedText common, MappedText mine, MappedText theirs) =>
        (this.kind, this.common, this.mine, this.theirs) = (kind, common, mine, theirs);

    /// <summary>Null unless all three are tables of keys in this syntax.</summary>
    public static DocumentMerge? Of(DocumentKind kind, Syntax syntax, string common, string mine, string theirs) =>
        (MappedText.Read(common, syntax), MappedText.Read(mine, syntax), MappedText.Read(theirs, syntax))
            is ({ } old, { } left, { } right)
            ? new(kind, old, left, right)
            : null;

    public bool CanRead(string text) => MappedText.Read(text, mine.Syntax) is not null;

    /// <param name="mineWins">Decides the keys that clash.</param>
    /// <param name="byLines">The merge by line, if no lines clash.</param>
    /// <param name="drafts">Merges by line that settle the clashing lines in various ways, the best first.</param>
    /// <returns>Null if no text can be edited to say it.</returns>
    public MergedDocument? Merge(bool mineWins, string? byLines, IEnumerable<string> drafts)
    {
        var keys = new KeyMerge(kind, mineWins, byLines is null ? null : MappedText.Read(byLines, mine.Syntax)?.Root);
        var transplant = new Transplant(keys.Merge(common.Root, mine.Root, theirs.Root), [mine, theirs]);
        var results = drafts
            .Distinct()
            .Select(draft => MappedText.Read(draft, mine.Syntax))
            .OfType<MappedText>()
            .OrderBy(draft => transplant.EditsFor(draft).Count)
            .Concat([mine, theirs])
            .Select(transplant.Into)
            .OfType<MappedText>();
        // Order matters in env and scripts, and an edit can only add at the end of a table.
        var best = results.FirstOrDefault(result =>
            KeepsOrder(result.Root, mine.Root, theirs.Root) && KeepsOrder(result.Root, theirs.Root, mine.Root)
        ) ?? results.FirstOrDefault();
        return best is null ? null
            : best.Text == byLines ? new(byLines, keys.Clashes)
            : new(CommentMerge.Into(best, common, mine, theirs).Text, keys.Clashes);
    }

    /// <summary>Whether the keys that only one side has still come before those that followed them there.</summary>
    private static bool KeepsOrder(TableNode merged, TableNode side, TableNode other)
    {
        var places = merged.Keys.Index().ToDictionary(each => each.Item, each => each.Index);
        var (keys, earliest) = (side.Keys.Where(places.ContainsKey).ToList(), int.MaxValue);
        foreach (var key in Enumerable.Reverse(keys))
        {
            if (other[key] is null && places[key] > earliest)
                return false;
            earliest = Math.Min(earliest, places[key]);
        }
        return keys.TrueForAll(key =>
            side[key] is not TableNode inner || KeepsOrder(merged.Table(key), inner, other.Table(key))
        );
    }
}
