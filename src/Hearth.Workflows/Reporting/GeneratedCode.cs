using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Text;
using Hearth.Shells.Startup;

namespace Hearth.Workflows.Reporting;

/// <summary>The shell code that hearth writes for itself. To a person it is one thing, however many files hold it.</summary>
public static class GeneratedCode
{
    public static AbsPath Folder(Places places) => new ShellFolders(places).Generated;

    public static bool Includes(Step step, Places places) =>
        step is { Kind: Kind.Shell, Verb: not Verb.Skip } && step.Target.IsBelow(Folder(places));

    /// <summary>The changes, with one for all of that code.</summary>
    public static IEnumerable<Change> Folded(IEnumerable<Change> changes, Places places)
    {
        var all = changes.ToList();
        bool IsPart(Change change) =>
            change is { Kind: Kind.Shell, Changes: true }
            && Path.IsPathRooted(change.Target)
            && AbsPath.From(change.Target).IsBelow(Folder(places));
        if (all.FindAll(IsPart) is not [var first, ..] parts)
            return all;
        var verb = parts.TrueForAll(part => part.Verb == first.Verb) ? first.Verb : Verb.Update;
        all[all.IndexOf(first)] = first with
        {
            Target = Folder(places).Value,
            Verb = verb,
            BacksUp = parts.Exists(part => part.BacksUp),
            // Other shells' code may stay in the folder.
            Reason = (verb == Verb.Remove ? Words.Count(parts.Count, "file") + " of " : "") + "generated shell code",
        };
        return all.Where(change => !IsPart(change));
    }
}
