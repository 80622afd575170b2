using Hearth.Cli.Framework;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Workspaces;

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

    private static ExitCode Execute(CommandCall call)
    {
        var workspace = Workspace.Find(call.Session).Require(forGit: true);
        if (call.Rest.Count > 0)
            return (ExitCode)
                call.Session.Attach(
                    workspace.Git.CommandOfUser(WithFullUrl(call.Rest)) with
                    {
                        Folder = StartFolder(call, workspace),
                    },
                    isResult: true
                );
        call.Out.Event("repository", ("path", workspace.Place));
        if (!call.Out.IsJson)
            call.Out.Raw(workspace.Place + "\n");
        return ExitCode.Done;
    }

    private static IEnumerable<string> WithFullUrl(IReadOnlyList<string> words) =>
        words is ["remote", "add" or "set-url", .., var last] && Clones.OnGitHub(last) is { } url
            ? words.SkipLast(1).Append(url)
            : words;

    // Where home is the work tree, paths mean what they would to the usual alias for git.
    private static AbsPath StartFolder(CommandCall call, Workspace workspace) =>
        workspace.InPlace is not null
        && call.Session.PathFrom(".") is var here
        && SameFile.LeadsInto(here, call.Places.Home)
            ? here
            : workspace.Git.WorkTree;
}
