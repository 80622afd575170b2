using System.CommandLine;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Cli.Commands.Core;

internal static class InitCommand
{
    private static readonly Argument<string?> From = Takes.Optional(
        "URL",
        "A repository to clone; without one, the starter is written"
    );
    private static readonly Option<bool> Apply = Takes.Flag("--apply", "Apply it afterwards");
    private static readonly Option<bool> KeepInPlace = Takes.Flag(
        "--in-place",
        "Use no links: keep git's data aside, with your home as the work tree"
    );
    private static readonly Option<string?> Name = Takes.Value("--name", "NAME", "Your name, for the starter");
    private static readonly Option<string?> Email = Takes.Value(
        "--email",
        "EMAIL",
        "Your email address, for the starter"
    );
    private static readonly Option<string?> Shell = Takes.Value(
        "--shell",
        "SHELL",
        "Your shell, for the starter; default: all that are installed",
        Starter.Shells
    );

    public static Subcommand Build() =>
        new Subcommand(
            "init",
            "Start a repository from the starter, or clone yours without applying it",
            "hearth init",
            "hearth init git@example.com:ada/dotfiles.git --apply"
        )
            .Takes(From, ApplyFlags.Branch, Apply, KeepInPlace, Name, Email, Shell)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var url = run.Get(From) is { } argument ? Pulls.UrlOf(run, argument) ?? run.PathFrom(argument).Value : null;
        var workspace = Workspace.Find(run, Workspace.Named(run) ?? run.Places.DefaultRepository);
        if (run.Has(KeepInPlace))
            return InPlace.Init(run, workspace.Place, url, run.Get(ApplyFlags.Branch));
        if (workspace.InPlace is not null)
            throw HearthException.Invalid(
                $"{run.Show(workspace.Place)} is a bare repository",
                hint: "'hearth init --in-place' adopts it; --repo DIR names another place"
            );
        if (run.Has(Apply))
            run.Ask.RequireSomebody("whether to apply");
        var starter = url is null ? AskForStarter(run, workspace.Root) : null;

        using var transaction = new CommandTransaction(run, workspace.Store);
        if (starter is not null)
            Create(run, transaction, workspace, starter);
        else if (Pulls.IsCloned(run, url!, workspace.Root))
            run.Out.Line($"{run.Show(workspace.Root)} is already a clone of {Clones.Display(url!)}.");
        else if (run.DryRun)
            run.Out.Line($"Would clone {Clones.Display(url!)} into {run.Show(workspace.Root)}.");
        else
            Pulls.Clone(run, url!, workspace.Root, run.Get(ApplyFlags.Branch));

        if (run.Has(Apply) && !run.DryRun)
            return ApplyCommand.Apply(transaction, DesiredState.Load(workspace, new()));
        transaction.Counts.Emit(run.Out);
        var apply =
            Workspace.Find(run with { Line = CommandLine.Parse([]) }).Root == workspace.Root
                ? "hearth apply"
                : $"hearth apply {run.Show(workspace.Root)}";
        if (!run.DryRun)
            run.Out.Line(
                $"Your repository is {Paint.Bold(run.Show(workspace.Root))}. Next, '{apply}' shows the plan and asks."
            );
        return transaction.Counts.Code;
    }

    private static Starter AskForStarter(Run run, AbsPath root)
    {
        if (
            FileSystem.Exists(root)
            && (!FileSystem.IsFolder(root) || FileSystem.List(root).Exists(entry => entry.Name != ".git"))
        )
            throw HearthException.Invalid(
                $"{run.Show(root)} already exists, and is not empty",
                hint: "'hearth apply' uses it as it is; --repo DIR starts one elsewhere"
            );
        var git = new GitRepository(run.Machine, AbsPath.From("/"));
        var asking = run with
        {
            Yes = run.Yes || (!run.IsInteractive && (run.DryRun || (run.Has(Name) && run.Has(Email)))),
        };
        var name = run.Get(Name)
            ?? asking.Ask.Text("Your name", git.Ask("config", "user.name") ?? run.Machine.Facts.User);
        var email = run.Get(Email) ?? asking.Ask.Text("Your email", git.Ask("config", "user.email") ?? "");
        var shell = run.Get(Shell);
        while (shell is not "all" && !Starter.Shells.Contains(shell))
            shell = asking.Ask.Text(
                $"Your shell ({string.Join(", ", Starter.Shells)} or all)",
                asking.Yes ? "all" : Starter.LoginShell(run.Machine) ?? "all"
            );
        return new(name, email, shell == "all" ? null : shell);
    }

    // The folder is new, so there is nothing to journal; and an undo must not take the repository away.
    private static void Create(Run run, CommandTransaction transaction, Workspace workspace, Starter starter)
    {
        var changes = starter
            .Files()
            .Select(file => new Change(Kind.File, Verb.Create, (workspace.Root / file.Path).Value))
            .ToList();
        ChangeList.Print(run, changes);
        changes.ForEach(change => ChangeList.Emit(run.Out, change));
        transaction.Counts.Changed += changes.Count;
        if (run.DryRun)
            return;
        starter.WriteTo(workspace.Root);

        var git = workspace.Git;
        if (!git.IsRepository)
        {
            git.Run("init", "--quiet").OrFail("make a git repository");
            Branch.NameFirst(git, run.Get(ApplyFlags.Branch));
        }
        if (
            git.Ask("check-ignore", "--verbose", "--no-index", "hearth.toml")?.Split('\t')[0] is { } rule
            && !rule.Contains(":!", StringComparison.Ordinal)
        )
            run.Out.Warn(
                $"git would ignore hearth.toml, because of {rule}",
                "it is committed all the same, but new files that match that rule will be passed over"
            );
        git.Run("add", "--force", "--all").OrFail("stage the starter");
        if (
            (Commits.HasIdentity(git) ? git : Commits.As(git, starter.Name, starter.Email)).Run(
                "commit",
                "--quiet",
                "-m",
                "Start with hearth"
            ) is
            { Succeeded: false } failure
        )
            run.Out.Warn(
                $"the starter is written, but not committed: {Clones.Cause(failure)}",
                "commit it with 'hearth repo commit'"
            );
    }
}
