using Hearth.Engine.State;
using Hearth.Host;

namespace Hearth.Engine.Planning;

/// <summary>
/// A folder that becomes an original may hold older work of hearth's, which a reset must take out once the folder is
/// back. Those entries wait under a name that no file has, where later entries for the same paths cannot meet them.
/// </summary>
internal static class EntriesInBackups
{
    private const string Marker = "\u001foriginal";

    public static bool Includes(AbsPath path) => path.Value.Contains(Marker, StringComparison.Ordinal);

    /// <summary>Buries or forgets the entries inside each folder that the plan displaces.</summary>
    public static void SetAside(PlanDraft draft)
    {
        var displaced = draft
            .Operations.Where(operation => operation.Before.IsTree)
            .Select(operation => operation.Path)
            .ToHashSet();
        foreach (var folder in displaced.Where(IsOriginal))
            draft.Remember(
                folder / Marker,
                draft.Manifest.GetValueOrDefault(folder) is { Written.IsFolder: true } made ? made : null
            );
        foreach (var (folder, path, entry) in Inside(draft, displaced))
        {
            draft.Claimed.Add(path);
            if (path.IsWithin(folder / Marker))
                continue;
            draft.Remember(path, null);
            if (IsOriginal(folder))
                draft.Remember(folder / Marker / path.RelativeTo(folder), entry);
        }

        bool IsOriginal(AbsPath folder) => draft.EntryAt(folder)?.Original?.KeptIn == Original.InThisTransaction;
    }

    /// <summary>Puts the entries that restored folders had in their backups in place of those that were inside.</summary>
    public static void BringBack(PlanDraft draft, HashSet<AbsPath> restored)
    {
        var inside = Inside(draft, restored).ToList();
        inside.ForEach(item => draft.Remember(item.Path, null));
        foreach (var (folder, path, entry) in inside.Where(item => item.Path.IsWithin(item.Folder / Marker)))
            draft.Remember(folder / path.RelativeTo(folder / Marker), entry);
    }

    private static IEnumerable<(AbsPath Folder, AbsPath Path, ManifestEntry Entry)> Inside(
        PlanDraft draft,
        HashSet<AbsPath> folders
    ) =>
        from pair in folders.Count == 0 ? [] : draft.Manifest.AsEnumerable()
        from folder in pair.Key.Ancestors().Where(folders.Contains).TakeLast(1)
        select (folder, pair.Key, pair.Value);
}
