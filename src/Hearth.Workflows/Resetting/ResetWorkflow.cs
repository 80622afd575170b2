using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Provisioning.Installing;
using Hearth.Provisioning.Preferences;
using Hearth.Provisioning.Reset;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Preferences;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Resetting;

public enum ResetLevel
{
    Soft,
    Hard,
    Nuclear,
}

/// <param name="Level">Null if the user backed out of choosing.</param>
/// <param name="Force">Deletes unpushed work and unrestored backups too.</param>
public sealed record ResetRequest(ResetLevel? Level, bool Force = false)
{
    /// <summary>The topics to restore; none for all that hearth has changed.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];
}

/// <summary>Takes hearth's changes off this machine.</summary>
public static class ResetWorkflow
{
    public static Summary Run(Session session, ResetRequest request)
    {
        var level = request.Level;
        using var transaction = new CommandTransaction(session, Workspace.Guarding(session));
        if (level is null)
            return transaction.Declined();

        RequireKnown(request.Only, transaction.Store);
        // The configuration is not read, so that a reset works when that is broken or gone.
        var sudo = SystemAccess.SudoFor(session);
        var packages = new PackagePlan(
            new(new Configuration(session.Machine, new(session.Machine, null, [])), transaction.Store),
            sudo
        );
        // A download's files are restored with all the others, which also brings back what they displaced.
        var own = level == ResetLevel.Soft ? [] : packages.Inventory.Own();
        var downloads = own.FindAll(status => status.Source!.Key is "github" or "url");
        var removals = own.Except(downloads)
            .Reverse()
            .Select(status => packages.Removing(status, session.Machine))
            .ToList();
        var changes = removals.ConvertAll(step => ProvisioningPlan.ToChange(step.Action));
        var plan = PlanFiles(session, transaction, request);
        var nuclear = level == ResetLevel.Nuclear ? new NuclearReset(session, transaction) : null;
        var preferences = new PreferenceReturn(
            session,
            request.Only.Count > 0 ? [] : PreferencePlan.Resetting(session.Machine, transaction.Store)
        );

        transaction.Show(plan, preferences.Changes);
        session.Report(new ChangesListed(changes));
        nuclear?.Show();
        var question =
            level == ResetLevel.Soft ? "Restore the originals?"
            : level == ResetLevel.Hard ? "Restore the originals, and remove these packages?"
            : "Do all this? It cannot be undone.";
        if (
            (
                plan.HasChanges
                || preferences.HasChanges
                || changes.Exists(change => change.Changes)
                || nuclear is { IsEmpty: false }
            )
            && !session.DryRun
            && !session.Ask.Confirm(question)
        )
            return transaction.Declined();

        if (!session.DryRun && plan.Steps.Any(step => SystemAccess.NeedsRoot(session, step)) && !sudo.Acquire())
            transaction.Show(plan = PlanFiles(session, transaction, request));
        transaction.Run(plan);
        // A restored folder can hold older links of hearth's.
        while (!session.DryRun && plan.Operations.Any(operation => operation.After.IsTree))
            transaction.Offer(plan = PlanFiles(session, transaction, request));
        preferences.Run(transaction);
        transaction.Report(changes.FindAll(change => session.DryRun || !change.Changes));
        if (!session.DryRun && level != ResetLevel.Soft)
        {
            var context = ProvisioningPlan.ContextFor(session, transaction);
            foreach (var name in downloads.Select(status => status.Name))
                context.Runner.Log.Write($"remove {name}: done");
            new Installer(packages, new(transaction.Store), context).Run(removals);
            RunRecords.Forget(transaction.Store);
        }
        if (request.Only is [var topic, ..] && !session.DryRun)
            session.Note(
                $"the next apply brings {Words.List(request.Only)} back",
                $"to keep it off this machine, put topics.{topic} = false in {session.Show(session.Places.Config / "local.toml")}"
            );
        return nuclear?.Finish(request.Force) ?? transaction.Finish();
    }

    private static void RequireKnown(IReadOnlyList<string> topics, StateStore store)
    {
        var known = topics.Count == 0 ? [] : TopicsIn(store);
        if (topics.Except(known).FirstOrDefault() is { } unknown)
            throw HearthException.Invalid(
                $"no topic named '{unknown}' has been applied here{Words.DidYouMean(unknown, known)}",
                hint: known.Count == 0 ? null : $"those that have are {Words.List(known, most: 30)}"
            );
    }

    private static List<string> TopicsIn(StateStore store) =>
        [
            .. store
                .ReadManifest()
                .Values.SelectMany(entry =>
                    entry.Parts.Select(part => (part.Kind, part.Topic)).Append((entry.Kind, entry.Topic))
                )
                .Where(each => each is { Kind: Kind.File or Kind.System, Topic.Length: > 0 })
                .Select(each => each.Topic)
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    private static Plan PlanFiles(Session session, CommandTransaction transaction, ResetRequest request) =>
        SystemAccess.Reachable(session, leftOut => ResetPlanner.Plan(
                transaction.Store,
                new()
                {
                    Covers = new ApplyOptions
                    {
                        Only = request.Only,
                        NoPackages = request.Level == ResetLevel.Soft,
                        Limit = (target, _) => !leftOut.Contains(target),
                    }.Covers,
                    PartFormats = PartFormats.Named,
                },
                isPartial: request.Only.Count > 0
            ));
}
