using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Cli.Commands.Core;

internal static class RepoCommand
{
    public static Subcommand Build() =>
        new Subcommand(
            "repo",
            "Run git in the repository; alone, print where it is",
            "hearth repo log --oneline",
            "cd \"$(hearth repo)\""
        )
            .TakesTail(Tail.Everything, "[GIT-ARGS...]")
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var workspace = Workspace.Find(run).Require(forGit: true);
        if (run.Rest.Count > 0)
            return (ExitCode)
                run.Attach(
                    workspace.Git.Command(run.Rest) with
                    {
                        Folder = StartFolder(run, workspace),
                    },
                    isResult: true
                );
        run.Out.Event("repository", ("path", workspace.Place));
        if (!run.Out.IsJson)
            run.Out.Raw(workspace.Place + "\n");
        return ExitCode.Done;
    }

    // Where home is the work tree, paths mean what they would to the usual alias for git.
    private static AbsPath StartFolder(Run run, Workspace workspace) =>
        workspace.InPlace is not null && run.PathFrom(".") is var here && SameFile.LeadsInto(here, run.Places.Home)
            ? here
            : workspace.Git.WorkTree;
}
