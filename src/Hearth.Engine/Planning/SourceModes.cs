using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>Plans the modes that git forgets. It comes last, since a file may be getting a new text as well.</summary>
internal static class SourceModes
{
    public static void Plan(PlanDraft draft, IEnumerable<ModeResource> resources)
    {
        var seen = new HashSet<AbsPath>();
        foreach (var resource in resources.Where(each => draft.Options.Covers(each.For, each.Kind, each.Topic)))
        {
            // A link that is a source itself may lead anywhere.
            var real = draft.Folders.Resolve(resource.Target.Parent) / resource.Target.Name;
            if (!OperatingSystem.IsWindows() && seen.Add(real))
                Plan(draft, resource, real, FileSystem.Status(real));
        }
    }

    private static void Plan(PlanDraft draft, ModeResource resource, AbsPath real, FileStatus status)
    {
        var mode =
            resource.Mode is not { } exact ? status.Mode & ~(FileModes.Everyone & ~FileModes.PrivateFolder)
            : status.IsFolder ? exact
            : FileModes.WithExecutable(exact, FileModes.IsExecutable(status.Mode));
        if (!(status.IsFile || status.IsFolder) || mode == status.Mode || !IsOursToChange(draft, real, status))
            return;
        if (draft.Operations.FindIndex(operation => operation.Path == real) is >= 0 and var at)
        {
            if (draft.Operations[at] is { After.IsFile: true } planned)
                draft.Operations[at] = planned with { After = planned.After with { Mode = mode } };
            return;
        }
        var step = new Step(draft.Store.Familiar(real), resource.Kind, Verb.Update, TargetState.Outdated)
        {
            Topic = resource.Topic,
            Reason = $"mode {FileModes.Octal(status.Mode)} to {FileModes.Octal(mode)}",
        };
        var found = PathObservation.Of(real);
        draft.Add(
            step,
            status.IsFolder
                ? new(real, PathState.Folder(status.Mode), PathState.Folder(mode))
                : new(real, found.State, found.State with { Mode = mode })
                {
                    CopyOf = real,
                    Stamp = found.Stamp,
                    IsAmendment = true,
                }
        );
    }

    // A repository may be someone else's, or read-only.
    private static bool IsOursToChange(PlanDraft draft, AbsPath real, FileStatus status) =>
        !status.IsMountPoint
        && status.Owner == FileSystem.Status(draft.Store.RealHome).Owner
        && FileSystem.CanRead(real)
        && FileSystem.CanWrite(real.Parent)
        && (draft.Options.Boundary is not { } boundary || real.IsWithin(boundary));
}
