using Hearth.Config.Sections;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Adding;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Capturing;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Moving;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Removing;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

public sealed record HomeChangesFound(HomeChanges Changes) : WorkflowEvent;

/// <summary>The first step of a sync: what the user has done in home goes into the repository.</summary>
internal sealed class TakingIn(CommandTransaction transaction, Survey survey)
{
    private readonly Workspace workspace = survey.Desired.Workspace;
    private readonly Session session = survey.Desired.Workspace.Session;
    private readonly HomeChanges home = survey.Home;

    /// <returns>False if the user declined.</returns>
    public bool Run(bool capture)
    {
        if (session.IsInteractive && home.Count > 0)
            session.Report(new HomeChangesFound(home));
        var unasked = home.New.Count + home.Renamed.Count;
        if (
            unasked > 0
            && !session.DryRun
            && !session.Ask.Confirm($"Take {Words.Count(unasked, "new or renamed file")} in?")
        )
            return false;
        var (deleted, captures) = (ChooseDeleted(), home.Edited.Count > 0 && (capture || AgreesToCapture()));

        FollowRenames();
        Delete(deleted);
        Restore([.. home.Missing.Except(deleted)]);
        if (captures)
            Capture(transaction, workspace);
        else
            NameClosedLinks();
        AddNew();
        return true;
    }

    private void Capture(CommandTransaction into, Workspace from) =>
        CaptureWorkflow.Capture(
            into,
            DesiredState.Load(from, Targets.Only(home.Edited.ContainsKey)),
            [.. home.Edited.Keys],
            ask: false
        );

    private bool AgreesToCapture()
    {
        var question = $"Capture {Words.Count(home.Edited.Count, "edited file")}?";
        while (session.IsInteractive && !session.DryRun)
        {
            if (session.Ask.Choose(question, 'n', ('y', "yes"), ('n', "no"), ('d', "diff")) is not 'd' and var answer)
                return answer == 'y';
            var trial = workspace with { Session = session with { DryRun = true } };
            using var rehearsal = new CommandTransaction(trial.Session, trial.Store);
            Capture(rehearsal, trial);
        }
        return false;
    }

    /// <summary>The missing files that are to go on every machine. With nobody to ask, none is.</summary>
    private List<AbsPath> ChooseDeleted()
    {
        if (!session.IsInteractive || session.DryRun || home.Missing.Count == 0)
            return [];
        (char, string)[] choices = [('r', "restore"), ('d', "delete everywhere")];
        return (
            home.Missing.Count == 1
                ? 'o'
                : session.Ask.Choose(
                    $"{home.Missing.Count:N0} files were deleted here.",
                    'r',
                    [.. choices, ('o', "one by one")]
                )
        ) switch
        {
            'o' => home.Missing.FindAll(path =>
                session.Ask.Choose($"{session.Show(path)} was deleted here.", 'r', choices) == 'd'
            ),
            'd' => home.Missing,
            _ => [],
        };
    }

    private void FollowRenames()
    {
        if (home.Renamed.Count == 0)
            return;
        if (workspace.InPlace is not null)
        {
            InPlace.Rename(transaction, workspace, [.. home.Renamed.Select(move => (move.Key, move.Value))]);
            return;
        }
        var configuration = survey.Desired.Configuration;
        var moves = configuration
            .Files.Where(entry => home.Renamed.ContainsKey(entry.Target))
            .Select(entry => (Entry: entry, To: home.Renamed[entry.Target]))
            .ToLookup(move => SourceMoves.Obstacle(workspace, configuration, move.Entry, move.To));
        foreach (var group in moves.Where(group => group.Key is not null))
            Leave(
                group.Select(move => move.Entry.Target),
                $"was renamed, but its source cannot follow: {group.Key}",
                "rename the source by hand, or delete the new name"
            );
        SourceMoves.Follow(transaction, workspace, configuration, [.. moves[null]]);
    }

