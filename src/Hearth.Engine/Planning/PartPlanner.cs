using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Engine.Planning;

/// <summary>Plans one edit for each file that gains, changes or loses parts.</summary>
internal sealed class PartPlanner(PlanDraft draft)
{
    private readonly Dictionary<AbsPath, List<PartResource>> wanted = [];
    private readonly Dictionary<AbsPath, PathObservation> observations = [];
    private readonly HashSet<AbsPath> left = [];

    /// <summary>Writes parts into a file that hearth itself provides whole.</summary>
    public static (Content Content, IReadOnlyList<OwnedPart> Parts) Compose(Content content, List<PartResource> parts)
    {
        var source = content.Read();
        var file = EncodedText.Decode(source);
        var (text, owned) = (file.Text, new List<OwnedPart>());
        foreach (var part in parts.Where(part => part.Held is null))
        {
            var (written, memo) = Located(part.Source ?? part.Target, () => PartEdit.Write(file, text, part, null));
            // A part that the source already has belongs to the source.
            if (written != text)
                owned.Add(Own(part, memo));
            text = written;
        }
        var (bytes, target) = (file.Encode(text), parts[0].Target);
        // What is in place was checked when it was written.
        if (!FileSystem.IsFile(target) || !FileSystem.CanRead(target) || Digest.OfFile(target) != Digest.Of(bytes))
            bytes = Located(parts[^1].Source ?? target, () => Checked(target, source, bytes, parts));
        return (Content.Of(bytes), owned);
    }

    /// <summary>Puts parts into the file that a path leads to.</summary>
    public void WantThrough(AbsPath path, List<PartResource> parts, bool leave)
    {
        var real = FileSystem.Resolve(path);
        if (leave)
            left.Add(real);
        else
            Want(real, PathObservation.Of(real), parts);
    }

    /// <summary>Puts parts at a target for which nothing else is wanted.</summary>
    public void WantAt(AbsPath target, List<PartResource> parts)
    {
        var isCovered = parts.Exists(part => Planner.IsCovered(draft, part) && part.Held is null);
        if (!isCovered || draft.Folders.IsFolded(target.Parent))
        {
            WantThrough(target, parts, leave: false);
            return;
        }
        var folder = draft.Folders.Prepare(target.Parent, parts[0].Kind);
        if (folder.Blocked is not null)
        {
            draft.Add(TargetRules.StepFor(parts[0], Verb.Skip, TargetState.Conflicting, folder.Blocked));
            return;
        }
        var real = folder.Real / target.Name;
        var found = folder.Look(real);
        var leadsTo =
            found.State.IsLink && !IsStaleWhole(real, found)
                ? FileSystem.Resolve(folder.Real, found.State.Value!)
                : real;
        var obstacle =
            draft.Folders.IsPlanned(real) ? "a folder is wanted there"
            : leadsTo != real && !FileSystem.Exists(leadsTo) ? $"it is a link to {found.State.Value}, which is gone"
            : null;
        if (obstacle is not null)
            draft.Add(TargetRules.StepFor(parts[0], Verb.Skip, TargetState.Conflicting, obstacle));
        else
            Want(leadsTo, leadsTo == real ? found : PathObservation.Of(leadsTo), parts);
    }

    public void Plan()
    {
        foreach (var (real, entry) in draft.Manifest)
        {
            if (
                entry is { Parts.Count: > 0, Written.Exists: false }
                && !EntriesInBackups.Includes(real)
                && draft.Folders.Resolve(real.Parent) == real.Parent
            )
                Want(real, PathObservation.Of(real), []);
        }
        foreach (var (real, parts) in wanted)
        {
            if (draft.Claimed.Add(real) && !left.Contains(real))
                PlanFile(real, observations[real], parts);
        }
    }

    public static OwnedPart Own(PartResource part, string memo) =>
        new(part.Format.Name, part.Id, memo, part.Kind, part.Topic, part.IsGenerated) { Source = part.Source };

