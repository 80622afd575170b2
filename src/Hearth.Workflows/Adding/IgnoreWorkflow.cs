using Hearth.Config.Patterns;
using Hearth.Engine.Planning;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Adding;

public sealed record IgnoreRequest(IReadOnlyList<string> Paths);

/// <summary>Puts paths in <c>ignore</c>, so that they are never proposed or taken in.</summary>
public static class IgnoreWorkflow
{
    public static Summary Run(Session session, IgnoreRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        using var transaction = new CommandTransaction(session, workspace.Store);
        var configuration = workspace.Load();
        var managed = workspace.InPlace is null
            ? configuration.Files.Select(entry => entry.Target).ToList()
            : GitIndex.Tracked(workspace.Git);
        var (options, edits) = (new ConfigChanges(configuration), new Edits(transaction.Store));
        foreach (var path in request.Paths.Select(session.TargetFrom))
        {
            if (session.Places.Portable(path) is not ['~', '/', ..] name)
                throw HearthException.Invalid($"{session.Show(path)} is not below your home, so it is never proposed");
            // The same list keeps sources from being applied, which would take the file off every machine.
            if (managed.Exists(target => target.IsWithin(path)))
                throw HearthException.Invalid(
                    $"hearth manages {session.Show(managed.Find(target => target.IsWithin(path)))}",
                    hint: "'hearth remove' stops that, and leaves a real file"
                );
            options.Append(
                Targets.Destination(workspace, configuration),
                "ignore",
                IgnoreList.PatternFor(name, FileSystem.Status(path).IsFolder)
            );
        }
        options.WriteTo(edits);
        transaction.Offer(edits.ToPlan());
        return transaction.Finish();
    }
}