    private void Delete(List<AbsPath> targets)
    {
        if (targets.Count == 0)
            return;
        if (workspace.InPlace is not null)
        {
            InPlace.Remove(transaction, workspace, targets, delete: true);
            return;
        }
        var configuration = workspace.Load();
        var entries = configuration
            .Files.Where(entry => targets.Contains(entry.Target))
            .ToLookup(entry => entry.Repository == workspace.Root);
        Leave(
            entries[false].Select(entry => entry.Target),
            "comes from a shared repository, so it is restored",
            "leave it out here with files.\"PATH\" = false"
        );
        if (entries[true].Any())
            RemoveWorkflow.Remove(transaction, workspace, configuration, [.. entries[true]], delete: true);
    }

    private void Restore(List<AbsPath> targets)
    {
        if (targets.Count == 0)
            return;
        if (workspace.InPlace is not null)
            InPlace.Restore(transaction, workspace, targets);
        else
            PlanRunner.Run(
                transaction,
                DesiredState.Load(workspace, Targets.Only(targets.ToHashSet().Contains)) with
                {
                    Notices = [],
                },
                ask: false
            );
    }

    // The apply names every other edit, but has nothing to do to these.
    private void NameClosedLinks() =>
        Leave(
            home.Edited.Keys.Except(
                survey.Plan.Steps.Where(step => step.Verb == Verb.Skip).Select(step => step.Target)
            ),
            "was made private, which git does not send",
            "'hearth sync --capture' writes the mode to the config"
        );

    private void AddNew()
    {
        var fit = home.New.ToLookup(path =>
            UnfitFiles.Why(session.Places.Abbreviate(path), FileSystem.Status(path).Size)
        );
        foreach (var group in fit.Where(group => group.Key is not null))
            Leave(
                group,
                $"is not taken in, as it is {group.Key}",
                "'hearth add PATH' takes it all the same; 'hearth ignore PATH' stops proposing it"
            );
        foreach (var group in fit[null].GroupBy(StyleFor))
        {
            // One file that add refuses must not hold up the others.
            var accepted = Refusal([.. group], group.Key) is null
                ? [.. group]
                : group.Where(path => IsAccepted(path, group.Key)).ToList();
            if (accepted.Count > 0)
                AddWorkflow.Add(transaction, workspace, accepted, group.Key);
        }
    }

    /// <summary>A new file is stored as all the others in its folder are, so that one among secrets is encrypted too.</summary>
    private AddStyle StyleFor(AbsPath file)
    {
        var entries = survey.Desired.Configuration.Files;
        var siblings = file.Ancestors()
            .Select(folder =>
                entries.Where(entry => entry.Target.IsBelow(folder) && entry.Placement != Placement.Folder).ToList()
            )
            .FirstOrDefault(found => found.Count > 0);
        return siblings is null ? new()
            : siblings.TrueForAll(entry => entry.IsEncrypted) ? new(Encrypt: true)
            : new(
                Copy: siblings.TrueForAll(entry => entry.Placement == Placement.Copy)
                    && Targets.Destination(workspace, survey.Desired.Configuration).Layout != "chezmoi"
            );
    }

    private bool IsAccepted(AbsPath file, AddStyle style)
    {
        if (Refusal([file], style) is not { } refusal)
            return true;
        transaction.Tell([
            new(
                Severity.Skipped,
                $"{session.Show(file)} is not taken in: {refusal.Message}",
                refusal.At,
                "'hearth add PATH' says how to go on; 'hearth ignore PATH' stops proposing it"
            ),
        ]);
        return false;
    }

    /// <summary>Why add would refuse these files, found by a dry run that tells nobody.</summary>
    private HearthException? Refusal(List<AbsPath> files, AddStyle style)
    {
        var trial = workspace with { Session = session with { DryRun = true, Listener = (_, _) => { } } };
        try
        {
            using var rehearsal = new CommandTransaction(trial.Session, trial.Store);
            AddWorkflow.Add(rehearsal, trial, files, style);
            return null;
        }
        catch (HearthException refusal) when (refusal.Code is ExitCode.Invalid or ExitCode.NeedsUser)
        {
            return refusal;
        }
    }

    private void Leave(IEnumerable<AbsPath> paths, string reason, string hint) =>
        transaction.Tell(
            paths.Select(path => new Notice(Severity.Skipped, $"{session.Show(path)} {reason}", Hint: hint))
        );
}
