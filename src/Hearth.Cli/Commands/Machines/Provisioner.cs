using Hearth.Config;
using Hearth.Engine;
using Hearth.Provisioning;

namespace Hearth.Cli;

/// <summary>Carries out what comes before and after the files of an apply that the user has agreed to.</summary>
internal sealed class Provisioner(Writer writer, Desired start, Choices choices)
{
    private readonly Run run = start.Workspace.Run;
    private readonly Worker worker = Cli.Provision.WorkerFor(start.Workspace.Run, writer) with
    {
        Overwrite = start.Options.Overwrite,
        NoBackup = start.Options.NoBackup,
    };
    private readonly HashSet<string> shown =
    [
        .. start.Provision!.Chores.Where(chore => chore.Verb != Verb.Keep).Select(Key),
    ];
    private readonly HashSet<string> seenSkipped =
    [
        .. start.Provision!.Chores.Where(chore => chore.Verb == Verb.Skip).Select(Key),
    ];
    private readonly HashSet<string> settled = [];
    private bool hasChanged;

    /// <summary>What is wanted now. A script or a package can change what a condition finds, so it is read again after them.</summary>
    public Desired Desired { get; private set; } = start;

    private Provision? Provision => Desired.Provision;

    public void BeforeFiles()
    {
        var failures = writer.Tally.Failed;
        RunScripts(Stage.Before);
        if (writer.Tally.Failed > failures)
        {
            // The script has run, and must stay where the user can mend it.
            writer.Settle();
            writer.Tally.Emit(run.Out);
            throw HearthException.Failed(
                "stopped before the packages and files, since a 'before' script failed",
                "--no-scripts applies the rest without it"
            );
        }
        // Each round may meet the 'when' of more packages. None is tried twice.
        while (
            Provision?.PackageSteps.Where(step => step.Chore.Changes).Where(step => Takes(step.Chore)).ToList()
                is { Count: > 0 } steps
        )
        {
            new Installer(Provision.Packages, Provision.PostInstalls, worker).Run(steps);
            Refresh();
        }
        if (Provision is { } provision)
        {
            foreach (
                var (package, script) in provision
                    .PostInstallSteps(includeComing: false)
                    .Where(due => Takes(due.Script.Chore))
            )
                provision.PostInstalls.Run(package, script, provision.Scripts, worker);
            foreach (var stock in Desired.Options.NoScripts ? [] : provision.Stocks)
            {
                if (provision.Setups.Plan(stock.Package, stock.Found is not null) is { } chore && Takes(chore))
                    provision.Setups.Run(stock.Package, stock.Found is not null, worker);
            }
            foreach (var chore in provision.PackageChores)
                Takes(chore);
        }
        Refresh();
        RunScripts(Stage.AfterPackages);
    }

    public void AfterFiles()
    {
        foreach (var setting in Provision?.Settings() ?? [])
        {
            if (Takes(setting.ToChore(Provision!.Sudo)))
                setting.Run(writer.Store, Provision.Sudo, worker);
        }
        RunScripts(Stage.AfterFiles);
    }

    private static string Key(Chore chore) => $"{chore.Kind} {chore.Verb == Verb.Remove} {chore.Name}";

    private void RunScripts(Stage stage)
    {
        foreach (var step in Provision?.At(stage) ?? [])
        {
            if (Takes(step.Chore) && !Provision!.Scripts.RunAndRemember(step, worker) && stage == Stage.Before)
                return;
        }
        if (stage != Stage.AfterFiles)
            Refresh();
    }

    /// <summary>Whether to carry a chore out now. One with nothing to do is counted here, and none comes up twice.</summary>
    private bool Takes(Chore chore)
    {
        if (!settled.Add(Key(chore)) || choices.Declined.Contains(chore.Name))
            return false;
        if (!chore.Changes)
        {
            if (chore.Verb == Verb.Keep || seenSkipped.Contains(Key(chore)))
                writer.Report(Cli.Provision.ToChange(chore, Desired.Configuration));
            else
                worker.Report(chore);
            return false;
        }
        if (shown.Add(Key(chore)))
            ChangeList.Print(run, [Cli.Provision.ToChange(chore)]);
        return hasChanged = true;
    }

    private void Refresh()
    {
        if (hasChanged)
            Desired = Desired.Reload();
        hasChanged = false;
    }
}
