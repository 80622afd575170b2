using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Remote.Projects;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Inspecting;

/// <param name="Folders">Where to look instead of <c>projects.dir</c>.</param>
public sealed record ProjectsRequest(string[] Folders, bool Fetch);

/// <summary>Finds the user's git checkouts, and where each stands.</summary>
public static class ProjectsWorkflow
{
    private const int MostAtOnce = 16;

    public static CheckoutState[] Run(Session session, ProjectsRequest request)
    {
        var folders = Find(session, request);
        var (states, done) = (new CheckoutState[folders.Count], 0);
        Workers.Each([.. folders.Index()], MostAtOnce, item =>
        {
            var git = new GitRepository(session.Machine, item.Item);
            states[item.Index] = Checkouts.Inspect(git, request.Fetch && !session.DryRun ? Checkouts.Fetch(git) : null);
            session.Progress("checkouts", Interlocked.Increment(ref done), folders.Count);
        });
        return states;
    }

    private static List<AbsPath> Find(Session session, ProjectsRequest request)
    {
        var roots =
            request.Folders.Length > 0
                ? [.. request.Folders.Select(session.PathFrom)]
                : Workspace
                    .Find(session)
                    .Load(settingsOnly: true)
                    .Root.Table("projects")
                    .Texts("dir")
                    .DefaultIfEmpty("~/projects")
                    .Select(text => session.Places.Expand(text, session.Places.Home))
                    .ToList();
        foreach (var root in roots.Where(root => !FileSystem.IsFolder(root)))
            throw HearthException.Invalid(
                $"{session.Show(root)} is not a folder",
                hint: "set projects.dir in the config, or pass --dir"
            );
        return [.. roots.SelectMany(root => Checkouts.Below(root)).Distinct().Order()];
    }
}
