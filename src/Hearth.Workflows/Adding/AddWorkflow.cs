using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Programs;
using Hearth.Workflows.Applying;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Adding;

public sealed record AddRequest(IReadOnlyList<string> Paths, AddStyle Style);

/// <summary>Moves files into the repository, and links them.</summary>
public static class AddWorkflow
{
    public static Summary Run(Session session, AddRequest request)
    {
        var style = request.Style;
        if (style.Topic is { } topic && (topic is "" or ['.', ..] || topic.AsSpan().ContainsAny('/', '\\')))
            throw HearthException.Invalid(
                $"'{topic}' cannot name a topic: it must be one folder's name, and not start with a dot"
            );
        if (style is { Copy: true } and ({ Template: true } or { Encrypt: true }))
            throw HearthException.Invalid(
                "--copy does not go with --template or --encrypt, which make a real file already"
            );
        var workspace = Workspace.Find(session).Require();
        var paths = request.Paths.Select(session.TargetFrom).ToList();
        using var transaction = new CommandTransaction(session, workspace.Store);
        if (workspace.InPlace is not null && style != new AddStyle())
            throw HearthException.Invalid(
                "an in-place repository holds files as they are, so add takes no --topic, --copy, --template or --encrypt"
            );
        if (!style.Encrypt && !session.AllowsSecrets && !LeaveKeys(workspace, paths))
            return transaction.Declined();
        return Add(transaction, workspace, paths, style) ? transaction.Finish() : transaction.Declined();
    }

    /// <returns>False if the user declined.</returns>
    public static bool Add(CommandTransaction transaction, Workspace workspace, List<AbsPath> paths, AddStyle style)
    {
        if (workspace.InPlace is not null)
        {
            InPlace.Add(transaction, workspace, paths);
            return true;
        }
        var named = paths.ToHashSet();
        var desired = DesiredState.Load(
            workspace,
            Targets.Only(target => target.Ancestors().Prepend(target).Any(named.Contains))
        );
        using var spool = new Spool();
        var planner = new AddPlanner(transaction, desired, style, spool);
        paths.ForEach(planner.Take);
        var plan = planner.Plan();
        if (
            !transaction.Offer(
                plan,
                planner.Drops ? "Files that are gone here are removed from the repository. Go ahead?" : null
            )
        )
            return false;
        SourceFolders.Follow(transaction, desired, planner.Added, paths);
        InstallerGaps.Fill(transaction, workspace, desired.Configuration, planner.Stored);
        PartialApply.OfTargets(transaction, workspace, planner.Added);
        WarnIfGitIgnores(workspace, planner.Sources);
        return true;
    }

    /// <summary>Offers to put the other files of a folder in its place, where it holds a private key. False if the user declines.</summary>
    private static bool LeaveKeys(Workspace workspace, List<AbsPath> paths)
    {
        var session = workspace.Session;
        foreach (
            var folder in paths.FindAll(path =>
                FileSystem.IsFolder(path) && session.Places.AlwaysPrivate.Any(path.IsWithin)
            )
        )
        {
            var configuration = workspace.Load();
            var files = LiveFiles.At(workspace, folder, new Vault(configuration).Identity);
            var keys = files.FindAll(file =>
                NotSettings.IsPrivateKey(file, session.Places)
                && !configuration.Files.Any(entry => entry.Target == file)
            );
            if (keys.Count == 0 || keys.Count == files.Count)
                continue;
            session.Warn(
                $"a private key does not belong in a repository as it is: {Words.List(keys.Select(session.Show), most: 5)}",
                "'hearth add --encrypt PATH' stores one encrypted"
            );
            if (
                !session.DryRun
                && !session.Ask.Confirm(
                    $"Take the {Words.Count(files.Count - keys.Count, "other file")} of {session.Show(folder)}, and leave that?"
                )
            )
                return false;
            paths.Remove(folder);
            paths.AddRange(files.Except(keys));
        }
        return true;
    }

    private static void WarnIfGitIgnores(Workspace workspace, List<AbsPath> sources)
    {
        var (session, git) = (workspace.Session, workspace.Git);
        if (sources.Count == 0 || !git.IsRepository || !session.Machine.HasCommand("git"))
            return;
        var ignored = GitIndex.IgnoredAmong(git, sources);
        if (ignored.Length > 0)
            session.Warn(
                $"git ignores {Words.List(ignored, most: 3)}, so other machines will not get that",
                "'hearth repo add --force PATH' commits it all the same"
            );
    }
}
