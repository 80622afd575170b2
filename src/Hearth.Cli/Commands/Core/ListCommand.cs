using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Engine;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Host;

namespace Hearth.Cli.Commands.Core;

internal static class ListCommand
{
    public static Subcommand Build() =>
        new Subcommand("list", "List all that is managed, and where it comes from", "hearth list --only git")
            .Takes(ApplyFlags.Scope)
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var desired = DesiredState.Load(Workspace.Find(run), ApplyFlags.Read(run));
        var (roots, entries) = (
            desired.Workspace.Roots,
            desired.Configuration.Files.ToLookup(entry => (entry.Target, (AbsPath?)entry.Source))
        );
        var rows = new List<string[]>();
        foreach (
            var step in desired
                .Plan()
                .Steps.Where(step => step.Verb != Verb.Remove)
                .OrderBy(step => step.Kind)
                .ThenBy(step => step.Target)
        )
        {
            var entry = entries[(step.Target, step.Source)].FirstOrDefault();
            var mode = ModeOf(entry, step, desired.Files.CopyAll);
            Add(
                Change.Of(step, roots),
                mode,
                entry?.Repository,
                step.Source is { } source && roots.Count > 1 ? run.Show(source) : null
            );
        }
        foreach (
            var action in desired
                .Actions.Concat(InPlace.Changes(desired.Workspace))
                .Where(action => action.Verb != Verb.Remove)
        )
            Add(action, "", null, null);
        run.Out.Table(rows);
        if (rows.Count == 0)
            run.Out.Line("Nothing is managed yet; 'hearth add PATH' takes a file in.");
        return ExitCode.Done;

        void Add(Change change, string mode, AbsPath? repository, string? fullSource)
        {
            run.Out.Event(
                "entry",
                ("kind", change.Kind.Name()),
                ("target", change.Target),
                ("source", change.Source),
                ("repository", repository),
                ("topic", change.Topic),
                ("mode", mode.Length > 0 ? mode : null),
                ("state", change.State?.Name() ?? (change.Verb == Verb.Keep ? "current" : "pending"))
            );
            rows.Add([
                StatusCommand.Label(change),
                mode.Length > 0 ? mode : change.Kind.Name(),
                Path.IsPathRooted(change.Target) ? ChangeList.Name(run, change) : Paint.OneLine(change.Target),
                Paint.Dim(Paint.OneLine(fullSource ?? change.Source ?? "")),
            ]);
        }
    }

    private static string ModeOf(FileEntry? entry, Step step, bool copyAll) =>
        entry switch
        {
            null => step.Kind == Kind.File ? (copyAll ? "copy" : "link") : step.Kind.Name(),
            { IsEncrypted: true } => "secret",
            { Placement: Placement.Link } when copyAll || step.Kind == Kind.System => "copy",
            _ => entry.Placement.ToString().ToLowerInvariant(),
        };
}
