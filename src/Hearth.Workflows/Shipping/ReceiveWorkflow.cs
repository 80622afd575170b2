using System.Text;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Remote.Hosts;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Shipping;

/// <summary>The sender must now send these files' bytes, named by their places in the request.</summary>
public sealed record FilesNeeded(List<int> Indexes) : WorkflowEvent;

/// <summary>The host's end of an apply from another machine.</summary>
public static class ReceiveWorkflow
{
    private const string ProfileRecord = "remote-profile";

    public static Summary Run(Session session, HostRequest request, ApplyOptions options, Stream input)
    {
        var folder = ReceivedRepositories.FolderIn(session.Places);
        var workspace = At(folder);
        using var transaction = new CommandTransaction(session, workspace.Store);
        using var scratch = new Scratch();
        var received = new ReceivedRepositories(transaction.Store, request, options.Overwrite);
        session.Report(new FilesNeeded(received.Needed));
        session.Report(new AboutToWait());
        received.Receive(input, scratch.Folder);

        options = options with { Copy = options.Copy == true, Secrets = request.Secrets };
        var update = received.IsCurrent ? null : received.Update(transaction.Store, folder, scratch.Folder);
        DesiredState? desired = null;
        if (update is not null)
        {
            // The new files are tried in a copy first, so that a fault in them changes nothing on the host.
            var trial = Rehearse(session, received, request, scratch.Folder);
            desired = DesiredState.Load(At(trial), options with { Relocation = (trial, folder) });
            foreach (var step in update.Steps.Where(_ => options.ShowsDiffs))
                session.Report(new DiffShown(step));
            transaction.Run(update);
        }
        transaction.Tell(received.Conflicts);
        if (!session.DryRun)
        {
            foreach (var root in workspace.Roots)
                Disk.Local.MakeFolders(root, FileModes.PrivateFolder);
            transaction.Store.WriteRecord(ProfileRecord, workspace.Profile);
        }
        return ApplyWorkflow.Apply(
            transaction,
            desired is not null && session.DryRun ? desired : DesiredState.Load(workspace, options)
        );

        Workspace At(AbsPath place) =>
            new(session, place / request.Layers[^1], [.. request.Layers.Select(layer => place / layer)])
            {
                Layout = session.Choice.Layout,
                Profile = session.Choice.Profile ?? new StateStore(session.Places, []).ReadRecord(ProfileRecord),
            };
    }

    /// <summary>Makes the repositories as they will be, in the scratch folder.</summary>
    private static AbsPath Rehearse(
        Session session,
        ReceivedRepositories received,
        HostRequest request,
        AbsPath scratch
    )
    {
        var trial = scratch / "trial";
        foreach (var layer in request.Layers)
            Disk.Local.MakeFolders(trial / layer, FileModes.PrivateFolder);
        foreach (var sent in request.Files)
        {
            var path = trial / sent.Path;
            Disk.Local.MakeFolders(path.Parent, FileModes.PrivateFolder);
            if (sent.LinkTo is { } text)
                Disk.Local.MakeLink(path, text);
            else if (
                new[] { scratch / sent.Digest!, received.Folder / sent.Path }.FirstOrDefault(FileSystem.IsFile) is
                { Value: not null } from
            )
                Disk.Local.CopyFile(from, path, sent.IsExecutable ? FileModes.Program : FileModes.Plain, like: null);
        }
        session.Report(new RepositoriesFound([trial / request.Layers[^1], received.Folder / request.Layers[^1]]));
        return trial;
    }
}
