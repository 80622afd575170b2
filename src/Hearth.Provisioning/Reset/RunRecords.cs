using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Managers;
using Hearth.Provisioning.Scripts;

namespace Hearth.Provisioning.Reset;

public static class RunRecords
{
    /// <summary>After this, an apply runs scripts and makes shell set-up as it would on a new machine.</summary>
    public static void Forget(StateStore store)
    {
        foreach (var record in new[] { ScriptPlanner.Record, PostInstalls.Record, ShellSetups.Record, Brewfile.Record })
            store.WriteRecord(record, null);
    }
}
