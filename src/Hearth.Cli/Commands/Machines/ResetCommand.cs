using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Files;
using Hearth.Host;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Cli.Commands.Machines;

internal static class ResetCommand
{
    private static readonly Option<bool> Soft = Takes.Flag("--soft", "Restore the files that were there before hearth");
    private static readonly Option<bool> Hard = Takes.Flag(
        "--hard",
        "Also remove the packages that hearth itself installed"
    );
    private static readonly Option<bool> Nuclear = Takes.Flag(
        "--nuclear",
        "Also delete hearth's history, backups and cache, and its clone in ~/.dotfiles"
    );
    private static readonly Option<bool> Force = Takes.Flag(
        "--force",
        "With --nuclear: delete unpushed work and unrestored backups too"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "reset",
            "Take hearth's changes off this machine",
            "hearth reset --soft",
            "hearth reset --hard --dry-run"
        )
            .Takes(Soft, Hard, Nuclear, Force)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var level = Level(run);
        if (run.Has(Force) && level != Nuclear)
            throw HearthException.Invalid("--force goes with --nuclear");
        using var transaction = new CommandTransaction(run, Workspace.Guarding(run));
        if (level is null)
            return transaction.Declined();

        // The configuration is not read, so that a reset works when that is broken or gone.
        var sudo = SystemAccess.SudoFor(run);
        var packages = new PackagePlan(
            new(new Configuration(run.Machine, new(run.Machine, null, [])), transaction.Store),
            sudo
        );
        // A download's files are restored with all the others, which also brings back what they displaced.
        var own = level == Soft ? [] : packages.Inventory.Own();
        var downloads = own.FindAll(status => status.Source!.Key is "github" or "url");
        var removals = own.Except(downloads)
            .Reverse()
            .Select(status => packages.Removing(status, run.Machine))
            .ToList();
        var changes = removals.ConvertAll(step => ProvisioningPlan.ToChange(step.Action));
        var plan = PlanFiles(run, transaction, withPackages: level != Soft);
        var nuclear = level == Nuclear ? new NuclearReset(run, transaction) : null;

        transaction.Show(plan);
        ChangeList.Print(run, changes);
        nuclear?.Show();
        var question =
            level == Soft ? "Restore the originals?"
            : level == Hard ? "Restore the originals, and remove these packages?"
            : "Do all this? It cannot be undone.";
        if (
            (plan.HasChanges || changes.Exists(change => change.Changes) || nuclear is { IsEmpty: false })
            && !run.DryRun
            && !run.Ask.Confirm(question)
        )
            return transaction.Declined();

        if (!run.DryRun && plan.Steps.Any(step => SystemAccess.NeedsRoot(run, step)) && !sudo.Acquire())
            transaction.Show(plan = PlanFiles(run, transaction, withPackages: level != Soft));
        transaction.Run(plan);
        // A restored folder can hold older links of hearth's.
        while (!run.DryRun && plan.Operations.Any(operation => operation.After.IsTree))
            transaction.Offer(plan = PlanFiles(run, transaction, withPackages: level != Soft));
        transaction.Report(changes.FindAll(change => run.DryRun || !change.Changes));
        if (!run.DryRun && level != Soft)
        {
            var context = ProvisioningPlan.ContextFor(run, transaction);
            foreach (var name in downloads.Select(status => status.Name))
                context.Runner.Log.Write($"remove {name}: done");
            new Installer(packages, new(transaction.Store), context).Run(removals);
            Ledger.ForgetWhatRan(transaction.Store);
        }
        return nuclear?.Finish(run.Has(Force)) ?? transaction.Finish();
    }

    /// <summary>The flag that was given or chosen from the menu; null if the user backs out.</summary>
    private static Option<bool>? Level(Run run)
    {
        Option<bool>[] levels = [Soft, Hard, Nuclear];
        var given = Array.FindAll(levels, run.Has);
        if (given.Length == 1)
            return given[0];
        if (given.Length > 1 || !run.IsInteractive)
            throw HearthException.Invalid(
                "say how far to reset: one of --soft, --hard and --nuclear",
                hint: "'hearth reset --help' explains them"
            );
        foreach (var level in levels)
            run.Out.Aside($"  {Paint.Cyan(level.Name[2..].PadRight(8))} {level.Description}");
        return levels.ElementAtOrDefault(
            "shn".IndexOf(
                run.Ask.Choose("How far?", 'q', ('s', "soft"), ('h', "hard"), ('n', "nuclear"), ('q', "quit"))
            )
        );
    }

    private static Plan PlanFiles(Run run, CommandTransaction transaction, bool withPackages) =>
        SystemAccess.Reachable(run, leftOut =>
            ResetPlanner.Plan(
                transaction.Store,
                new()
                {
                    Covers = (target, kind, _) => (withPackages || kind != Kind.Package) && !leftOut.Contains(target),
                    PartFormats = PartFormats.Named,
                }
            )
        );
}