    private static byte[] Checked(AbsPath file, byte[] before, byte[] after, List<PartResource> parts)
    {
        try
        {
            ShellSyntax.Check(file, before, after, isOwnCode: parts.TrueForAll(part => part.IsGenerated));
            return after;
        }
        catch (HearthException) when (parts.Exists(part => part.IsSecret))
        {
            // A shell quotes the line that it stops at.
            throw HearthException.Invalid("its shell could no longer read it");
        }
    }

    private static T Located<T>(AbsPath file, Func<T> edit)
    {
        try
        {
            return edit();
        }
        catch (HearthException error)
        {
            throw HearthException.Invalid(error.Message, new(file.Value), error.Hint);
        }
    }

    private void Want(AbsPath real, PathObservation found, List<PartResource> parts)
    {
        observations.TryAdd(real, found);
        // Two start-up files may be links to one file.
        wanted[real] = [.. (wanted.GetValueOrDefault(real) ?? []).Concat(parts).DistinctBy(part => part.Id)];
    }

    // hearth's own link or file whose source is gone: the parts start a new file in its place.
    private bool IsStaleWhole(AbsPath real, PathObservation found) =>
        draft.Manifest.GetValueOrDefault(real) is { Written: { Exists: true, IsFolder: false } } entry
        && found.State.Holds(entry.Written)
        && draft.Options.Covers(draft.Store.Familiar(real), entry.Kind, entry.Topic);

    private void PlanFile(AbsPath real, PathObservation found, List<PartResource> parts)
    {
        var entry = draft.Manifest.GetValueOrDefault(real);
        var startsEmpty = !found.State.Exists || IsStaleWhole(real, found);
        var edit = new PartEdit(draft, real, startsEmpty ? [] : entry?.Parts ?? []);
        var active = parts.FindAll(part => Planner.IsCovered(draft, part) && part.Held is null);
        foreach (var held in parts.Where(part => Planner.IsCovered(draft, part) && part.Held is not null))
            draft.Add(TargetRules.StepFor(held, Verb.Skip, TargetState.Held, held.Held));
        var dropped = edit.Owned.FindAll(old =>
            !parts.Exists(part => part.Id == old.Id)
            && draft.Options.Covers(draft.Store.Familiar(real), old.Kind, old.Topic)
        );
        if (active.Count + dropped.Count == 0)
        {
            if (parts.Count == 0 && !found.State.Exists)
                draft.Remember(
                    real,
                    entry?.Original is null ? null : entry with { Parts = [], IsMadeForParts = false }
                );
            return;
        }

        var step = StepFor(real, active, dropped);
        if (!startsEmpty && (!found.State.IsFile || found.State.Value == PathState.Unreadable))
        {
            if (active.Count == 0)
                draft.Remember(real, null);
            else
                SkipAsConflict(step, "it is not a file that hearth can read");
            return;
        }

        var present = startsEmpty ? [] : FileSystem.TryRead(real) ?? [];
        if (EditOrSkip(real, present, step, edit, active, dropped) is { } bytes)
            PlanWrite(real, found, bytes, step, edit, active, startsEmpty);
    }

    private Step StepFor(AbsPath real, List<PartResource> active, List<OwnedPart> dropped)
    {
        if (active.Count == 0)
            return new(draft.Store.Familiar(real), dropped[0].Kind, Verb.Update, TargetState.Stale);
        var step = TargetRules.StepFor(active[0], Verb.Update, TargetState.Outdated);
        return draft.IsInRepository(real)
            ? step with
            {
                Target = draft.Store.Familiar(real),
                Reason = $"the source of {draft.Store.Places.Abbreviate(active[0].Target)}",
            }
            : step;
    }

    private void SkipAsConflict(Step step, string reason) =>
        draft.Add(step with { Verb = Verb.Skip, State = TargetState.Conflicting, Reason = reason });

    /// <summary>The file's new bytes, or null once the step is skipped.</summary>
    private byte[]? EditOrSkip(
        AbsPath real,
        byte[] present,
        Step step,
        PartEdit edit,
        List<PartResource> active,
        List<OwnedPart> dropped
    )
    {
        var file = EncodedText.Decode(present);
        try
        {
            var bytes = file.Encode(edit.Apply(file, active, dropped));
            // An edited part is skipped later, however often the plan is made.
            return edit.Overwrites && !draft.Options.Overwrites(step.Target)
                ? bytes
                : Checked(active.Count > 0 ? active[0].Target : real, present, bytes, active);
        }
        catch (HearthException error)
        {
            // The fault is in a file that others own, so the rest of the plan goes ahead.
            var reason = active.Exists(part => part.IsSecret) ? "its text cannot be read" : error.Message;
            SkipAsConflict(step, error.At is { Line: > 0 } at ? $"line {at.Line}: {reason}" : reason);
            return null;
        }
    }

