using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.KeptInPlace;

/// <summary>What the commands do where home itself is the work tree.</summary>
public static class InPlace
{
    /// <summary>Clones, starts or adopts a repository at <paramref name="place"/>, and checks its files out into home.</summary>
    public static Summary Init(Session session, AbsPath place, string? url, string? branch)
    {
        var isThere = url is null
            ? Clones.IsBare(place) || Clones.IsBare(place / ".git")
            : Pulls.IsCloned(session, url, place);
        if (!isThere && url is null && FileSystem.List(place).Count > 0)
            throw HearthException.Invalid(
                $"{session.Show(place)} already exists, and is not a git repository",
                hint: "name another place with --repo DIR"
            );
        if (isThere || url is not null)
            session.Ask.RequireSomebody("whether to check files out into your home");
        using var transaction = new CommandTransaction(session, new(session.Places, []));
        using var scratch = new Scratch();
        var data =
            session.DryRun && !isThere ? scratch.Folder / "git"
            : isThere && !Clones.IsBare(place) ? place / ".git"
            : place;
        var hasLivedHere =
            isThere && FileSystem.Exists(data / "index") && InPlaceRepository.Find(session.Machine, place) is not null;
        if (!isThere)
            InPlaceRepository.Create(session.Machine, data, url, branch, command => Pulls.Network(session, command));

        var git = new GitRepository(session.Machine, session.Places.Home, data);
        using var checkout = !hasLivedHere && git.Head is { } head ? new Checkout(git, null, head) : null;
        if (
            checkout is not null
            && !transaction.Offer(
                Pulls.PlanOf(transaction.Store, git, checkout, kept: []),
                "Check these out into your home?"
            )
        )
            return transaction.Declined();
        if (session.DryRun)
            return transaction.Finish();

        InPlaceRepository.Configure(git, loadIndex: checkout is not null);
        if (checkout is not null)
            HeadMoves.Record(transaction.Store, transaction.Number, git, null, checkout.To);
        if (checkout is not null)
            ApplyModes(transaction, Workspace.Find(session, place));
        transaction.Settle();
        new LastApplied(place, null, false).Write(transaction.Store);
        session.Say(
            $"Git's data is in {session.Show(data)}, with your home as its work tree. 'hearth add PATH' tracks a file.",
            session.Show(data)
        );
        transaction.HasDoneMore = true;
        return transaction.Finish();
    }

    public static void Add(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths)
    {
        var session = workspace.Session;
        if (paths.Find(path => !path.IsWithin(session.Places.Home)) is { Value: not null } outside)
            throw HearthException.Invalid($"{session.Show(outside)} is outside your home, which is the work tree");
        var key = new Vault(workspace.Load(settingsOnly: true)).Identity;
        var files = paths.SelectMany(path => LiveFiles.At(workspace, path, key)).ToList();
        var arrivals = files.Where(file => FileSystem.Status(file).IsFile).Select(IncomingContent.At);
        SecretGate.Check(workspace, arrivals, "keep it out of git");
        LiveFiles.WarnAboutUnfit(session, files);
        var gone = GitIndex
            .Tracked(workspace.Git)
            .Where(file => paths.Exists(file.IsWithin) && !FileSystem.Exists(file));
        var recorded = Record(transaction, workspace, (options, repository, edits) =>
        {
            foreach (
                var (path, mode) in PrivateSources.ModesToRecord(
                    files.Where(file => !file.IsWithin(workspace.Root)),
                    session.Places
                )
            )
                options.Set(repository, path, "perm", FileModes.Octal(mode));
            paths.FindAll(FileSystem.IsFolder).ForEach(folder => options.Track(repository, folder));
            ReleasedFiles.Change(edits, workspace, [], files);
        });
        Stage(transaction, workspace, Verb.Create, [.. files.Concat(gone).Union(recorded)]);
    }

