using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Cli.Workspaces;

/// <summary>What the commands do where home itself is the work tree.</summary>
internal static class InPlace
{
    /// <summary>Clones, starts or adopts a repository at <paramref name="place"/>, and checks its files out into home.</summary>
    public static ExitCode Init(Run run, AbsPath place, string? url, string? branch)
    {
        var isThere = url is null
            ? Clones.IsBare(place) || Clones.IsBare(place / ".git")
            : Pulls.IsCloned(run, url, place);
        if (!isThere && url is null && FileSystem.List(place).Count > 0)
            throw HearthException.Invalid(
                $"{run.Show(place)} already exists, and is not a git repository",
                hint: "name another place with --repo DIR"
            );
        if (isThere || url is not null)
            run.Ask.RequireSomebody("whether to check files out into your home");
        using var transaction = new CommandTransaction(run, new(run.Places, []));
        using var scratch = new Scratch();
        var data =
            run.DryRun && !isThere ? scratch.Folder / "git"
            : isThere && !Clones.IsBare(place) ? place / ".git"
            : place;
        var hasLivedHere =
            isThere && FileSystem.Exists(data / "index") && InPlaceRepository.Find(run.Machine, place) is not null;
        if (!isThere)
            InPlaceRepository.Create(run.Machine, data, url, branch, command => Pulls.Network(run, command));

        var git = new GitRepository(run.Machine, run.Places.Home, data);
        using var checkout = !hasLivedHere && git.Head is { } head ? new Checkout(git, null, head) : null;
        if (
            checkout is not null
            && !transaction.Offer(Pulls.PlanOf(transaction.Store, git, checkout), "Check these out into your home?")
        )
            return transaction.Declined();
        if (run.DryRun)
            return transaction.Finish();

        InPlaceRepository.Configure(git, loadIndex: checkout is not null);
        if (checkout is not null)
            HeadMoves.Record(transaction.Store, transaction.Number, git, null, checkout.To);
        if (checkout is not null)
            ApplyModes(transaction, Workspace.Find(run, place));
        transaction.Settle();
        new LastApplied(place, null, false).Write(transaction.Store);
        run.Out.Line(
            $"Git's data is in {Paint.Bold(run.Show(data))}, with your home as its work tree. 'hearth add PATH' tracks a file."
        );
        transaction.HasDoneMore = true;
        return transaction.Finish();
    }

    public static ExitCode Add(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths)
    {
        var run = workspace.Run;
        if (paths.Find(path => !path.IsWithin(run.Places.Home)) is { Value: not null } outside)
            throw HearthException.Invalid($"{run.Show(outside)} is outside your home, which is the work tree");
        var key = new Vault(workspace.Load(settingsOnly: true)).Identity;
        var files = paths.SelectMany(path => LiveFiles.At(workspace, path, key)).ToList();
        var arrivals = files.Where(file => FileSystem.Status(file).IsFile).Select(IncomingContent.At);
        SecretGate.Check(workspace, arrivals, "keep it out of git");
        LiveFiles.WarnAboutUnfit(run, files);
        var gone = Tracked(workspace.Git).Where(file => paths.Exists(file.IsWithin) && !FileSystem.Exists(file));
        return Stage(
            transaction,
            workspace,
            Verb.Create,
            [.. files, .. gone, .. RecordModes(transaction, workspace, files).Except(files)],
            "--add",
            "--remove"
        );
    }

    public static ExitCode Remove(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths)
    {
        var tracked = Tracked(workspace.Git);
        if (paths.Find(path => !tracked.Exists(file => file.IsWithin(path))) is { Value: not null } unknown)
            throw HearthException.Invalid($"hearth does not manage {workspace.Run.Show(unknown)}");
        return Stage(
            transaction,
            workspace,
            Verb.Remove,
            tracked.FindAll(file => paths.Exists(file.IsWithin)),
            "--force-remove"
        );
    }

    /// <summary>The modes that tracked files should have, which git does not keep.</summary>
    public static IEnumerable<ModeResource> Modes(Workspace workspace, Configuration configuration) =>
        workspace.InPlace is null
            ? []
            : PrivateSources.InPlace(
                configuration,
                workspace.Run.Places.AlwaysPrivate.Any(FileSystem.IsFolder) ? Tracked(workspace.Git) : []
            );

