using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Engine.Planning;

/// <summary>Tracks what a path held before hearth, which is what a reset brings back.</summary>
internal static class Originals
{
    /// <summary>The original to remember once <paramref name="displaced"/> has been taken off a path.</summary>
    public static Original? After(PlanDraft draft, AbsPath real, ManifestEntry? entry, PathState displaced, bool isOwn)
    {
        var known = entry?.Original;
        // A file that was right from the start gets its first backup now.
        if (known is { State.IsFile: true, KeptIn: null })
            return displaced.IsFile ? new(displaced, Original.InThisTransaction) : null;
        if (known is not null || isOwn || !displaced.Exists)
            return known;
        if (entry is { Written.IsFile: true } or { Written.IsLink: true })
            return null;
        if (displaced.IsFile && entry is { Parts.Count: > 0 } && WithoutParts(draft, real, entry) is { } bytes)
            return bytes.Length == 0 && entry.IsMadeForParts
                ? null
                : new(PathState.File(draft.Keep(Content.Of(bytes)), displaced.Mode), Original.InObjects);
        return new(displaced, displaced.IsLink ? null : Original.InThisTransaction);
    }

    /// <summary>A file's bytes with hearth's parts erased, or null if they cannot be told apart any more.</summary>
    public static byte[]? WithoutParts(PlanDraft draft, AbsPath real, ManifestEntry entry)
    {
        try
        {
            var file = EncodedText.Decode(FileSystem.TryRead(real));
            return file.Encode(
                entry
                    .Parts.Reverse()
                    .Aggregate(file.Text, (text, part) => draft.Options.FormatOf(part).Erase(text, part.Id, part.Memo))
            );
        }
        catch (Exception error) when (error is HearthException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
