using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.PackTasks;

public sealed record FlipRequest(string From, string To);

/// <summary><c>flip-to-ln</c>. It is a transaction, so a crash loses nothing and undo takes it back.</summary>
public static class FlipWorkflow
{
    public static Summary Run(Session session, FlipRequest request)
    {
        var (from, to) = (session.PathFrom(request.From), session.PathFrom(request.To));
        using var transaction = new CommandTransaction(session, Workspace.Guarding(session))
        {
            Purpose = new("flip-to-ln"),
        };
        to = FileSystem.IsFolder(to) ? to / from.Name : to;
        if (FileSystem.Status(from) is { IsFile: false, IsFolder: false } status)
            throw HearthException.Invalid(
                $"{session.Show(from)} {(status.IsLink ? "is a link already" : "is not a file or a folder")}"
            );
        if (FileSystem.Exists(to))
            throw HearthException.Invalid($"{session.Show(to)} exists");
        if (SameFile.LeadsInto(to, from) || SameFile.LeadsInto(transaction.Store.Root, from))
            throw HearthException.Invalid(
                $"{session.Show(from)} holds the place that it would move to, or hearth's own state"
            );
        transaction.Offer(new Edits(transaction.Store).Copy(from, to).Link(from, to.Value).ToPlan());
        return transaction.Finish();
    }
}
