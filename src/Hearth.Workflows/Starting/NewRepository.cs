using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Starting;

/// <summary>Makes a repository. The folder is new, so there is nothing to journal; and an undo must not take it away.</summary>
public static class NewRepository
{
    public static bool CanBeMadeAt(AbsPath root) =>
        !FileSystem.Exists(root)
        || (FileSystem.IsFolder(root) && FileSystem.List(root).TrueForAll(entry => entry.Name == ".git"));

    public static void Make(Workspace workspace, Starter starter, string? branch)
    {
        var (session, git) = (workspace.Session, workspace.Git);
        if (!session.Machine.HasCommand("git"))
            throw HearthException.Invalid(
                "making a repository needs git, which is not installed",
                hint: DeveloperTools.HintFor("git", session.Machine)
            );
        Disk.Local.MakeFolders(workspace.Root.Parent, FileModes.NewFolder);
        Disk.Local.MakeFolders(workspace.Root, FileModes.PrivateFolder);
        starter.WriteTo(workspace.Root);
        if (!git.IsRepository)
        {
            git.Run("init", "--quiet").OrFail("make a git repository");
            Branch.NameFirst(git, branch);
        }
        if (GitIndex.IgnoringRule(git, "hearth.toml") is { } rule)
            session.Warn(
                $"git would ignore hearth.toml, because of {rule}",
                "it is committed all the same, but new files that match that rule will be passed over"
            );
        git.Run("add", "--force", "--all").OrFail("stage the starter");
        // With nobody to commit as, that is left to the first sync, which asks.
        var signed =
            Commits.HasIdentity(git) ? git
            : starter is { Name: { } name, Email: { } email } ? Commits.As(git, name, email)
            : null;
        if (
            signed?.Run("commit", "--quiet", "-m", HostTrailer.Add(git, "Start with hearth")) is
            { Succeeded: false } failure
        )
            session.Warn(
                $"the starter is written, but not committed: {Clones.Cause(failure)}",
                "commit it with 'hearth repo commit'"
            );
    }
}
