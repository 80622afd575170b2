using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>A target's real path, what is there, and what hearth remembers of it.</summary>
internal readonly record struct FoundTarget(AbsPath Real, PathObservation Found, ManifestEntry? Entry, bool IsOwnSeed)
{
    public PathState State => Found.State;

    /// <summary>What is there is what hearth last put there.</summary>
    public bool IsOwn =>
        State.Exists && (IsOwnSeed || (Entry is not null && !State.IsFolder && State.Holds(Entry.Written)));

    public AbsPath LeadsTo() => State.IsLink ? FileSystem.Resolve(Real.Parent, State.Value!) : Real;

    /// <summary>The original of a target that is already right: itself, unless hearth has been here before.</summary>
    public Original? AdoptedOriginal() =>
        Entry is { Written.Exists: true } || IsOwnSeed ? Entry?.Original : Entry?.Original ?? new(State, null);
}

/// <summary>Whether what stands in a target's way may go, and why.</summary>
/// <param name="IsOwn">Nothing of the user's is displaced.</param>
internal readonly record struct Verdict(Verb Verb, TargetState State, string? Reason = null, bool IsOwn = false)
{
    public static Verdict On(PlanDraft draft, Resource resource, FoundTarget site, PathState wanted)
    {
        var found = site.State;
        if (!found.Exists)
            return new(Verb.Create, TargetState.Missing, IsOwn: true);
        var ifTold = draft.Options.Overwrites(resource.Target) ? Verb.Replace : Verb.Skip;
        if (site.IsOwn && HasEditedMode(draft, resource, site, wanted))
            return new(ifTold, TargetState.Edited, $"its mode was changed to {FileModes.Octal(found.Mode)}");
        if (site.IsOwn || IsOwnFolder(draft, site))
            return OnOwn(draft, site, wanted);
        if (draft.WhyImmovable(site.Real, site.Found) is { } reason)
            return new(Verb.Skip, TargetState.Conflicting, reason);

        if (found.IsLink)
        {
            return
                resource is AbsentResource
                || (resource.Source is { } source && SameFile.LeadsTo(site.LeadsTo(), source))
                ? new(Verb.Update, TargetState.Outdated, "was a link")
                : new(
                    ifTold,
                    FileSystem.Exists(site.LeadsTo()) ? TargetState.Conflicting : TargetState.Broken,
                    $"a link to {found.Value} is there"
                );
        }
        if (site.Entry is not { Written: { Exists: true, IsFolder: false } written })
        {
            var what = found.IsFolder ? "a folder" : "a file";
            return new(
                draft.Options.NoBackup ? Verb.Skip : Verb.Replace,
                TargetState.Conflicting,
                $"{what} is already there"
            );
        }
        if (found.IsFile && found.Value == DigestOf(site, wanted))
            return OnOwn(draft, site, wanted);
        return new(
            resource is FileResource { IsGenerated: true } ? Verb.Replace : ifTold,
            TargetState.Edited,
            written.IsLink
                ? $"the link was replaced by a {(found.IsFolder ? "folder" : "different file")}"
                : "edited since hearth wrote it"
        );
    }

    // A secret that was opened to others is closed again, whoever did it.
    private static bool HasEditedMode(PlanDraft draft, Resource resource, FoundTarget site, PathState wanted) =>
        resource is FileResource { Kind: Kind.File, IsGenerated: false } file
        && site is { State: { IsFile: true, Mode: var mode }, Entry.Written: { IsFile: true } written }
        && mode != wanted.Mode
        && (file.Mode is null ? !FileModes.AreAlike(mode, written.Mode) : mode != written.Mode)
        && ((mode & ~FileModes.PrivateFolder) == 0 || !(file.IsSecret || draft.Folders.IsPrivate(file.Target)));

    private static Verdict OnOwn(PlanDraft draft, FoundTarget site, PathState wanted) =>
        site.State.IsLink && !FileSystem.Exists(site.LeadsTo())
            ? new(
                Verb.Update,
                TargetState.Broken,
                $"led to {draft.Show(site.Real.Parent / site.State.Value!)}, which is gone",
                IsOwn: true
            )
        : site.State.IsFile && site.State.Value == wanted.Value
            ? new(
                Verb.Update,
                TargetState.Outdated,
                $"mode {FileModes.Octal(site.State.Mode)} to {FileModes.Octal(wanted.Mode)}",
                IsOwn: true
            )
        : new(Verb.Update, TargetState.Outdated, IsOwn: true);

    // An app that saves by rename turns a link into a file; if the bytes are the source's, nothing is lost.
    private static string? DigestOf(FoundTarget site, PathState wanted) =>
        !wanted.IsLink ? wanted.Value
        : FileSystem.Resolve(site.Real.Parent, wanted.Value!) is var source && FileSystem.IsFile(source)
            ? Digest.OfFile(source)
        : null;

    private static bool IsOwnFolder(PlanDraft draft, FoundTarget site) =>
        site.State.IsFolder
        && site.Entry is { Written.IsFolder: true }
        && draft.WhyImmovable(site.Real, site.Found) is null
        && FileSystem
            .FilesBelow(site.Real)
            .All(path =>
                draft.Manifest.TryGetValue(path, out var entry)
                && (
                    PathObservation.Of(path).State.Holds(entry.Written)
                    || (
                        entry.IsMadeForParts
                        && FileSystem.Status(path).IsFile
                        && Originals.WithoutParts(draft, path, entry) is []
                    )
                )
            );
}
