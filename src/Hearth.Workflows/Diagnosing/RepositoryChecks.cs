using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Shipping;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Diagnosing;

public static class RepositoryChecks
{
    public static IEnumerable<Diagnosis> Repository(Workspace workspace, Lazy<RepositoryState?> state)
    {
        var (session, git) = (workspace.Require().Session, workspace.Git);
        var name = session.Show(workspace.Place);
        if (!git.IsRepository || !session.Machine.HasCommand("git"))
            return
            [
                git.IsRepository || workspace.Root.IsWithin(ReceivedRepositories.FolderIn(session.Places))
                    ? Diagnosis.Ok(name)
                    : Diagnosis.Note($"{name} is not under git, so it cannot be synced", "run 'hearth repo init'"),
            ];
        var findings = new List<Diagnosis>();
        if (Branch.Of(CheckedCommits.Ready(workspace, git)) is not { } branch)
            findings.Add(Diagnosis.Problem($"{name} is on no branch", Branch.WayBack(git)));
        else if (branch.Remote is null)
            findings.Add(
                Diagnosis.Note(
                    $"{name} has no remote, so this is its only copy",
                    "run 'hearth repo remote add origin URL', then 'hearth sync'"
                )
            );
        else if (state.Value!.Unpushed is > 0 and var ahead)
            findings.Add(Diagnosis.Note($"{name} has {Words.Count(ahead, "unpushed commit")}", "run 'hearth sync'"));
        if (state.Value!.Unmerged is > 0 and var behind)
            findings.Add(
                Diagnosis.Note(
                    $"{name} lacks {Words.Count(behind, "commit")} of {state.Value.Upstream}",
                    "run 'hearth sync'"
                )
            );
        if (state.Value.Status.Pending.Count is > 0 and var dirty)
            findings.Add(Diagnosis.Note($"{name} has {Words.Count(dirty, "uncommitted change")}", "run 'hearth sync'"));
        return findings.DefaultIfEmpty(Diagnosis.Ok($"{name} is committed and pushed"));
    }

    public static IEnumerable<Diagnosis> State(Session session, StateStore store)
    {
        var count = History.Read(store).Count;
        using var idle = WriterLock.TryTake(store);
        return
        [
            !store.HasUnfinishedTransaction ? Diagnosis.Ok($"{Words.Count(count, "transaction")}, none unfinished")
            : idle is null ? Diagnosis.Note("another hearth is writing", "wait for it")
            : Diagnosis.Problem(
                "a transaction was interrupted, and is unfinished",
                "run 'hearth apply', which first finishes it or rolls it back"
            ),
            .. FileSystem.Exists(store.Rescued)
                ?
                [
                    Diagnosis.Note(
                        $"a recovery kept files in {session.Show(store.Rescued)}",
                        "look through them, then delete that folder"
                    ),
                ]
                : (Diagnosis[])[],
        ];
    }

    public static IEnumerable<Diagnosis> Files(Session session, StateStore store, Survey? survey)
    {
        var manifest = store.ReadManifest();
        var findings = new List<Diagnosis>();
        var own = manifest
            .Where(pair => pair.Value.Written.IsLink && IsBroken(pair.Key))
            .Select(pair => store.Familiar(pair.Key))
            .ToList();
        if (own.Count > 0)
            findings.Add(
                Diagnosis.Problem(
                    $"broken links: {Shown(own)}",
                    "run 'hearth apply'; if the repository moved, name its new folder"
                )
            );
        AbsPath[] usualFolders =
        [
            session.Places.Home,
            session.Places.ConfigHome,
            session.Places.Home / ".local/bin",
            session.Places.Home / "bin",
        ];
        if (
            usualFolders
                .Where(FileSystem.CanList)
                .SelectMany(folder => FileSystem.List(folder).Select(entry => folder / entry.Name))
                .Where(IsBroken)
                .Except(own)
                .ToList()
            is [_, ..] others
        )
            findings.Add(
                Diagnosis.Note(
                    $"broken links that are not hearth's: {Shown(others)}",
                    "delete them, or restore what they led to"
                )
            );

        var steps = survey?.Plan.Steps.Where(step => step.Kind != Kind.Shell && !own.Contains(step.Target)).ToList()
            ?? [];
        if (
            steps
                .Where(step => step.Verb == Verb.Skip && step.State != TargetState.Held)
                .Select(step => step.Target)
                .ToList()
            is [_, ..] skipped
        )
            findings.Add(
                Diagnosis.Problem(
                    $"in conflict: {Shown(skipped)}",
                    "'hearth capture' keeps your edits; 'hearth apply --overwrite' takes the repository's"
                )
            );
        if (steps.Count(step => step.Changes) is > 0 and var pending)
            findings.Add(
                Diagnosis.Note(
                    $"{Words.Count(pending, "change is", "changes are")} not applied yet",
                    "run 'hearth apply'"
                )
            );
        if (survey is not null)
            findings.AddRange(LeftBehind(survey, Shown));
        return findings.DefaultIfEmpty(
            Diagnosis.Ok(survey is null ? "no broken links" : $"{steps.Count:N0} in place, and no broken links")
        );

        static bool IsBroken(AbsPath path) => FileSystem.Status(path).IsLink && !FileSystem.Follow(path).Exists;

        string Shown(List<AbsPath> paths) => Words.List(paths.Select(session.Show), most: 5);
    }

