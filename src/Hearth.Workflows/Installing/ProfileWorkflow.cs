using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Engine.Transactions;
using Hearth.Layouts.Loading;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Installing;

/// <summary>Reads and chooses this machine's profile.</summary>
public static class ProfileWorkflow
{
    /// <param name="profile">Null for the one in use.</param>
    public static Configuration Load(Session session, string? profile = null, bool settingsOnly = true)
    {
        var workspace = Workspace.Find(session).Require();
        return profile is null
            ? workspace.Load(settingsOnly: settingsOnly)
            : Repositories.Load(
                session.Machine,
                new(workspace.Roots)
                {
                    Profile = profile,
                    Layout = workspace.Layout,
                    SettingsOnly = settingsOnly,
                }
            );
    }

    /// <param name="name">Null to go back to choosing by conditions and detection.</param>
    public static Summary Set(Session session, string? name)
    {
        if (name is not null)
            Load(session, name);
        using var transaction = new CommandTransaction(session, Workspace.Guarding(session));
        transaction.Offer(
            LocalEdit.Plan(session, transaction.Store, (text, file) =>
                name is null
                    ? ConfigEditor.Remove(text, file, ["profile"])
                    : ConfigEditor.Set(text, file, ["profile"], new ScalarNode(name))
            )
        );
        if (name is null && !session.DryRun)
            transaction.Store.WriteRecord(MachineKind.Record, null);
        return transaction.Finish();
    }
}
