using System.CommandLine;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Commands.Sync;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Cli.Commands.Core;

internal static class ApplyCommand
{
    private static readonly Argument<string?> From = Takes.Optional(
        "URL|DIR",
        "A git URL to clone, or a folder; default: your repository"
    );
    private static readonly Option<bool> Pull = Takes.Flag("--pull", "Pull first");
    private static readonly Option<bool> AllowDirty = Takes.Flag(
        "--allow-dirty",
        "Apply uncommitted changes in spite of sync.require-clean"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "apply",
            "Make this machine match the repository, after showing the plan",
            "hearth apply https://example.com/ada/dotfiles.git",
            "hearth apply --only vim --dry-run"
        )
            .Takes([
                From,
                ApplyFlags.Branch,
                Pull,
                ApplyFlags.Overwrite,
                ApplyFlags.NoBackup,
                ApplyFlags.Copy,
                .. ApplyFlags.Scope,
                ApplyFlags.Diff,
                AllowDirty,
                SecretGate.AllowSecrets,
                DiffView.ShowSecrets,
            ])
            .Writes()
            .Runs(Execute);

    /// <summary>Applies a repository that is on this machine, and remembers it as the one last applied.</summary>
    public static ExitCode Apply(CommandTransaction transaction, DesiredState desired)
    {
        var (workspace, options, run) = (desired.Workspace, desired.Options, desired.Workspace.Run);
        Heading.Print(run, desired.Configuration);
        if (!ApplyFlow.Run(transaction, desired))
            return transaction.Declined();
        if (!run.DryRun)
        {
            var isCopied = options.Only.Count > 0 ? workspace.WasCopied : options.Copy ?? workspace.WasCopied;
            new LastApplied(workspace.Place, workspace.Layout, isCopied).Write(transaction.Store);
            desired.Files.SaveCache();
        }
        return transaction.Finish();
    }

    private static ExitCode Execute(Run run)
    {
        var options = ApplyFlags.Read(run) with { Copy = run.Has(ApplyFlags.Copy) };
        var (argument, branch) = (run.Get(From), run.Get(ApplyFlags.Branch));
        var url = argument is null ? null : Pulls.UrlOf(run, argument);
        var workspace = Workspace.Find(run, url is null && argument is not null ? run.PathFrom(argument) : null);
        if (url is null && branch is not null && !run.Has(Pull))
            throw HearthException.Invalid("--branch goes with a URL or with --pull");
        if (url is not null || run.Has(Pull))
            run.Ask.RequireSomebody("whether to apply");
        if (url is not null && run.DryRun && !Pulls.IsCloned(run, url, workspace.Place))
            return Preview(run, url, branch, options);

        using var transaction = new CommandTransaction(run, (url is null ? workspace.Require() : workspace).Store);
        if (url is not null && !Pulls.IsCloned(run, url, workspace.Place))
            Pulls.Clone(run, url, workspace.Place, branch);
        else if (url is not null || run.Has(Pull))
        {
            foreach (var layer in workspace.Require().Roots.Where(root => url is null && root != workspace.Root))
                Pulls.Pull(run, transaction, new(run.Machine, layer));
            Pulls.Pull(run, transaction, workspace.Git, branch);
        }
        var desired = DesiredState.LoadAfter(transaction, workspace, options);
        if (!run.Has(AllowDirty))
            CheckedCommits.RequireClean(workspace, desired.Configuration);
        return Apply(transaction, desired);
    }

    private static ExitCode Preview(Run run, string url, string? branch, ApplyOptions options)
    {
        using var scratch = new Scratch();
        Pulls.Clone(run, url, scratch.Folder / "dotfiles", branch);
        var workspace = Workspace.Find(run, scratch.Folder / "dotfiles");
        using var transaction = new CommandTransaction(run, workspace.Store);
        return Apply(transaction, DesiredState.Load(workspace, options));
    }
}
