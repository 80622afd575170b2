using Hearth.Host;

namespace Hearth.Engine;

/// <summary>A target's real path, what is there, and what hearth remembers of it.</summary>
internal readonly record struct Site(AbsPath Real, Sighting Found, Managed? Entry, bool IsOwnSeed)
{
    public Occupant Occupant => Found.Occupant;

    /// <summary>What is there is what hearth last put there.</summary>
    public bool IsOwn =>
        Occupant.Exists && (IsOwnSeed || (Entry is not null && !Occupant.IsFolder && Occupant.Holds(Entry.Written)));

    public AbsPath LeadsTo() => Occupant.IsLink ? FileSystem.Resolve(Real.Parent, Occupant.Value!) : Real;

    /// <summary>The original of a target that is already right: itself, unless hearth has been here before.</summary>
    public Original? AdoptedOriginal() =>
        Entry is { Written.Exists: true } || IsOwnSeed ? Entry?.Original : Entry?.Original ?? new(Occupant, null);
}

/// <summary>Whether what stands in a target's way may go, and why.</summary>
/// <param name="IsOwn">Nothing of the user's is displaced.</param>
internal readonly record struct Verdict(Verb Verb, Standing Standing, string? Reason = null, bool IsOwn = false)
{
    public static Verdict On(Draft draft, Resource resource, Site site, Occupant wanted)
    {
        var found = site.Occupant;
        if (!found.Exists)
            return new(Verb.Create, Standing.Missing, IsOwn: true);
        if (site.IsOwn || IsOwnFolder(draft, site))
            return OnOwn(draft, site, wanted);
        if (draft.WhyImmovable(site.Real, site.Found) is { } reason)
            return new(Verb.Skip, Standing.Conflicting, reason);

        var ifTold = draft.Options.Overwrites(resource.Target) ? Verb.Replace : Verb.Skip;
        if (found.IsLink)
        {
            return
                resource is AbsentResource
                || (resource.Source is { } source && SameFile.LeadsTo(site.LeadsTo(), source))
                ? new(Verb.Update, Standing.Outdated, "was a link")
                : new(
                    ifTold,
                    FileSystem.Exists(site.LeadsTo()) ? Standing.Conflicting : Standing.Broken,
                    $"a link to {found.Value} is there"
                );
        }
        if (site.Entry is not { Written: { Exists: true, IsFolder: false } written })
        {
            var what = found.IsFolder ? "a folder" : "a file";
            return new(
                draft.Options.NoBackup ? Verb.Skip : Verb.Replace,
                Standing.Conflicting,
                $"{what} is already there"
            );
        }
        if (found.IsFile && found.Value == DigestOf(site, wanted))
            return OnOwn(draft, site, wanted);
        return new(
            resource is FileResource { IsGenerated: true } ? Verb.Replace : ifTold,
            Standing.Edited,
            written.IsLink
                ? $"the link was replaced by a {(found.IsFolder ? "folder" : "different file")}"
                : "edited since hearth wrote it"
        );
    }

    private static Verdict OnOwn(Draft draft, Site site, Occupant wanted) =>
        site.Occupant.IsLink && !FileSystem.Exists(site.LeadsTo())
            ? new(
                Verb.Update,
                Standing.Broken,
                $"led to {draft.Show(site.Real.Parent / site.Occupant.Value!)}, which is gone",
                IsOwn: true
            )
        : site.Occupant.IsFile && site.Occupant.Value == wanted.Value
            ? new(
                Verb.Update,
                Standing.Outdated,
                $"mode {FileModes.Octal(site.Occupant.Mode)} to {FileModes.Octal(wanted.Mode)}",
                IsOwn: true
            )
        : new(Verb.Update, Standing.Outdated, IsOwn: true);

    // An app that saves by rename turns a link into a file; if the bytes are the source's, nothing is lost.
    private static string? DigestOf(Site site, Occupant wanted) =>
        !wanted.IsLink ? wanted.Value
        : FileSystem.Resolve(site.Real.Parent, wanted.Value!) is var source && FileSystem.IsFile(source)
            ? Digest.OfFile(source)
        : null;

    private static bool IsOwnFolder(Draft draft, Site site) =>
        site.Occupant.IsFolder
        && site.Entry is { Written.IsFolder: true }
        && draft.WhyImmovable(site.Real, site.Found) is null
        && FileSystem
            .FilesBelow(site.Real)
            .All(path =>
                draft.Manifest.TryGetValue(path, out var entry)
                && (
                    Sighting.Of(path).Occupant.Holds(entry.Written)
                    || (
                        entry.IsMadeForParts
                        && FileSystem.Status(path).IsFile
                        && Originals.WithoutParts(draft, path, entry) is []
                    )
                )
            );
}
