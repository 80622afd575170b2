using System.CommandLine;
using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Cli.Commands.Core;

internal static class TryCommand
{
    // Each of these would lead hearth or the shell back to the real home.
    private static readonly string[] HomeVariables =
    [
        "XDG_CONFIG_HOME",
        "XDG_DATA_HOME",
        "XDG_STATE_HOME",
        "XDG_CACHE_HOME",
        "ZDOTDIR",
        "HISTFILE",
        "ENV",
        "BASH_ENV",
        "INPUTRC",
        "GIT_CONFIG_GLOBAL",
        "GNUPGHOME",
        "HEARTH_REPO",
        "HEARTH_OFF",
        "HEARTH_ENV",
        "OLDPWD",
        "SUDO_USER",
    ];

    private static readonly Argument<string?> From = Takes.Optional(
        "URL|DIR",
        "The repository to try; default: the built-in starter"
    );
    private static readonly Option<string?> Shell = Takes.Value(
        "--shell",
        "SHELL",
        "The shell to open; default: $SHELL"
    );
    private static readonly Option<bool> Keep = Takes.Flag("--keep", "Leave the throwaway home behind, to look at");

    public static Subcommand Build() =>
        new Subcommand(
            "try",
            "Open a shell in a throwaway home made from a repository",
            "hearth try",
            "hearth try https://example.com/ada/dotfiles.git -- ls -A"
        )
            .Takes(From, ApplyFlags.Branch, Shell, Keep, ApplyFlags.Only, ApplyFlags.Copy)
            .TakesTail(Tail.AfterDashes, "[-- CMD...]")
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run outer)
    {
        using var scratch = new Scratch { Keep = outer.Has(Keep) };
        var run = Enter(outer, scratch.Folder);
        var repository = run.Places.DefaultRepository;
        var code = ExitCode.Interrupted;
        using (var interruption = new CancellationTokenSource())
        using (Signals.OnInterrupt(interruption.Cancel))
        {
            Fill(outer, run, repository, scratch.Folder);
            var workspace = Workspace.Find(run, repository);
            using var transaction = new CommandTransaction(run, workspace.Store) { OffersUndo = false };
            if (!interruption.IsCancellationRequested)
                code = ApplyCommand.Apply(
                    transaction,
                    DesiredState.Load(
                        workspace,
                        ApplyFlags.Read(run) with
                        {
                            NoPackages = true,
                            NoScripts = true,
                            NoSystem = true,
                            IsConfined = true,
                        }
                    )
                );
        }

        var program = outer.Rest.Count > 0 ? outer.Rest : [outer.Get(Shell) ?? DefaultShell(outer.Machine)];
        var opens =
            !run.DryRun && code != ExitCode.Interrupted && (outer.Rest.Count > 0 || StandardStream.Input.IsTerminal);
        if (opens)
        {
            run.Out.Note(
                $"this is a throwaway home, not a sandbox: {Path.GetFileName(program[0])} can reach all that you can, and a shell reads this repository's start-up files",
                outer.Rest.Count > 0 ? null : "no script ran and nothing was installed; 'exit' leaves"
            );
            code = (ExitCode)
                run.Attach(
                    new Invocation(run.Machine, program[0], [.. program.Skip(1)]) { Folder = run.Places.Home },
                    isResult: outer.Rest.Count > 0
                );
        }
        else if (!run.DryRun)
            run.Out.Line(
                "On a terminal this opens a shell there. It is no sandbox: the shell reads the repository's start-up files."
            );
        if (scratch.Keep)
            run.Out.Note($"the throwaway home is kept at {run.Places.Home}");
        run.Out.Flush();
        return (opens && outer.Rest.Count > 0) || code == ExitCode.Interrupted ? code : ExitCode.Done;
    }

    private static Run Enter(Run outer, AbsPath scratch)
    {
        var (home, bin) = (scratch / "home", scratch / "bin");
        Disk.Local.MakeFolder(home, FileModes.PrivateFolder);
        Disk.Local.MakeFolder(bin, FileModes.PrivateFolder);
        if (!OperatingSystem.IsWindows())
            Disk.Local.MakeLink(bin / "hearth", Machine.Self.Value);
        var machine = outer.Machine.With([
            .. HomeVariables
                .Concat(
                    outer.Machine.Env.Keys.Where(name =>
                        name.TrimStart('_')
                            .StartsWith(name[0] == '_' ? "hearth" : "HEARTH_WAS_", StringComparison.OrdinalIgnoreCase)
                    )
                )
                .Select(name => (name, (string?)null)),
            ("HOME", home.Value),
            ("PWD", home.Value),
            ("HEARTH_TRY", "1"),
            ("PATH", $"{bin}{Path.PathSeparator}{outer.Machine.Variable("PATH")}".TrimEnd(Path.PathSeparator)),
        ]);
        // A command's own output must be all that standard output carries.
        var output =
            outer.Rest.Count > 0 && !outer.Out.IsJson
                ? outer.Out.With(outer.Out.Style with { IsAside = true })
                : outer.Out;
        output.Places = machine.Places;
        return outer with { Machine = machine, Out = output, Yes = true };
    }

    // The repository is always copied: hooks edit linked sources, and so does whoever works in that shell.
    private static void Fill(Run outer, Run run, AbsPath repository, AbsPath scratch)
    {
        var argument = outer.Get(From) ?? outer.Get(GlobalOptions.Repo);
        if (argument is null)
            new Starter("Your Name", "you@example.com", null).WriteTo(repository);
        else if (Pulls.UrlOf(outer, argument) is { } url)
        {
            Pulls.Clone(outer with { Out = run.Out }, url, repository, outer.Get(ApplyFlags.Branch));
            new GitRepository(outer.Machine, repository).Run(
                "remote",
                "set-url",
                "--push",
                "origin",
                "a throwaway home does not push"
            );
        }
        else if (
            FileSystem.Resolve(outer.PathFrom(argument)) is var folder
            && SameFile.LeadsInto(outer.Places.Home, folder)
        )
            throw HearthException.Invalid($"{outer.Show(folder)} holds your whole home; name a repository's folder");
        else
        {
            Disk.Local.MakeFolder(repository, FileModes.NewFolder);
            foreach (
                var name in FileSystem
                    .List(folder)
                    .Select(entry => entry.Name)
                    .Where(name => name != ".git" && !scratch.IsWithin(folder / name))
            )
                Disk.Local.CopyTree(folder / name, repository / name);
        }
    }

    private static string DefaultShell(Machine machine) =>
        new[] { machine.Variable("SHELL"), "bash", "zsh", "pwsh" }.FirstOrDefault(shell =>
            shell is not null && machine.HasCommand(shell)
        )
        ?? "sh";
}
