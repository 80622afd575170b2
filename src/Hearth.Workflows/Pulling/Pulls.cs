using Hearth.Config.Loading;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Pulling;

/// <summary>Clones and pulls.</summary>
public static class Pulls
{
    private static readonly TimeSpan LongestQuestion = TimeSpan.FromMinutes(2);

    /// <summary>What to clone, if the argument is not a folder to use where it is.</summary>
    public static string? UrlOf(Session session, string argument)
    {
        var path = session.PathFrom(argument);
        if (!FileSystem.Exists(path) && Clones.OnGitHub(argument) is { } known)
            return known;
        if (Clones.IsUrl(argument, path))
            return FileSystem.Exists(path) ? path.Value : argument;
        return FileSystem.IsFolder(path)
            ? null
            : throw HearthException.Invalid(
                $"'{argument}' is neither a folder nor a git URL",
                hint: "a URL looks like https://host/name.git, git@host:name.git, or @NAME for that user's dotfiles on GitHub"
            );
    }

    /// <summary>Whether a folder already holds a clone of the URL. Anything else there is refused.</summary>
    public static bool IsCloned(Session session, string url, AbsPath folder)
    {
        if (!FileSystem.Follow(folder).Exists || (FileSystem.IsFolder(folder) && FileSystem.List(folder).Count == 0))
            return false;
        var git = new GitRepository(session.Machine, folder, Clones.IsBare(folder) ? folder : null);
        var remotes = Clones.RemoteUrls(git);
        if (remotes.Exists(remote => Clones.AreSame(remote, url)))
            return true;
        var what =
            remotes.Count > 0 ? $"a clone of {Clones.Display(remotes[0])}"
            : git.IsRepository ? "a repository with no remote"
            : "not a git repository";
        throw HearthException.Invalid(
            $"{session.Show(folder)} already exists, and is {what}",
            hint: $"move it away, or clone {Clones.Display(url)} elsewhere with --repo DIR"
        );
    }

    public static void Clone(Session session, string url, AbsPath folder, string? branch)
    {
        session.Say($"Cloning {Clones.Display(url)}");
        Clones.Clone(session.Machine, url, folder, branch, bare: false, command => Network(session, command));
        var git = new GitRepository(session.Machine, folder);
        if (Branch.Of(git) is { Remote: not null } cloned)
            new RemoteTips(git, cloned).MarkInStep(published: null);
        UpdateSubmodules(session, git);
    }

    /// <summary>Runs a git command that may use the network. It may ask for a password only where someone can answer.</summary>
    public static Outcome Network(Session session, Invocation git)
    {
        session.Report(new AboutToWait());
        session.Progress($"git {git.Arguments.First(word => !word.StartsWith('-') && !word.Contains('='))}");
        var outcome = (
            session.User.IsPresent ? git : git with { Machine = git.Machine.With(("GIT_TERMINAL_PROMPT", "0")) }
        ).Capture();
        session.Report(new AboutToWait());
        return outcome;
    }

    /// <summary>Fast-forwards the repository, keeping uncommitted edits. Whatever stops it is reported, and the apply goes on.</summary>
    public static void Pull(Session session, CommandTransaction transaction, GitRepository git, string? branch = null)
    {
        var name = session.Show(git.GitDir ?? git.WorkTree);
        Branch? current;
        try
        {
            current = git.IsRepository ? Branch.Of(git) : null;
        }
        catch (HearthException unreadable) when (branch is null)
        {
            transaction.Fail(unreadable);
            return;
        }
        if (branch is not null && branch != current?.Name)
            throw HearthException.Invalid(
                $"{name} is on the branch {current?.Name ?? "(none)"}, not {branch}",
                hint: $"switch with 'hearth repo switch {branch}'"
            );
        if (current is null && git.IsRepository)
            session.Warn($"{name} was not pulled: it is on no branch", For(session, git, Branch.WayBack(git)));
        else if (current?.Remote is null)
            session.Warn($"{name} was not pulled: it follows no remote branch");
        else if (session.DryRun)
            session.Note($"a dry run does not pull, so this is {name} as it is now");
        else if (Commits.Unfinished(git) is { } work)
            transaction.Tell([new(Severity.Skipped, $"{name} was not pulled: a {work} is unfinished there")]);
        else if (Network(session, current.Fetch(git)) is { Succeeded: false } failure)
            transaction.Fail(
                HearthException.Failed($"cannot pull {name}: {Clones.Cause(failure)}", "what is here is applied")
            );
        else if (FastForward(session, transaction, git, current, mayDrop: true) is { } obstacle)
            transaction.Tell([
                new(
                    Severity.Skipped,
                    $"{name} was not pulled: {obstacle.Message}",
                    Hint: For(session, git, obstacle.Hint ?? "'hearth sync' commits and merges")
                ),
            ]);
    }

