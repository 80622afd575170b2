using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Engine.Planning;

/// <summary>The text edits of one file, and the parts that hearth owns in it afterwards.</summary>
internal sealed class PartEdit(PlanDraft draft, AbsPath real, IReadOnlyList<OwnedPart> earlier)
{
    public List<OwnedPart> Owned { get; } = [.. earlier];

    /// <summary>Someone's edit of a part would be lost.</summary>
    public bool Overwrites { get; private set; }

    /// <summary>Writes one part into a text that came from <paramref name="file"/>.</summary>
    public static (string Text, string Memo) Write(EncodedText file, string text, PartResource part, string? memo)
    {
        var block = part.Format as BlockFormat;
        var format = block is null ? part.Format : block with { FollowsMark = file.Mark.Length > 0 };
        var written = format.Write(text, part.Id, part.Body, memo);
        if (written.Text == text)
            return written;
        if (file.IsBinary)
            throw HearthException.Invalid("it is not a text file, or it is damaged: it holds a zero byte");
        block?.Place.Check(text, written.Text);
        return written;
    }

    public string Apply(EncodedText file, List<PartResource> active, List<OwnedPart> dropped)
    {
        var text = file.Text;
        foreach (var old in Enumerable.Reverse(dropped))
        {
            var format = draft.Options.FormatOf(old);
            // Keys have no markers, so edited ones would be overwritten unseen under their source's new name.
            if (
                active.Find(part => old.GoesOnAs(part) && !Owned.Exists(other => other.Id == part.Id)) is { } heir
                && format.IsEdited(text, old.Id, old.Memo)
            )
            {
                Owned[Owned.IndexOf(old)] = old with { Id = heir.Id };
                continue;
            }

            // An edited part is the user's now, and stays.
            if (old.IsGenerated || !format.IsEdited(text, old.Id, old.Memo))
                text = format.Erase(text, old.Id, old.Memo);
            Owned.Remove(old);
        }
        foreach (var part in active)
            text = Write(file, text, part);
        return text;
    }

    private string Write(EncodedText file, string text, PartResource part)
    {
        var index = Owned.FindIndex(old => old.Id == part.Id);
        var old = index >= 0 && Owned[index].Format == part.Format.Name ? Owned[index] : null;
        var (written, memo) = Write(file, text, part, old?.Memo);
        Overwrites |=
            written != text && old is not null && !part.IsGenerated && part.Format.IsEdited(text, part.Id, old.Memo);
        var body = Content.Of(StrayBytes.Encode(part.Body));
        var owned = PartPlanner.Own(part, memo) with
        {
            Base =
                part.IsGenerated ? null
                : old?.Base == body.Digest ? old.Base
                : draft.Keep(body),
        };
        if (index >= 0)
            Owned[index] = owned;
        // What another machine committed to a source is not this one's to erase.
        else if (written != text || !draft.IsInRepository(real))
            Owned.Add(owned);
        return written;
    }
}
