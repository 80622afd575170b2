using Hearth.Workflows.Planning;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Shipping;

public enum RemoteAction
{
    Apply,
    Status,
    Undo,
}

/// <summary>How a repository is applied on another machine.</summary>
public sealed record RemoteOptions(ApplyOptions Apply, bool SendsSecrets = false)
{
    /// <summary>A host may run another release, so a request spells these as the flags that every release keeps.</summary>
    public IEnumerable<string> ToArguments(Workspace workspace, bool dryRun)
    {
        var session = workspace.Session;
        (string Flag, bool IsSet)[] flags =
        [
            ("--overwrite", Apply.Overwrite),
            ("--no-backup", Apply.NoBackup),
            ("--copy", Apply.Copy == true),
            ("--no-packages", Apply.NoPackages),
            ("--no-scripts", Apply.NoScripts),
            ("--no-system", Apply.NoSystem),
            ("--diff", Apply.ShowsDiffs),
            ("--verbose", session.WantsAllOutput),
            ("--dry-run", dryRun),
            ($"--profile={session.Choice.Profile}", session.Choice.Profile is not null),
            ($"--layout={workspace.Layout}", workspace.Layout is not null),
        ];
        return
        [
            .. flags.Where(each => each.IsSet).Select(each => each.Flag),
            .. Apply.Only.Select(topic => $"--only={topic}"),
            .. session.Choice.Vars.Select(pair => $"--var={pair}"),
        ];
    }
}
