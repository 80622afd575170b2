using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>Decides what happens to one whole target, given what is there.</summary>
internal static class TargetRules
{
    /// <param name="look">What is at the target, if that is known already.</param>
    /// <returns>Whether the target will be as the resource says.</returns>
    public static bool Plan(PlanDraft draft, Resource resource, List<PartResource>? parts, PathObservation? look)
    {
        var parent = resource.Target.Parent;
        if (resource is HeldResource held)
        {
            Planner.Leave(draft, held.Target);
            draft.Add(StepFor(held, held.NeedsUser ? Verb.Skip : Verb.Keep, TargetState.Held, held.Reason));
            return false;
        }
        if (resource is ReleasedResource released)
            return Release(draft, released);
        if (draft.Folders.IsFolded(parent))
            return PlanFolded(draft, resource);
        if (resource is FolderResource wantedFolder)
            return PlanFolder(draft, wantedFolder);

        var folder =
            resource is AbsentResource ? draft.Folders.Locate(parent) : draft.Folders.Prepare(parent, resource.Kind);
        if (folder.Blocked is not null)
            return Skip(draft, resource, folder.Blocked);
        var real = folder.Real == parent ? resource.Target : folder.Real / resource.Target.Name;
        if (!draft.Claimed.Add(real))
            return Skip(draft, resource, $"a linked folder makes this {draft.Show(real)}, which another source claims");

        var found = look is { } known && folder.Seeds is null && real == resource.Target ? known : folder.Look(real);
        var site = new FoundTarget(real, found, draft.Manifest.GetValueOrDefault(real), folder.OwnsSeeds);
        return resource switch
        {
            LinkResource link => PlanLink(draft, link, site),
            FileResource file => PlanFile(draft, file, parts, site),
            _ when site.State.Exists => Displace(draft, resource, site, EntryFor(resource, PathState.Absent)),
            _ => Keep(draft, resource, TargetState.Current),
        };
    }

    public static Step StepFor(Resource resource, Verb verb, TargetState state, string? reason = null) =>
        new(resource.Target, resource.Kind, verb, state)
        {
            Source = resource.Source,
            Topic = resource.Topic,
            Reason = reason,
        };

    private static bool Keep(PlanDraft draft, Resource resource, TargetState state)
    {
        draft.Add(StepFor(resource, Verb.Keep, state));
        return true;
    }

    private static bool Skip(PlanDraft draft, Resource resource, string reason)
    {
        draft.Add(StepFor(resource, Verb.Skip, TargetState.Conflicting, reason));
        return false;
    }

    private static bool Release(PlanDraft draft, ReleasedResource resource)
    {
        var folder = resource.Content is null
            ? draft.Folders.Locate(resource.Target.Parent)
            : draft.Folders.Prepare(resource.Target.Parent);
        var real = folder.Real / resource.Target.Name;
        var site = new FoundTarget(real, folder.Look(real), draft.Manifest.GetValueOrDefault(real), folder.OwnsSeeds);
        draft.Claimed.Add(real);
        draft.Remember(real, null);
        var step = StepFor(resource, Verb.Update, TargetState.Stale, "no longer managed; a real file stays");
        if (
            resource.Content is { } content
            && folder.Blocked is null
            && (site.IsOwn ? site.State.IsLink : folder.OwnsSeeds)
        )
            draft.Add(step, new(real, site.State, PathState.File(content.Digest, resource.Mode)) { Content = content });
        else
            draft.Add(step);
        return true;
    }

    // The folder still leads into the repository, where nothing may be written.
    private static bool PlanFolded(PlanDraft draft, Resource resource) =>
        resource switch
        {
            LinkResource link when SameFile.LeadsTo(link.Target, link.Target.Parent / link.To) => Keep(
                draft,
                link,
                TargetState.Linked
            ),
            FolderResource when FileSystem.IsFolder(resource.Target) => Keep(draft, resource, TargetState.Current),
            AbsentResource when !FileSystem.Exists(resource.Target) => Keep(draft, resource, TargetState.Current),
            _ => Skip(draft, resource, "it would be inside the repository itself"),
        };

    private static bool PlanFolder(PlanDraft draft, FolderResource resource)
    {
        if (
            draft.Folders.IsFolded(resource.Target)
            && FileSystem.IsFolder(resource.Target)
            && !draft.Folders.PassesOwnLink(resource.Target)
        )
            return Keep(draft, resource, TargetState.Current);
        var folder = draft.Folders.Prepare(resource.Target, resource.Kind);
        if (folder.Blocked is not null)
            return Skip(draft, resource, folder.Blocked);
        if (draft.EntryAt(folder.Real) is { Written.IsFolder: true } made)
            draft.Remember(folder.Real, made with { Topic = resource.Topic });

        var status = FileSystem.Status(folder.Real);
        if (folder.Seeds is not null && !status.Exists)
            draft.Add(StepFor(resource, Verb.Create, TargetState.Missing));
        else if (
            folder.Seeds is null
            && (resource.Mode | FileModes.PrivateFolder) is { } mode
            && mode != status.Mode
            && !OperatingSystem.IsWindows()
        )
        {
            var step = StepFor(
                resource,
                Verb.Update,
                TargetState.Outdated,
                $"mode {FileModes.Octal(status.Mode)} to {FileModes.Octal(mode)}"
            );
            draft.Add(
                step,
                new(folder.Real, PathState.Folder(status.Mode), PathState.Folder(mode)) { Kind = resource.Kind }
            );
        }
        else if (folder.Seeds is null)
            Keep(draft, resource, TargetState.Current);
        return true;
    }

