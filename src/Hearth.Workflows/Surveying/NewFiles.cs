using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Surveying;

/// <summary>Something in home that is not in the repository, and that sync does not take in.</summary>
/// <param name="Why">Completes "it is ..."; null if it only lies in a folder that is not tracked.</param>
public sealed record Unmanaged(AbsPath Path, string? Why = null);

/// <summary>Finds what the user has made beside managed files.</summary>
internal sealed class NewFiles
{
    private readonly Places places;
    private readonly IReadOnlySet<AbsPath> known;
    private readonly HashSet<AbsPath> folders = [];
    private readonly Dictionary<AbsPath, List<FolderEntry>> listed;
    private readonly IgnoreList ignore;
    private readonly List<AbsPath> excluded;

    /// <param name="applied">The targets that are managed on this machine.</param>
    /// <param name="known">Those, and every other path that is spoken for.</param>
    public NewFiles(
        Workspace workspace,
        Configuration configuration,
        IEnumerable<AbsPath> applied,
        IReadOnlySet<AbsPath> known,
        Dictionary<AbsPath, List<FolderEntry>> listed
    )
    {
        (places, this.known, this.listed, ignore) = (
            workspace.Session.Places,
            known,
            listed,
            new(configuration.Root.Texts("ignore"))
        );
        var options = FileKeys
            .Read(configuration.Root, configuration.Machine)
            .Where(option => option.IsOff)
            .Select(option => places.Target(option.Key));
        excluded =
        [
            .. options,
            .. ReleasedFiles.Read(workspace).Keys,
            .. workspace.Roots,
            workspace.Place,
            places.Config,
            places.Data,
            places.Cache,
            places.StateNow,
        ];
        var parents = applied.Select(target => target.Parent).ToHashSet();
        foreach (var parent in parents)
        {
            for (var folder = parent; folders.Add(folder) && !folder.IsRoot; )
                folder = folder.Parent;
        }
        // A folder whose topic is not applied here holds only this machine's own files.
        var tracked = configuration
            .Tracked.Where(folder => folders.Contains(folder) && !IsInRepository(workspace, folder))
            .ToList();
        foreach (var folder in tracked.Where(folder => !tracked.Exists(folder.IsBelow)))
            Walk(folder);
        foreach (var folder in parents.Where(folder => !tracked.Exists(folder.IsWithin) && IsWorthNoting(folder)))
        {
            if (
                Entries(folder)
                    .Where(path =>
                        !folders.Contains(path) && NotSettings.Why(path, FileSystem.IsFolder(path), places) is null
                    )
                    .ToList()
                    is [_, ..] others
                && !IsInRepository(workspace, folder)
            )
                Noted.AddRange(others.Select(path => new Unmanaged(path)));
        }
    }

    /// <summary>In tracked folders, and so meant for the repository.</summary>
    public List<AbsPath> Tracked { get; } = [];

    public List<Unmanaged> Noted { get; } = [];

    /// <summary>Lists the folders that will most likely be searched, which need not wait for the plan.</summary>
    public static Dictionary<AbsPath, List<FolderEntry>> ListAhead(Configuration configuration) =>
        configuration
            .Files.Select(entry => entry.Target.Parent)
            .Distinct()
            .Where(configuration.Machine.Places.IsAppFolder)
            .ToDictionary(folder => folder, FileSystem.ListIfAllowed);

    // Through a folded folder, a new file has landed in the repository already.
    private static bool IsInRepository(Workspace workspace, AbsPath folder) =>
        workspace.Roots.Any(root => SameFile.LeadsInto(folder, root));

    // The rest of ~/.ssh is keys, which nobody should be invited to add.
    private bool IsWorthNoting(AbsPath folder) =>
        places.IsAppFolder(folder) && !places.AlwaysPrivate.Any(folder.IsWithin);

    private List<AbsPath> Entries(AbsPath folder) =>
        (listed.GetValueOrDefault(folder) ?? FileSystem.ListIfAllowed(folder))
            .ConvertAll(entry => folder / entry.Name)
            .FindAll(IsStranger);

    private bool IsStranger(AbsPath path) =>
        !known.Contains(path)
        && path.Name is not (".DS_Store" or ".git")
        && !EditorFiles.Includes(path.Name)
        && !excluded.Exists(path.IsWithin)
        && !ignore.Covers(path, FileSystem.IsFolder(path), places);

    private void Walk(AbsPath folder)
    {
        foreach (var path in Entries(folder))
        {
            var status = FileSystem.Status(path);
            var why =
                folders.Contains(path) ? null
                : status.IsLink ? "a link"
                : status.IsFolder && FileSystem.Exists(path / ".git") ? "a checkout of its own"
                : NotSettings.Why(path, status.IsFolder, places, isWanted: true);
            if (why is not null)
                Noted.Add(new(path, why));
            else if (status.IsFolder)
                Walk(path);
            else if (status.IsFile)
                Tracked.Add(path);
        }
    }
}
