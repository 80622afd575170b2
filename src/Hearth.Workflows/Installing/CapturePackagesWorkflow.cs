using Hearth.Host.Text;
using Hearth.Workflows.Adopting;
using Hearth.Workflows.Recording;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Installing;

/// <summary>Records the packages that the user has installed by hand. It installs nothing.</summary>
public static class CapturePackagesWorkflow
{
    /// <param name="withDoubtful">Also offers, unticked, those that may have come with the system.</param>
    public static Summary Run(Session session, bool withDoubtful)
    {
        var workspace = Workspace.Find(session).Require();
        using var transaction = new CommandTransaction(session, workspace.Store);
        session.Progress("asking the package managers");
        var all = PackageSearch.Programs(workspace.LoadPackages());
        var found = all.FindAll(package => withDoubtful || package.IsPreselected);
        var items = found.ConvertAll(package => AdoptWorkflow.ItemFor(session, package));
        if (!session.IsInteractive || session.DryRun)
            session.Report(new HomeSurveyed([.. found], []));
        if (all.Count > found.Count)
            session.Note(
                $"{Words.Count(all.Count - found.Count, "package")} may have come with the system; --all offers them too"
            );
        if (found.Count == 0)
        {
            session.Say("The config lists every package that you installed by hand.");
            return transaction.Finish(Ending.Explained);
        }
        if (!session.DryRun && !session.Ask.Tick(new($"Record these in {session.Show(workspace.Place)}?", items)))
            return transaction.Declined();
        ConfigRecord.Write(transaction, workspace, (changes, repository) =>
        {
            foreach (var package in found.Where((_, index) => items[index].IsTicked))
                changes.Set(repository, ["packages", package.Name], package.Entry);
        });
        return transaction.Finish();
    }
}
