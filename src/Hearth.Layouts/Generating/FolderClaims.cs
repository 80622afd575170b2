using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Targets;

namespace Hearth.Layouts.Generating;

/// <summary>Settles what chezmoi's folders ask for, once it is known which of their files are applied.</summary>
internal static class FolderClaims
{
    public static void Settle(Claims claims, Places places)
    {
        var (filled, absent) = (new Dictionary<AbsPath, bool>(), new HashSet<AbsPath>());
        foreach (var entry in claims.Entries)
        {
            if (entry.Placement == Placement.Absent)
                absent.Add(entry.Target);
            // A template may come to nothing.
            else
                filled[entry.Target.Parent] =
                    entry is { IsTemplate: false, Modifier: null } || filled.GetValueOrDefault(entry.Target.Parent);
        }
        // Deepest first: a remove_ folder goes only if that leaves it empty.
        foreach (
            var entry in claims
                .Entries.Where(entry => entry is { IsChezmois: true, Placement: Placement.Absent })
                .OrderByDescending(entry => entry.Target)
        )
        {
            if (
                FileSystem.IsFolder(entry.Target)
                && !(
                    FileSystem.CanList(entry.Target)
                    && FileSystem.List(entry.Target).TrueForAll(child => absent.Contains(entry.Target / child.Name))
                )
            )
                absent.Remove(entry.Target);
        }
        claims.Change(entry =>
            entry.Placement switch
            {
                Placement.Absent => absent.Contains(entry.Target) && !entry.Target.Ancestors().Any(absent.Contains)
                    ? entry
                    : null,
                Placement.Folder when entry.IsChezmois => Needed(
                    entry,
                    filled.TryGetValue(entry.Target, out var isSure) ? isSure : null,
                    places
                ),
                _ => entry,
            }
        );
    }

    /// <summary>A folder is a line of the plan only if its files would not leave it as it should be.</summary>
    /// <param name="isFilled">False if all that it holds may come to nothing; null if it holds nothing.</param>
    private static FileEntry? Needed(FileEntry folder, bool? isFilled, Places places)
    {
        var status = FileSystem.Status(folder.Target);
        var usual = places.AlwaysPrivate.Any(folder.Target.IsWithin) ? FileModes.PrivateFolder : FileModes.NewFolder;
        // What a link leads to is not the repository's to open, and a set-group-ID bit is no business of its names.
        if (
            (status.IsLink && folder.Perm == usual)
            || (status.IsFolder && status.Mode != folder.Perm && (status.Mode & FileModes.Everyone) == folder.Perm)
        )
            folder = folder with { Perm = null };
        var isUsual =
            folder.IsImplied
            && (folder.Perm is null || (folder.Perm == usual && (!status.IsFolder || status.Mode == usual)));
        return !isUsual || isFilled is null ? folder with { IsImplied = false }
            : isFilled.Value ? null
            : folder;
    }
}
