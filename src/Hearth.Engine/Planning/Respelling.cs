using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>
/// Finds managed files that are now wanted under another spelling, as after a source was renamed only in case. Taken
/// for two files, the old one would be swept away, and the new one with it.
/// </summary>
internal static class Respelling
{
    /// <returns>The manifest with those entries under their new names; null if there are none.</returns>
    public static Dictionary<AbsPath, ManifestEntry>? Of(PlanDraft draft)
    {
        if (draft.Manifest.Count == 0)
            return null;
        var released = draft.Released.Where(draft.Manifest.ContainsKey).ToLookup(SameFile.KeyOf);
        if (released.Count == 0)
            return null;
        var pairs = (
            from wanted in draft.Claimed
            where !draft.Manifest.ContainsKey(wanted)
            from old in SameFile.KeyOf(wanted) is { } key ? released[key] : []
            where SameFile.Is(old, wanted)
            select (Old: old, New: wanted)
        ).ToList();
        if (pairs.Count == 0)
            return null;
        var manifest = draft.Manifest.ToDictionary();
        foreach (var (old, wanted) in pairs)
        {
            if (manifest.Remove(old, out var entry))
                manifest[wanted] = entry;
        }
        return manifest;
    }
}