    private static IEnumerable<Diagnosis> LeftBehind(Survey survey, Func<List<AbsPath>, string> show)
    {
        var home = survey.Home;
        var closed = home.Edited.Keys.Except(
            survey.Plan.Steps.Where(step => step.Verb == Verb.Skip).Select(step => step.Target)
        );
        (string What, List<AbsPath> Paths)[] kinds =
        [
            ("new", home.New),
            ("renamed", [.. home.Renamed.Values]),
            ("made private", [.. closed]),
        ];
        return kinds
            .Where(kind => kind.Paths.Count > 0)
            .Select(kind =>
                Diagnosis.Note(
                    $"{kind.What} in home, but not in the repository: {show(kind.Paths)}",
                    $"run '{survey.NextCommand}'"
                )
            )
            .Concat(survey.Remarks(survey.FreshNotes).Select(remark => Diagnosis.Note(remark.Message, remark.Hint!)));
    }

    public static IEnumerable<Diagnosis> Secrets(Session session, StateStore store, DesiredState? desired)
    {
        var (home, key) = (session.Places.Home, desired?.Files.Vault.Identity ?? session.Places.Config / "key.txt");
        var sshKeys = FileSystem.CanList(home / ".ssh")
            ? FileSystem
                .List(home / ".ssh")
                .Where(entry =>
                    entry.Name.StartsWith("id_", StringComparison.Ordinal)
                    && !entry.Name.EndsWith(".pub", StringComparison.Ordinal)
                )
                .Select(entry => home / ".ssh" / entry.Name)
            : [];
        AbsPath[] paths =
        [
            key,
            store.Root,
            home / ".ssh",
            home / ".gnupg",
            .. sshKeys,
            .. store.ReadManifest().Where(pair => pair.Value.IsSecret).Select(pair => store.Familiar(pair.Key)),
        ];
        var findings = (
            from path in paths.Distinct()
            let status = FileSystem.Follow(path)
            where !OperatingSystem.IsWindows() && (status.Mode & FileModes.Everyone & ~FileModes.PrivateFolder) != 0
            select Diagnosis.Problem(
                $"{session.Show(path)} is open to other users (mode {FileModes.Octal(status.Mode)})",
                $"chmod {(status.IsFolder ? "700" : "600")} {Quoting.Posix(path.Value)}"
            )
        ).ToList();
        foreach (
            var reason in (desired?.Resources ?? [])
                .OfType<HeldResource>()
                .Where(held => held.NeedsUser)
                .GroupBy(held => held.Reason)
        )
            findings.Add(
                Diagnosis.Problem(
                    $"{Words.List(reason.Select(held => session.Show(held.Target)), most: 3)} cannot be applied: {reason.Key}",
                    "provide what is missing, or leave that topic out on this machine"
                )
            );
        return findings.DefaultIfEmpty(
            Diagnosis.Ok(
                OperatingSystem.IsWindows()
                    ? "who may read them is left to the rights on your profile folder"
                    : "keys, secrets and backups are private"
            )
        );
    }
}
