using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Recording;

public static class ConfigRecord
{
    /// <summary>Changes the config of the repository that edits go to, however that is kept.</summary>
    public static void Write(
        CommandTransaction transaction,
        Workspace workspace,
        Action<ConfigChanges, Repository> change
    )
    {
        if (workspace.InPlace is not null)
        {
            InPlace.Configure(transaction, workspace, change);
            return;
        }
        var configuration = workspace.Load(settingsOnly: true);
        var (changes, edits) = (new ConfigChanges(configuration), new Edits(transaction.Store));
        change(changes, Targets.Destination(workspace, configuration));
        changes.WriteTo(edits);
        transaction.Offer(edits.ToPlan());
    }
}
