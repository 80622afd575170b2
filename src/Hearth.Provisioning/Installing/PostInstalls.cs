using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;
using Hearth.Provisioning.Scripts;

namespace Hearth.Provisioning.Installing;

/// <summary>A package's script is due from its installation until it succeeds, however many applies that takes.</summary>
public sealed class PostInstalls(StateStore store)
{
    internal const string Record = "post-install";
    private readonly Ledger due = new(store, Record);

    /// <param name="includeComing">Also those that will be due once these steps are carried out.</param>
    public IEnumerable<(Package Package, ScriptStep Script)> Plan(
        IEnumerable<PackageStep> steps,
        ScriptPlanner scripts,
        bool includeComing
    ) =>
        from step in steps
        let package = step.Status.Package
        let script = package.PostInstall
        where
            script is not null
            && (due[package.Name] is not null || (includeComing && step.Action.Verb is Verb.Create or Verb.Update))
        select (package, scripts.Due(script with { Env = [("HEARTH_PACKAGE", package.Name), .. script.Env] }, null));

    public void Run(Package package, ScriptStep script, ScriptPlanner scripts, ProvisioningContext context)
    {
        if (scripts.Run(script, context))
            SetDue(package, false);
    }

    internal void SetDue(Package package, bool isDue) =>
        due.Set(package.Name, isDue && package.PostInstall is not null ? TableNode.Empty : null);
}
