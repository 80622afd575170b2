using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Surveying;

/// <summary>A managed file that is no longer at its place, and how to know it elsewhere.</summary>
/// <param name="Was">The link or the bytes that were there.</param>
public sealed record MissingFile(AbsPath Target, PathState Was);

/// <summary>Looks for missing files under other names, near where they were and near other managed files.</summary>
internal sealed class RenameSearch(Workspace workspace, IReadOnlySet<AbsPath> known)
{
    private const int MostLookedAt = 20_000;

    private readonly Places places = workspace.Session.Places;

    /// <param name="tracked">The new files of tracked folders.</param>
    /// <param name="folders">Where managed files are.</param>
    public Dictionary<AbsPath, AbsPath> Find(
        List<MissingFile> missing,
        List<AbsPath> tracked,
        IEnumerable<AbsPath> folders
    )
    {
        var found = new Dictionary<AbsPath, AbsPath>();
        if (missing.Count == 0)
            return found;
        var links = missing.Where(file => file.Was.IsLink).ToLookup(file => file.Was.Value);
        var copies = missing.Where(file => file.Was.IsFile && file.Was.Value != Digest.Of("")).ToList();
        var near = missing.Select(file => file.Target.Ancestors().First(FileSystem.Exists));
        var isTracked = tracked.ToHashSet();
        foreach (
            var path in tracked
                .Concat(Below([.. near, .. folders, places.Home, places.ConfigHome]))
                .Distinct()
                .Where(path => !IsSetAside(path))
        )
        {
            var candidates = FileSystem.ReadLink(path) is { } text
                ? links[text]
                : SameBytes(path, copies.FindAll(file => isTracked.Contains(path) || IsLikely(file.Target, path)));
            if (
                candidates
                    .Where(file => !found.ContainsKey(file.Target))
                    .OrderBy(file => file.Target.Name != path.Name)
                    .FirstOrDefault() is
                { } match
            )
                found[match.Target] = path;
            if (found.Count == missing.Count)
                break;
        }
        return found;
    }

    // Equal bytes are no proof, so a copy must also have kept its folder, or its name in a folder that is gone.
    private static bool IsLikely(AbsPath was, AbsPath path) =>
        path.Parent == was.Parent || (path.Name == was.Name && !FileSystem.Exists(was.Parent));

    private static List<MissingFile> SameBytes(AbsPath path, List<MissingFile> files) =>
        files.Count > 0
        && FileSystem.Status(path) is { IsFile: true, Size: <= Content.Large }
        && PathObservation.Of(path).State.Value is var digest
            ? files.FindAll(file => file.Was.Value == digest)
            : [];

    // Whoever moves a file to such a name is getting it out of the way.
    private static bool IsSetAside(AbsPath path) =>
        path.Ancestors()
            .Prepend(path)
            .Any(part =>
                EditorFiles.Includes(part.Name)
                || Path.GetExtension(part.Name) is ".bak" or ".old" or ".orig" or ".backup" or ".disabled"
            );

    /// <summary>Nearest first, so that a large home costs only so much.</summary>
    private IEnumerable<AbsPath> Below(AbsPath[] starts)
    {
        var (waiting, seen, budget) = (
            new Queue<AbsPath>(starts.Where(places.IsPersonal)),
            new HashSet<AbsPath>(),
            MostLookedAt
        );
        AbsPath[] apart =
        [
            .. workspace.Roots,
            workspace.Place,
            places.CacheHome,
            places.StateHome,
            places.StateAside,
            places.Data,
        ];
        while (budget > 0 && waiting.TryDequeue(out var folder))
        {
            if (!seen.Add(folder) || !FileSystem.Status(folder).IsFolder || !FileSystem.CanList(folder))
                continue;
            foreach (var entry in FileSystem.List(folder))
            {
                budget--;
                var path = folder / entry.Name;
                if (
                    known.Contains(path)
                    || apart.Contains(path)
                    || entry.Name is ".git" or "node_modules" or "Trash" or ".Trash"
                )
                    continue;
                if (entry.IsFolder)
                    waiting.Enqueue(path);
                else
                    yield return path;
            }
        }
    }
}
