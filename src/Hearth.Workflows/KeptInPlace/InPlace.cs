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
            && !transaction.Offer(Pulls.PlanOf(transaction.Store, git, checkout), "Check these out into your home?")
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

    public static Summary Add(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths)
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
        return Stage(
            transaction,
            workspace,
            Verb.Create,
            [.. files, .. gone, .. RecordModes(transaction, workspace, files).Except(files)],
            "--add",
            "--remove"
        );
    }

    public static Summary Remove(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths)
    {
        var tracked = GitIndex.Tracked(workspace.Git);
        if (paths.Find(path => !tracked.Exists(file => file.IsWithin(path))) is { Value: not null } unknown)
            throw HearthException.Invalid($"hearth does not manage {workspace.Session.Show(unknown)}");
        return Stage(
            transaction,
            workspace,
            Verb.Remove,
            tracked.FindAll(file => paths.Exists(file.IsWithin)),
            "--force-remove"
        );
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

    /// <returns>The config, if it has changed, to be tracked with the files.</returns>
    private static List<AbsPath> RecordModes(CommandTransaction transaction, Workspace workspace, List<AbsPath> files)
    {
        var (configuration, places) = (workspace.Load(settingsOnly: true), workspace.Session.Places);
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

    private static Summary Stage(
        CommandTransaction transaction,
        Workspace workspace,
        Verb verb,
        List<AbsPath> files,
        params string[] how
    )
    {
        // git would store the files' contents, so a dry run leaves it out.
        if (workspace.Session.DryRun)
        {
            var changes = files.ConvertAll(file => new Change(Kind.File, verb, file.Value)
            {
                Reason = IndexChange.Reason(verb),
            });
            workspace.Session.Report(new ChangesListed(changes));
            transaction.Report(changes);
            return transaction.Finish();
        }
        using var tracking = new IndexChange(transaction, workspace.Git, files);
        transaction.Offer(tracking.Plan(verb, how));
        tracking.Record();
        return transaction.Finish();
    }
}
