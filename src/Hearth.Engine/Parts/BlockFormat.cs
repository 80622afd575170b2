using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Engine.Parts;

/// <summary>A run of lines between two marker comments.</summary>
/// <param name="CommentEnd">For languages whose comments must be closed.</param>
public sealed record BlockFormat(string CommentStart = "#", string CommentEnd = "") : IPartFormat
{
    // A memo is a digest of the body, then one of these for each line ending that was added above the block.
    private const string EndedLastLine = "+";
    private const string SplitLine = "/";
    private const string AddedGap = "^";

    private const string ResetNote = "# hearth: the section above ends here\n";

    public string Name => "block";

    /// <summary>Decides where a new block goes. One that is already there stays where the user put it.</summary>
    public BlockPlace Place { get; init; } = BlockPlace.End;

    /// <summary>The file has a byte-order mark, which its text does not show.</summary>
    internal bool FollowsMark { get; init; }

    /// <summary>The lines between the markers, ending in LF, or null if there is no such block.</summary>
    public static string? Read(string text, string id) => Find(text, id)?.Body;

    public (string Text, string Memo) Write(string text, string id, string body, string? memo)
    {
        body = body.Replace("\r\n", "\n");
        if (body is not ("" or [.., '\n']))
            body += "\n";
        if (body.Contains(Opening(id)) || body.Contains(Closing(id)))
            throw HearthException.Invalid("a block cannot hold its own marker line");

        var found = Find(text, id);
        if (found is { After: "" } && Place.RulesOutEnd(found.Before, body))
            (text, found) = (Erase(text, id, memo ?? ""), null);
        var (block, added) = found is null ? Insert(text, id, body) : Reuse(found, Split(memo ?? "").Added);
        if (Place.NeedsGap(block.Before, FollowsMark))
            (block, added) = (block with { Before = block.Before + block.Ending }, added + AddedGap);
        var resets = Place.ResetsFor(block.Before, body, block.After, found?.Resets);
        block = block with { Body = body, Resets = resets };
        // A block that says the same keeps its bytes, though its lines end in several ways.
        return (block == found ? text : block.ToString(), Digest.OfText(body) + added);
    }

    public bool IsEdited(string text, string id, string memo) =>
        Read(text, id) is { } body && !Digest.MatchesText(body, Split(memo).Digest);

    public string Erase(string text, string id, string memo)
    {
        if (Find(text, id) is not { } block)
            return text;
        var (before, added) = (block.Before, Split(memo).Added);
        if (added.Contains(AddedGap) && (before == "\n" || before.EndsWith("\n\n", StringComparison.Ordinal)))
            before = before[..^1];
        var isJoined = added.Contains(EndedLastLine)
            ? block.After is ""
            : added.Contains(SplitLine) && block.After is ['<', '/', ..];
        if (isJoined && before.EndsWith(block.Ending, StringComparison.Ordinal))
            before = before[..^block.Ending.Length];
        return before
            + (block.Open.TrimStart() is ['#', ..] ? ShellPlace.Filler(before, block.After) : "")
            + block.After;
    }

    private static string Opening(string id) => $">>> {id} >>>";

    private static string Closing(string id) => $"<<< {id} <<<";

    private static (string Digest, string Added) Split(string memo) =>
        memo.TrimEnd((EndedLastLine + SplitLine + AddedGap).ToCharArray()) is var digest
            ? (digest, memo[digest.Length..])
            : default;

    /// <summary>A position, or the start of the block of hearth's that it lies in.</summary>
    private static int Outside(string text, int at)
    {
        var above = text.AsSpan(0, at);
        var open = above.LastIndexOf(">>> hearth");
        return at < text.Length && open > above.LastIndexOf("<<< hearth") ? Lines.Start(text, open) : at;
    }

    private (Block Block, string Added) Insert(string text, string id, string body)
    {
        var (at, end) = (Outside(text, Place.Find(text, body)), CommentEnd.Length > 0 ? " " + CommentEnd : "");
        var ending = Place.LineEnding ?? Lines.UsualEnding(text);
        var isMidLine = at > 0 && text[at - 1] != '\n' && text[at - 1] != ending[^1];
        var (open, close) = ($"{CommentStart} {Opening(id)}{end}", $"{CommentStart} {Closing(id)}{end}");
        return (
            new(text[..at] + (isMidLine ? ending : ""), open, body, default, close, ending, text[at..]),
            !isMidLine ? ""
            : at == text.Length ? EndedLastLine
            : SplitLine
        );
    }

    private (Block Block, string Added) Reuse(Block found, string added)
    {
        if (Place.LineEnding is not { } ending || (found.Ending == ending && !found.HasCarriageReturns))
            return (found, added);
        var isOurs = added.Contains(EndedLastLine) && found.Before.EndsWith(found.Ending, StringComparison.Ordinal);
        var before = isOurs ? found.Before[..^found.Ending.Length] + ending : found.Before;
        return (found with { Before = before, Ending = ending, HasCarriageReturns = false }, added);
    }

    private static Block? Find(string text, string id)
    {
        var open = text.IndexOf(Opening(id), StringComparison.Ordinal);
        var close = text.IndexOf(Closing(id), StringComparison.Ordinal);
        if (open < 0 && close < 0)
            return null;
        // Guessing where a damaged block ends could swallow the user's own lines.
        if (
            open < 0
            || close < Lines.Next(text, open)
            || text.IndexOf(Opening(id), open + 1, StringComparison.Ordinal) >= 0
        )
            throw HearthException.Invalid(
                $"the markers '{Opening(id)}' and '{Closing(id)}' must each appear once, in that order"
            );
        (open, close) = (Lines.Start(text, open), Lines.Start(text, close));
        var (inside, ending) = (text[Lines.Next(text, open)..close], Lines.EndingAt(text, open));
        var (body, resets) = TakeResets(inside.Replace(ending == "\r" ? "\r" : "\r\n", "\n"));
        return new(
            text[..open],
            text[open..Lines.End(text, open)],
            body,
            resets,
            text[close..Lines.End(text, close)],
            ending,
            text[Lines.Next(text, close)..]
        )
        {
            HasCarriageReturns = inside.Contains("\r\n", StringComparison.Ordinal),
        };
    }

    // Only hearth's exact words are taken for its own, so that any other line counts as an edit.
    private static (string Body, Resets Resets) TakeResets(string body)
    {
        Resets resets = default;
        foreach (var line in (string[])[Resets.EveryHost, Resets.EveryConnection])
        {
            var lines = Spell(line);
            if (body.StartsWith(lines, StringComparison.Ordinal))
                (body, resets) = (body[lines.Length..], resets with { First = line });
            if (body.EndsWith(lines, StringComparison.Ordinal))
                (body, resets) = (body[..^lines.Length], resets with { Last = line });
        }
        return (body, resets);
    }

    private static string Spell(string? reset) => reset is null ? "" : $"{ResetNote}{reset}\n";

    /// <summary>A text, taken apart around one block.</summary>
    /// <param name="Body">Its lines end in LF here, and in <paramref name="Ending"/> in the file.</param>
    private sealed record Block(
        string Before,
        string Open,
        string Body,
        Resets Resets,
        string Close,
        string Ending,
        string After
    )
    {
        public bool HasCarriageReturns { get; init; }

        public override string ToString() =>
            Before + $"{Open}\n{Spell(Resets.First)}{Body}{Spell(Resets.Last)}{Close}\n".Replace("\n", Ending) + After;
    }
}