    /// <summary>Every tracked file, as edited if it differs from the last commit.</summary>
    public static List<Change> Changes(Workspace workspace)
    {
        if (workspace.InPlace is null)
            return [];
        var pending = Commits
            .Pending(workspace.Git)
            .DistinctBy(change => change.Path)
            .ToDictionary(change => change.Path);
        return
        [
            .. Tracked(workspace.Git)
                .Union(pending.Keys)
                .Select(file =>
                    !pending.TryGetValue(file, out var change)
                        ? new Change(Kind.File, Verb.Keep, file.Value) { State = TargetState.Current }
                        : new Change(Kind.File, Verb.Update, file.Value)
                        {
                            State = change.IsGone ? TargetState.Missing : TargetState.Edited,
                            Reason = change.IsNew ? "new" : null,
                        }
                ),
        ];
    }

    /// <summary>A step for each uncommitted file, leading back to its last commit, to show as a diff.</summary>
    public static IEnumerable<Step> Differences(Workspace workspace) =>
        from change in workspace.InPlace is null ? [] : Commits.Pending(workspace.Git)
        let committed = Commits.Committed(workspace.Git, change)
        let live = PathObservation.Of(change.Path).State
        let after = committed is null ? PathState.Absent : PathState.File(Digest.Of(committed), live.Mode)
        select new Step(change.Path, Kind.File, Verb.Update, TargetState.Edited)
        {
            Operation = new(change.Path, live, after) { Content = Content.Of(committed ?? []) },
        };

    private static void ApplyModes(CommandTransaction transaction, Workspace workspace)
    {
        Configuration configuration;
        try
        {
            configuration = workspace.Load(settingsOnly: true);
        }
        catch (HearthException error) when (error.Code == ExitCode.Invalid)
        {
            transaction.Tell([
                new(
                    Severity.Skipped,
                    $"private files may be open to others: {error.Message}",
                    error.At,
                    "mend that, and run 'hearth apply'"
                ),
            ]);
            return;
        }
        transaction.Offer(Planner.PlanModes(transaction.Store, Modes(workspace, configuration)));
    }

    /// <returns>The config, if it has changed, to be tracked with the files.</returns>
    private static List<AbsPath> RecordModes(CommandTransaction transaction, Workspace workspace, List<AbsPath> files)
    {
        var (configuration, places) = (workspace.Load(settingsOnly: true), workspace.Run.Places);
        var (options, edits, config) = (
            new ConfigChanges(configuration),
            new Edits(transaction.Store),
            workspace.Root / "hearth.toml"
        );
        if (!config.IsWithin(places.Home))
            return [];
        foreach (var (path, mode) in PrivateSources.ModesToRecord(files.Where(file => file != config), places))
            options.Set(new(workspace.Root, "hearth", "", config), path, "perm", FileModes.Octal(mode));
        options.WriteTo(edits);
        var plan = edits.ToPlan();
        transaction.Offer(plan);
        return plan.HasChanges ? [config] : [];
    }

    private static List<AbsPath> Tracked(GitRepository git) =>
        [.. git.Query("ls-files", "-z").OrFail("list the tracked files").Fields.Select(name => git.WorkTree / name)];

    private static ExitCode Stage(
        CommandTransaction transaction,
        Workspace workspace,
        Verb verb,
        List<AbsPath> files,
        params string[] how
    )
    {
        // git would store the files' contents, so a dry run leaves it out.
        if (workspace.Run.DryRun)
        {
            var changes = files.ConvertAll(file => new Change(Kind.File, verb, file.Value)
            {
                Reason = IndexChange.Reason(verb),
            });
            ChangeList.Print(workspace.Run, changes);
            transaction.Report(changes);
            return transaction.Finish();
        }
        using var tracking = new IndexChange(transaction, workspace.Git, files);
        transaction.Offer(tracking.Plan(verb, how));
        tracking.Record();
        return transaction.Finish();
    }
}
