using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Applying;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Moving;

public sealed record MoveRequest(string From, string To);

/// <summary>Renames a managed file or folder, in home and in the repository.</summary>
public static class MoveWorkflow
{
    public static Summary Run(Session session, MoveRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var (from, to) = (session.TargetFrom(request.From), session.TargetFrom(request.To));
        to = FileSystem.IsFolder(to) && to != from ? to / from.Name : to;
        using var transaction = new CommandTransaction(session, workspace.Store);
        RequireFree(workspace, from, to);
        if (workspace.InPlace is not null)
            return MoveInPlace(transaction, workspace, from, to);

        var configuration = workspace.Load();
        var moves = Targets
            .Required(session, configuration, from)
            .Select(entry => (Entry: entry, To: to / entry.Target.RelativeTo(from)))
            .ToList();
        foreach (var (entry, target) in moves)
        {
            var obstacle = entry.Target.IsWithin(from)
                ? SourceMoves.Obstacle(workspace, configuration, entry, target, (from, to))
                : "name it by its place in home";
            if (obstacle is not null)
                throw HearthException.Invalid($"cannot move {session.Show(entry.Target)}: {obstacle}");
        }
        MoveInHome(transaction, workspace, from, to);
        SourceMoves.Follow(transaction, workspace, configuration, moves, (from, to));
        if (!session.DryRun)
            PlanRunner.Run(
                transaction,
                DesiredState.LoadAfter(transaction, workspace, Targets.Only(target => target.IsWithin(to))) with
                {
                    Notices = [],
                },
                ask: false
            );
        return transaction.Finish();
    }

    private static void RequireFree(Workspace workspace, AbsPath from, AbsPath to)
    {
        var problem =
            FileSystem.Exists(to) ? "exists already"
            : to.IsWithin(from) ? $"is inside {workspace.Session.Show(from)}"
            : workspace.Roots.Append(workspace.Place).Any(root => SameFile.LeadsInto(to, root))
                ? "is inside the repository"
            : workspace.InPlace is not null && !to.IsWithin(workspace.Session.Places.Home)
                ? "is outside your home, which is the work tree"
            : EditorFiles.Includes(to.Name) ? "is named like an editor's backup, and those are never applied"
            : null;
        if (problem is not null)
            throw HearthException.Invalid($"{workspace.Session.Show(to)} {problem}");
        if (SameFile.LeadsInto(from.Parent, workspace.Root) && workspace.InPlace is null)
            throw HearthException.Invalid(
                $"{workspace.Session.Show(from)} is in the repository itself",
                hint: "rename it there, and apply"
            );
    }

    // The whole of it moves, so that edits and files that are not managed come along.
    private static void MoveInHome(CommandTransaction transaction, Workspace workspace, AbsPath from, AbsPath to)
    {
        if (!FileSystem.Exists(from))
            return;
        var plan = new Edits(transaction.Store).Copy(from, to).Delete(from).ToPlan();
        if (plan.Steps.FirstOrDefault(step => step.Verb == Verb.Skip) is { } blocked)
            throw HearthException.Invalid($"cannot move {workspace.Session.Show(blocked.Target)}: {blocked.Reason}");
        transaction.Offer(plan);
    }

    private static Summary MoveInPlace(CommandTransaction transaction, Workspace workspace, AbsPath from, AbsPath to)
    {
        var files = GitIndex.Tracked(workspace.Git).FindAll(file => file.IsWithin(from));
        if (files.Count == 0 || !FileSystem.Exists(from))
            throw HearthException.Invalid(
                files.Count == 0
                    ? $"hearth does not manage {workspace.Session.Show(from)}"
                    : $"{workspace.Session.Show(from)} does not exist"
            );
        MoveInHome(transaction, workspace, from, to);
        InPlace.Rename(
            transaction,
            workspace,
            [.. files.Select(file => (file, to / file.RelativeTo(from)))],
            (from, to)
        );
        return transaction.Finish();
    }
}
