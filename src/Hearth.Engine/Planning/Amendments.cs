using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>Plans a file that is rewritten from what it holds. hearth keeps its original, and does not come to own it.</summary>
internal static class Amendments
{
    public static bool Plan(PlanDraft draft, FileResource file, List<PartResource>? parts, FoundTarget site)
    {
        var (found, (content, owned)) = (
            site.State,
            parts is null ? (file.Content, []) : PartPlanner.Compose(file.Content, parts)
        );
        var mode =
            site.Found.IsMountPoint ? found.Mode
            : OperatingSystem.IsWindows() ? FileModes.Plain
            : file.Mode ?? FileModes.NewFile;
        var wanted = PathState.File(content.Digest, mode);
        var (verb, state, reason) =
            found == wanted ? (Verb.Keep, TargetState.Current, null)
            : !found.Exists ? (Verb.Create, TargetState.Missing, null)
            : found.IsFile && found.Value != file.MadeFrom
                ? (Verb.Skip, TargetState.Conflicting, "it changed while its new text was made")
            : found.IsFile
                ? (
                    Verb.Update,
                    TargetState.Outdated,
                    found.Value == wanted.Value
                        ? $"mode {FileModes.Octal(found.Mode)} to {FileModes.Octal(mode)}"
                        : null
                )
            : Displacing(draft, file, site, wanted);
        var step = TargetRules.StepFor(file, verb, state, reason) with
        {
            BacksUp = verb == Verb.Replace && !found.IsLink,
        };
        if (verb == Verb.Keep)
            draft.Add(step);
        else
            draft.Add(
                step,
                new(site.Real, found, wanted)
                {
                    Kind = file.Kind,
                    Content = content,
                    Stamp = site.Found.Stamp,
                    IsSecret = file.IsSecret,
                }
            );
        if (verb == Verb.Skip)
            return false;

        // Of a file that hearth has made, there is no original.
        var original =
            verb == Verb.Keep
                ? site.Entry?.Vacated()?.Original
                : Originals.After(draft, site.Real, site.Entry, found, site.IsOwn);
        draft.Remember(
            site.Real,
            original is null && owned.Count == 0
                ? null
                : new(PathState.Absent)
                {
                    Kind = file.Kind,
                    Topic = file.Topic,
                    Original = original,
                    Parts = owned,
                    IsSecret = file.IsSecret,
                }
        );
        return true;
    }

    private static (Verb, TargetState, string?) Displacing(
        PlanDraft draft,
        FileResource file,
        FoundTarget site,
        PathState wanted
    )
    {
        var verdict = Verdict.On(draft, file, site, wanted);
        return (verdict.Verb, verdict.State, verdict.Reason);
    }
}
