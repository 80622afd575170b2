using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>One-off changes to files that hearth does not go on to manage, such as sources and configs.</summary>
public sealed class Edits(StateStore store)
{
    private readonly PlanDraft draft = new(store, store.ReadManifest(), new() { NoBackup = true });
    private readonly Dictionary<AbsPath, ExactState> exactStates = [];
    private readonly Dictionary<AbsPath, ManifestEntry?> entries = [];
    private readonly HashSet<AbsPath> deleted = [];
    private readonly Dictionary<AbsPath, AbsPath> deletedLeaves = [];

    /// <summary>Writes a changed version of a file's text, through any link at that path. Without a mode it keeps the one it has.</summary>
    public Edits Write(AbsPath path, Content content, int? mode = null, bool isSecret = false) =>
        Replace(FileSystem.IsFile(path) ? FileSystem.Resolve(path) : path, content, mode, isSecret, isAmendment: true);

    /// <summary>Puts a file at exactly this path, in place of a link if one is there.</summary>
    public Edits Replace(
        AbsPath path,
        Content content,
        int? mode = null,
        bool isSecret = false,
        bool isAmendment = false
    )
    {
        mode ??= FileSystem.Follow(path) is { IsFile: true } status ? status.Mode : FileModes.NewFile;
        if (draft.Folders.IsPrivate(path) && !FileSystem.Exists(path))
            mode &= FileModes.PrivateFolder;
        return Add(
            new(Real(path, create: true), PathState.File(content.Digest, mode.Value))
            {
                Content = content,
                IsSecret = isSecret,
                IsAmendment = isAmendment,
            }
        );
    }

    /// <summary>Puts an exact copy of a file or folder at this path.</summary>
    public Edits Copy(AbsPath from, AbsPath path) =>
        Add(new(Real(path, create: true), PathObservation.Of(from).State) { CopyOf = from });

    public Edits Link(AbsPath path, string to) => Add(new(Real(path, create: true), PathState.Link(to)));

    /// <summary>Removes a file, a link or a whole folder, and then the folders below <paramref name="tidyUpTo"/> that this empties.</summary>
    public Edits Delete(AbsPath path, AbsPath? tidyUpTo = null)
    {
        var real = Real(path, create: false);
        if (tidyUpTo is { } top && FileSystem.Resolve(top) is var realTop)
        {
            foreach (var folder in real.Ancestors().TakeWhile(folder => folder.IsBelow(realTop)))
                exactStates.TryAdd(folder, new(folder, PathState.Absent) { Expected = PathState.Folder(0) });
        }
        deleted.Add(real);
        if (FileSystem.Status(real) is { Exists: true, IsFolder: false })
            deletedLeaves[path] = real;
        return Add(new(real, PathState.Absent));
    }

    /// <summary>Backs up a file, or a link to no folder, that stands where a folder above this path must go.</summary>
    public Edits MakeWayFor(AbsPath path)
    {
        if (
            path.Ancestors().First(FileSystem.Exists) is var above
            && !FileSystem.IsFolder(above)
            && !path.Ancestors().Any(deletedLeaves.ContainsKey)
        )
            Delete(above).Add(exactStates[deletedLeaves[above]] with { Expected = PathState.Absent });
        return this;
    }

    /// <summary>Whatever is in the way of the edit at this path is the user's own, and is reported as backed up.</summary>
    public Edits ExpectNothingAt(AbsPath path) =>
        Add(exactStates[Real(path, create: true)] with { Expected = PathState.Absent });

    /// <summary>Journals what an editor did to a file, if anything, given the bytes that it had or null.</summary>
    public Edits Happened(AbsPath path, byte[]? former, int mode)
    {
        var (real, before) = (
            FileSystem.Resolve(path),
            former is null ? PathState.Absent : PathState.File(Digest.Of(former), mode)
        );
        if (PathObservation.Of(real).State is var after && after != before && (after.IsFile || !after.Exists))
        {
            var verb =
                !before.Exists ? Verb.Create
                : after.Exists ? Verb.Update
                : Verb.Remove;
            draft.Add(
                new Step(path, Kind.File, verb, TargetState.Edited),
                new(real, before, after)
                {
                    HasHappened = true,
                    IsAmendment = true,
                    Former = former,
                }
            );
        }
        return this;
    }

    /// <summary>Changes what hearth remembers of a target; null makes it forget.</summary>
    public Edits Remember(AbsPath target, Func<ManifestEntry?, ManifestEntry?> change)
    {
        var real = Real(target, create: false);
        entries[real] = change(
            entries.TryGetValue(real, out var entry) ? entry : draft.Manifest.GetValueOrDefault(real)
        );
        return this;
    }

    /// <summary>Stores content for an entry's <see cref="ManifestEntry.Base"/>, and returns its digest.</summary>
    public string Keep(Content content) => draft.Keep(content);

    public Plan ToPlan()
    {
        // A file or link that goes may be making way for folders.
        foreach (
            var folder in exactStates
                .Values.Where(exact => exact.State.Exists)
                .SelectMany(exact => exact.Path.Ancestors())
                .Distinct()
                .ToList()
        )
        {
            if (folder.Ancestors().Prepend(folder).Any(deleted.Contains))
                Add(
                    new(
                        folder,
                        PathState.Folder(
                            draft.Folders.IsPrivate(folder) ? FileModes.PrivateFolder : FileModes.NewFolder
                        )
                    )
                    {
                        Expected = exactStates.GetValueOrDefault(folder)?.Expected is { Exists: false } nothing
                            ? nothing
                            : null,
                    }
                );
        }
        ExactStatePlanner.Plan(draft, exactStates.Values);
        // Folders made on the way are not hearth's to sweep later; undo still removes them.
        foreach (
            var folder in draft.Operations.Where(operation => operation.After.IsPlainFolder && !operation.Before.Exists)
        )
            draft.Remember(folder.Path, draft.Manifest.GetValueOrDefault(folder.Path));
        foreach (var (path, entry) in entries)
            draft.Remember(path, entry);
        return draft.ToPlan();
    }

    private Edits Add(ExactState exact)
    {
        exactStates[exact.Path] = exact;
        return this;
    }

    // A path named inside a repository is meant to be there. Any other must not slip into one through a folded folder.
    private AbsPath Real(AbsPath path, bool create)
    {
        // Nothing is written through a link that goes, nor stopped by a file that does.
        foreach (var leaf in deletedLeaves.Count > 0 ? path.Ancestors().Where(deletedLeaves.ContainsKey) : [])
            return deletedLeaves[leaf] / path.RelativeTo(leaf);

        if (
            !create
            || store.Repositories.Any(root => root != store.Places.Home && path.IsWithin(root))
            || draft.IsInRepository(path)
        )
            return draft.Folders.Locate(path.Parent).Real / path.Name;
        var folder = draft.Folders.Prepare(path.Parent);
        return folder.Blocked is null
            ? folder.Real / path.Name
            : throw HearthException.Failed($"cannot write {draft.Show(path)}: {folder.Blocked}");
    }
}