    private static bool PlanLink(PlanDraft draft, LinkResource link, FoundTarget site)
    {
        var wanted = PathState.Link(link.To);
        if (
            site.State == wanted
            || (site.State.Exists && SameFile.Is(site.LeadsTo(), FileSystem.Resolve(site.Real.Parent, link.To)))
        )
        {
            // A real file that the source itself leads back to is the only copy, and never hearth's.
            if (!site.State.IsLink)
                draft.Remember(site.Real, null);
            else if (
                site.Entry is not { } entry
                || entry.Written != site.State
                || entry.Topic != link.Topic
                || entry.Kind != link.Kind
            )
                draft.Remember(site.Real, EntryFor(link, site.State) with { Original = site.AdoptedOriginal() });
            return Keep(draft, link, TargetState.Linked);
        }
        if (site.Found.IsMountPoint && site.State.IsFile && FileSystem.IsFile(link.Target.Parent / link.To))
        {
            var copy = new FileResource(link.Target, Content.OfFile(link.Target.Parent / link.To))
            {
                Kind = link.Kind,
                Topic = link.Topic,
                Source = link.Source,
            };
            return PlanFile(draft, copy, null, site);
        }
        return Displace(draft, link, site, EntryFor(link, wanted));
    }

    private static bool PlanFile(PlanDraft draft, FileResource file, List<PartResource>? parts, FoundTarget site)
    {
        if (file.MadeFrom is not null)
            return Amendments.Plan(draft, file, parts, site);
        if (file.OnlyIfAbsent && site.State.Exists && !(site.IsOwn && site.State.IsLink))
            return Keep(draft, file, TargetState.Current);

        if (parts?.Exists(part => part.IsSecret) == true)
            file = file with { IsSecret = true };
        var (content, owned) = parts is null ? (file.Content, []) : PartPlanner.Compose(file.Content, parts);
        var wanted = PathState.File(content.Digest, ModeFor(draft, file, site));
        var entry = new ManifestEntry(wanted)
        {
            Kind = file.Kind,
            Topic = file.Topic,
            Source = file.Source,
            Parts = owned,
            IsSecret = file.IsSecret,
            IsGenerated = file.IsGenerated,
            Base =
                site.Entry?.Base == file.Content.Digest ? site.Entry.Base
                : IsMergeable(file) ? draft.Keep(file.Content)
                : null,
        };
        var isRight = site.State.Value == PathState.Unreadable ? site.Entry?.Written == wanted : site.State == wanted;
        if (!isRight)
            return Displace(draft, file, site, entry, content);
        draft.Remember(site.Real, site.AdoptedOriginal() is { } original ? entry with { Original = original } : entry);
        return Keep(draft, file, TargetState.Current);
    }

    private static bool IsMergeable(FileResource file)
    {
        const int largest = 4 << 20;
        return file.Kind is Kind.File or Kind.System && !file.IsGenerated && file.Content.Length <= largest;
    }

    private static int ModeFor(PlanDraft draft, FileResource file, FoundTarget site)
    {
        if (site.Found.IsMountPoint)
            return site.State.Mode;
        if (OperatingSystem.IsWindows())
            return FileModes.Plain;
        if (file.Mode is { } exact)
            return exact;
        var mode =
            file.IsSecret || draft.Folders.IsPrivate(file.Target) ? FileModes.PrivateFile
            : site is { Entry.Written: { IsFile: true } written, State.IsFile: true }
            && !FileModes.AreAlike(written.Mode, site.State.Mode)
                ? written.Mode
            : site.State.IsFile ? site.State.Mode
            : file.Kind == Kind.System ? FileModes.Plain
            : file.IsPrivate ? FileModes.PrivateFile
            : file.Kind == Kind.Shell ? FileModes.NewFile & FileModes.Plain
            : FileModes.NewFile;
        return FileModes.WithExecutable(mode, file.IsExecutable);
    }

    private static ManifestEntry EntryFor(Resource resource, PathState written) =>
        new(written) { Kind = resource.Kind, Topic = resource.Topic };

    // A first apply comes here for every file, so no record is made twice.
    private static bool Displace(
        PlanDraft draft,
        Resource resource,
        FoundTarget site,
        ManifestEntry entry,
        Content? content = null
    )
    {
        var verdict = Verdict.On(draft, resource, site, entry.Written);
        var verb = verdict.Verb != Verb.Skip && resource is AbsentResource ? Verb.Remove : verdict.Verb;
        var operation = new Operation(site.Real, site.State, entry.Written)
        {
            Kind = resource.Kind,
            Content = content,
            Stamp = site.Found.Stamp,
            IsSecret = entry.IsSecret || site.Entry?.IsSecret == true,
        };
        draft.Add(
            new Step(resource.Target, resource.Kind, verb, verdict.State)
            {
                Source = resource.Source,
                Topic = resource.Topic,
                Reason =
                    verb == Verb.Remove && resource is AbsentResource { StrayReason: { } why } ? why : verdict.Reason,
                BacksUp = verb != Verb.Skip && !verdict.IsOwn && (site.State.IsFile || site.State.IsFolder),
                Operation = operation,
            }
        );
        if (verb == Verb.Skip)
            return false;
        draft.Add(operation);
        draft.Remember(
            site.Real,
            Originals.After(draft, site.Real, site.Entry, site.State, verdict.IsOwn) is { } original
                    ? entry with
                    {
                        Original = original,
                    }
                : entry.Written.Exists ? entry
                : null
        );
        return true;
    }
}