    /// <summary>Moves the branch to the fetched upstream. Returns what is in the way, if anything.</summary>
    /// <param name="mayDrop">Whether to follow a forced update, where this machine has no commit of its own.</param>
    public static Notice? FastForward(
        Session session,
        CommandTransaction transaction,
        GitRepository git,
        Branch branch,
        bool mayDrop
    )
    {
        var tips = new RemoteTips(git, branch);
        if (tips[branch.Upstream] is not { } target)
            return tips.LostUpstream(command => Network(session, command with { TimeLimit = LongestQuestion }));
        if (target != tips.Head)
        {
            if (Rewrite.Find(git, tips) is { } rewrite)
            {
                if (rewrite.Doubt(git) is { } doubt)
                    return doubt;
                if (
                    !mayDrop
                    || rewrite.Onto != branch.Upstream
                    || rewrite.OwnCommits(git).Length > 0
                    || !AgreesToDrop(session, rewrite)
                )
                    return new(Severity.Skipped, rewrite.Summary);
            }
            else if (Commits.Compare(git, branch.Upstream) is var (ahead, behind) && ahead > 0)
                return behind == 0 ? null : new(Severity.Skipped, "both sides have new commits");
            using var checkout = new Checkout(git, tips.Head, target);
            if (checkout.KeepLocalEdits() is { Count: > 0 } clashes)
                return new(Severity.Skipped, $"uncommitted edits clash in {Words.List(clashes, most: 5)}");
            Move(session, transaction, git, checkout);
        }
        // Until the command stands, the branch may yet go back to commits that only the old mark tells of.
        if (target == tips.Head || git.Contains(target, tips.Head ?? target))
            tips.MarkInStep(published: null);
        return null;
    }

    /// <summary>Tells of a forced update, and asks before the branch follows it.</summary>
    public static bool AgreesToDrop(Session session, Rewrite rewrite)
    {
        session.Warn(
            rewrite.Summary,
            $"what was dropped there is never pushed back; if that was a mistake, the commit {rewrite.Tips.Head![..12]} has it all"
        );
        return session.Ask.Confirm("Drop them here too?");
    }

    /// <summary>Writes a prepared checkout through the transaction, then tells git.</summary>
    public static void Move(Session session, CommandTransaction transaction, GitRepository git, Checkout checkout)
    {
        var plan = PlanOf(
            transaction.Store,
            git,
            checkout,
            git.GitDir is null ? [] : ReleasedBy(checkout, session.Places)
        );
        // git must not be told of a file that was not written: the next commit would take it out again.
        if (plan.Steps.FirstOrDefault(step => step.Verb == Verb.Skip) is { } blocked)
            throw HearthException.NeedsUser($"cannot update {session.Show(blocked.Target)}: {blocked.Reason}");
        transaction.Offer(plan);
        HeadMoves.Make(transaction, git, checkout.From, checkout.To);
        if (checkout.TouchesSubmodules)
            UpdateSubmodules(session, git);
    }

    /// <param name="kept">Files that stay, though git no longer has them.</param>
    public static Plan PlanOf(StateStore store, GitRepository git, Checkout checkout, HashSet<AbsPath> kept)
    {
        var edits = new Edits(store);
        SourceUpdates.RememberLinkedText(edits, store, checkout.Changes.Select(change => change.Path));
        // What goes is planned first, since it may be making way for a folder.
        foreach (
            var change in checkout
                .Changes.Where(change => change.Replacement is not null || !kept.Contains(change.Path))
                .OrderBy(change => change.Replacement is not null)
        )
        {
            if (change is { IsNew: true, Replacement: not null } && git.GitDir is not null)
                edits.MakeWayFor(change.Path);
            if (change.Replacement is not { } file)
                edits.Delete(change.Path, tidyUpTo: git.WorkTree);
            else if (FileSystem.ReadLink(file) is { } text)
                edits.Link(change.Path, text);
            else
                edits.Replace(
                    change.Path,
                    Content.OfFile(file),
                    ModeFor(change, file),
                    isAmendment: checkout.Merged.Contains(change.Path)
                );
            if (change.IsNew && git.GitDir is not null)
                edits.ExpectNothingAt(change.Path);
        }
        return edits.ToPlan();
    }

    private static HashSet<AbsPath> ReleasedBy(Checkout checkout, Places places) =>
        checkout.Changes.FirstOrDefault(change => change.Path == places.Config / ReleasedFiles.FileName)?.Replacement
            is { } list
            ? [.. ReleasedFiles.Parse(FileSystem.TryReadText(list) ?? "", places).Keys]
            : [];

    // Left to itself, a command works on the last layer.
    private static string For(Session session, GitRepository git, string hint) =>
        LocalSettings.Read(session.Machine).Repos.SkipLast(1).Contains(git.WorkTree)
            ? hint.Replace("'hearth ", $"'hearth --repo {session.Show(git.WorkTree)} ")
            : hint;

    // Git knows only whether a file is executable, so a file that is private here stays private.
    private static int ModeFor(TreeChange change, AbsPath replacement) =>
        (FileSystem.Status(change.Path), FileSystem.Status(replacement).Mode) is ({ IsFile: true } old, var mode)
            ? FileModes.WithExecutable(old.Mode, FileModes.IsExecutable(change.KeepsMode ? old.Mode : mode))
            : FileSystem.Status(replacement).Mode
                & (IsPrivate(change.Name) ? FileModes.PrivateFolder : FileModes.Everyone);

    // A link is as open as its source, and ssh refuses a config that the group can write.
    private static bool IsPrivate(string name) =>
        name.Split('/')[..^1].Any(folder => folder is ".ssh" or ".gnupg" or "dot-ssh" or "dot-gnupg");

    private static void UpdateSubmodules(Session session, GitRepository git) =>
        Submodules.Update(git, command => Network(session, command)).ForEach(session.Notice);
}
