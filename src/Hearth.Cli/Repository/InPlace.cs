using Hearth.Config;
using Hearth.Engine;
using Hearth.Files;
using Hearth.Remote;

namespace Hearth.Cli;

/// <summary>What the commands do where home itself is the work tree.</summary>
internal static class InPlace
{
    /// <summary>Clones, starts or adopts a repository at <paramref name="place"/>, and checks its files out into home.</summary>
    public static ExitCode Init(Run run, AbsPath place, string? url, string? branch)
    {
        var isThere = url is null
            ? Clones.IsBare(place) || Clones.IsBare(place / ".git")
            : Fetching.IsCloned(run, url, place);
        if (!isThere && url is null && FileSystem.List(place).Count > 0)
            throw HearthException.Invalid(
                $"{run.Show(place)} already exists, and is not a git repository",
                hint: "name another place with --repo DIR"
            );
        if (isThere || url is not null)
            run.Ask.RequireSomebody("whether to check files out into your home");
        using var writer = new Writer(run, new(run.Places, []));
        using var scratch = new Scratch();
        var data =
            run.DryRun && !isThere ? scratch.Folder / "git"
            : isThere && !Clones.IsBare(place) ? place / ".git"
            : place;
        var hasLivedHere =
            isThere && FileSystem.Exists(data / "index") && InPlaceRepository.Find(run.Machine, place) is not null;
        if (!isThere)
            InPlaceRepository.Create(run.Machine, data, url, branch, command => Fetching.Network(run, command));

        var git = new Git(run.Machine, run.Places.Home, data);
        using var checkout = !hasLivedHere && git.Head is { } head ? new Checkout(git, null, head) : null;
        if (
            checkout is not null
            && !writer.Offer(Fetching.PlanOf(writer.Store, git, checkout), "Check these out into your home?")
        )
            return writer.Declined();
        if (run.DryRun)
            return writer.Finish();

        InPlaceRepository.Configure(git, loadIndex: checkout is not null);
        if (checkout is not null)
            HeadMoves.Record(writer.Store, writer.Number, git, null, checkout.To);
        if (checkout is not null)
            ApplyModes(writer, Workspace.Find(run, place));
        writer.Settle();
        new LastApplied(place, null, false).Write(writer.Store);
        run.Out.Line(
            $"Git's data is in {Paint.Bold(run.Show(data))}, with your home as its work tree. 'hearth add PATH' tracks a file."
        );
        writer.HasDoneMore = true;
        return writer.Finish();
    }

    public static ExitCode Add(Writer writer, Workspace workspace, List<AbsPath> paths)
    {
        var run = workspace.Run;
        if (paths.Find(path => !path.IsWithin(run.Places.Home)) is { Value: not null } outside)
            throw HearthException.Invalid($"{run.Show(outside)} is outside your home, which is the work tree");
        var key = new Vault(workspace.Load(settingsOnly: true)).Identity;
        var files = paths.SelectMany(path => LiveFiles.At(workspace, path, key)).ToList();
        var arrivals = files.Where(file => FileSystem.Status(file).IsFile).Select(Arrival.At);
        SecretGate.Check(workspace, arrivals, "keep it out of git");
        LiveFiles.WarnAboutUnfit(run, files);
        var gone = Tracked(workspace.Git).Where(file => paths.Exists(file.IsWithin) && !FileSystem.Exists(file));
        return Stage(
            writer,
            workspace,
            Verb.Create,
            [.. files, .. gone, .. RecordModes(writer, workspace, files).Except(files)],
            "--add",
            "--remove"
        );
    }

    public static ExitCode Remove(Writer writer, Workspace workspace, List<AbsPath> paths)
    {
        var tracked = Tracked(workspace.Git);
        if (paths.Find(path => !tracked.Exists(file => file.IsWithin(path))) is { Value: not null } unknown)
            throw HearthException.Invalid($"hearth does not manage {workspace.Run.Show(unknown)}");
        return Stage(
            writer,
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
                        ? new Change(Kind.File, Verb.Keep, file.Value) { Standing = Standing.Current }
                        : new Change(Kind.File, Verb.Update, file.Value)
                        {
                            Standing = change.IsGone ? Standing.Missing : Standing.Edited,
                            Reason = change.IsNew ? "new" : null,
                        }
                ),
        ];
    }

    /// <summary>A step for each uncommitted file, leading back to its last commit, to show as a diff.</summary>
    public static IEnumerable<Step> Differences(Workspace workspace) =>
        from change in workspace.InPlace is null ? [] : Commits.Pending(workspace.Git)
        let committed = Commits.Committed(workspace.Git, change)
        let live = Sighting.Of(change.Path).Occupant
        let after = committed is null ? Occupant.Absent : Occupant.File(Digest.Of(committed), live.Mode)
        select new Step(change.Path, Kind.File, Verb.Update, Standing.Edited)
        {
            Operation = new(change.Path, live, after) { Content = Content.Of(committed ?? []) },
        };

    private static void ApplyModes(Writer writer, Workspace workspace)
    {
        Configuration configuration;
        try
        {
            configuration = workspace.Load(settingsOnly: true);
        }
        catch (HearthException error) when (error.Code == ExitCode.Invalid)
        {
            writer.Tell([
                new(
                    Severity.Skipped,
                    $"private files may be open to others: {error.Message}",
                    error.At,
                    "mend that, and run 'hearth apply'"
                ),
            ]);
            return;
        }
        writer.Offer(Planner.PlanModes(writer.Store, Modes(workspace, configuration)));
    }

    /// <returns>The config, if it has changed, to be tracked with the files.</returns>
    private static List<AbsPath> RecordModes(Writer writer, Workspace workspace, List<AbsPath> files)
    {
        var (configuration, places) = (workspace.Load(settingsOnly: true), workspace.Run.Places);
        var (options, edits, config) = (
            new ConfigChanges(configuration),
            new Edits(writer.Store),
            workspace.Root / "hearth.toml"
        );
        if (!config.IsWithin(places.Home))
            return [];
        foreach (var (path, mode) in PrivateSources.ModesToRecord(files.Where(file => file != config), places))
            options.Set(new(workspace.Root, "hearth", "", config), path, "perm", FileModes.Octal(mode));
        options.WriteTo(edits);
        var plan = edits.ToPlan();
        writer.Offer(plan);
        return plan.HasChanges ? [config] : [];
    }

    private static List<AbsPath> Tracked(Git git) =>
        [
            .. git.Query("ls-files", "-z")
                .OrFail("list the tracked files")
                .Output.Split('\0', StringSplitOptions.RemoveEmptyEntries)
                .Select(name => git.WorkTree / name),
        ];

    private static ExitCode Stage(
        Writer writer,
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
                Reason = Tracking.Reason(verb),
            });
            ChangeList.Print(workspace.Run, changes);
            writer.Report(changes);
            return writer.Finish();
        }
        using var tracking = new Tracking(writer, workspace.Git, files);
        writer.Offer(tracking.Plan(verb, how));
        tracking.Record();
        return writer.Finish();
    }
}