    private void PlanWrite(
        AbsPath real,
        PathObservation found,
        byte[] bytes,
        Step step,
        PartEdit edit,
        List<PartResource> active,
        bool startsEmpty
    )
    {
        var entry = draft.Manifest.GetValueOrDefault(real);
        var isMade = startsEmpty || entry?.IsMadeForParts == true;
        var isSecret = active.Exists(part => part.IsSecret) || entry?.IsSecret == true;
        var isGone = isMade && bytes.Length == 0 && edit.Owned.Count == 0;
        var after = isGone ? PathState.Absent : PathState.File(Digest.Of(bytes), ModeFor(active, found, startsEmpty));
        var operation = new Operation(real, found.State, after)
        {
            Kind = step.Kind,
            Stamp = found.Stamp,
            Content = Content.Of(bytes),
            IsSecret = isSecret,
        };
        step = Judge(step, operation, edit);
        draft.Add(step, operation);
        if (step.Verb == Verb.Skip)
            return;
        var original = startsEmpty ? Originals.After(draft, real, entry, found.State, isOwn: true) : entry?.Original;
        draft.Remember(
            real,
            edit.Owned.Count == 0 && original is null
                ? null
                : new(PathState.Absent)
                {
                    Kind = step.Kind,
                    Parts = edit.Owned,
                    Original = original,
                    IsMadeForParts = isMade && !isGone,
                    IsSecret = isSecret,
                }
        );
    }

    private int ModeFor(List<PartResource> parts, PathObservation found, bool isNew) =>
        OperatingSystem.IsWindows() ? FileModes.Plain
        : found.IsMountPoint ? found.State.Mode
        : parts.Find(part => part.Mode is not null) is { Mode: { } exact } ? exact
        : parts.Exists(part => part.IsSecret)
            ? (isNew ? FileModes.PrivateFile : found.State.Mode & FileModes.PrivateFolder)
        : !isNew ? found.State.Mode
        : parts.Exists(part => draft.Folders.IsPrivate(part.Target)) ? FileModes.PrivateFile
        : parts.Exists(part => part.Kind == Kind.System) ? FileModes.Plain
        : FileModes.NewFile & FileModes.Plain;

    private Step Judge(Step step, Operation operation, PartEdit edit)
    {
        var real = operation.Path;
        if (operation.Before == operation.After)
            return step with { Verb = Verb.Keep, State = TargetState.Current, Reason = null };
        if (operation.IsSecret && draft.IsInRepository(real))
            return step with
            {
                Verb = Verb.Skip,
                State = TargetState.Held,
                Reason = "a secret would be written into the repository; make the file a copy",
            };
        if (edit.Overwrites)
        {
            var isTold = draft.Options.Overwrites(step.Target);
            return step with
            {
                Verb = isTold ? Verb.Replace : Verb.Skip,
                State = TargetState.Edited,
                Reason = "hearth's part was edited",
                BacksUp = isTold,
            };
        }
        // A link can lead to a store that nobody may change, or to nowhere.
        var isWritable =
            step.Kind == Kind.System
            || draft.Claimed.Contains(real.Parent)
            || real.Parent == draft.Store.RealHome
            || FileSystem.CanWrite(real.Parent);
        if (!isWritable || (draft.Options.Boundary is { } boundary && !real.IsWithin(boundary)))
            return step with
            {
                Verb = Verb.Skip,
                State = TargetState.Conflicting,
                Reason = $"it leads to {draft.Show(real)}, which cannot be written",
            };
        return !operation.Before.Exists ? step with { Verb = Verb.Create, State = TargetState.Missing }
            : !operation.After.Exists ? step with { Verb = Verb.Remove }
            : step;
    }
}