    /// <param name="delete">The files go too, here and on the other machines.</param>
    public static void Remove(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths, bool delete)
    {
        var tracked = GitIndex.Tracked(workspace.Git);
        if (paths.Find(path => !tracked.Exists(file => file.IsWithin(path))) is { Value: not null } unknown)
            throw HearthException.Invalid($"hearth does not manage {workspace.Session.Show(unknown)}");
        var files = tracked.FindAll(file => paths.Exists(file.IsWithin));
        var isShared = Branch.Of(workspace.Git)?.Remote is not null;
        var recorded = Record(transaction, workspace, (options, _, edits) =>
        {
            paths.ForEach(path => options.Retrack(path, null));
            foreach (var file in delete ? files : [])
                edits.Delete(file, tidyUpTo: workspace.Session.Places.Home);
            if (!delete && (isShared || workspace.Load(settingsOnly: true).Tracked.Any()))
                ReleasedFiles.Change(edits, workspace, files.Select(file => (file, FileSystem.Follow(file).Mode)), []);
        });
        Stage(transaction, workspace, Verb.Remove, files, [.. recorded.Except(files)]);
    }

    /// <summary>Changes the config, and tracks it.</summary>
    public static void Configure(
        CommandTransaction transaction,
        Workspace workspace,
        Action<ConfigChanges, Repository> change
    )
    {
        if (Record(transaction, workspace, (options, repository, _) => change(options, repository)) is [_, ..] recorded)
            Stage(transaction, workspace, Verb.Create, recorded);
    }

    /// <summary>Brings deleted files back as the index has them.</summary>
    public static void Restore(CommandTransaction transaction, Workspace workspace, List<AbsPath> files)
    {
        using var scratch = new Scratch();
        var edits = new Edits(transaction.Store);
        GitIndex.Extract(workspace.Git, files, scratch.Folder);
        foreach (var file in files)
            edits.Copy(scratch.Folder / file.RelativeTo(workspace.Git.WorkTree), file);
        transaction.Offer(edits.ToPlan());
    }

    /// <summary>Follows files that have been moved in home.</summary>
    public static void Rename(
        CommandTransaction transaction,
        Workspace workspace,
        IReadOnlyList<(AbsPath From, AbsPath To)> moves,
        (AbsPath From, AbsPath To)? folder = null
    )
    {
        var recorded = Record(transaction, workspace, (options, _, _) =>
        {
            foreach (var (from, to) in moves)
                options.Move(from, to);
            if (folder is var (old, moved))
                options.Retrack(old, moved);
        });
        Stage(
            transaction,
            workspace,
            Verb.Remove,
            [.. moves.Select(move => move.From)],
            [.. moves.Select(move => move.To).Union(recorded)]
        );
    }

    /// <summary>Changes hearth's own files in its config folder, and gives those that changed, to be tracked too.</summary>
    private static List<AbsPath> Record(
        CommandTransaction transaction,
        Workspace workspace,
        Action<ConfigChanges, Repository, Edits> change
    )
    {
        var configuration = workspace.Load(settingsOnly: true);
        var (options, edits) = (new ConfigChanges(configuration), new Edits(transaction.Store));
        change(options, Targets.Destination(workspace, configuration), edits);
        options.WriteTo(edits);
        var plan = edits.ToPlan();
        transaction.Offer(plan);
        return
        [
            .. plan
                .Steps.Select(step => step.Target)
                .Where(file => file.Parent == workspace.Root && file.IsWithin(workspace.Session.Places.Home)),
        ];
    }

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
        transaction.Offer(Planner.PlanModes(transaction.Store, TrackedFiles.Modes(workspace, configuration)));
    }

    /// <param name="added">Also tracked, where the others are removed.</param>
    private static void Stage(
        CommandTransaction transaction,
        Workspace workspace,
        Verb verb,
        List<AbsPath> files,
        List<AbsPath>? added = null
    )
    {
        var verbs = files
            .Select(file => (file, verb))
            .Concat((added ?? []).Select(file => (file, Verb.Create)))
            .ToDictionary();
        // git would store the files' contents, so a dry run leaves it out.
        if (workspace.Session.DryRun)
        {
            var changes = verbs
                .Select(pair => new Change(Kind.File, pair.Value, pair.Key.Value)
                {
                    Reason = IndexChange.Reason(pair.Value),
                })
                .ToList();
            workspace.Session.Report(new ChangesListed(changes));
            transaction.Report(changes);
            return;
        }
        using var tracking = new IndexChange(transaction, workspace.Git, [.. verbs.Keys]);
        transaction.Offer(tracking.Plan(verbs));
        tracking.Record();
    }
}
