using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Starting;

/// <param name="Command">Empty for a shell.</param>
/// <param name="Schema">Gives the JSON Schema that the starter carries.</param>
public sealed record TryRequest(
    string? From,
    string? Branch,
    string? Shell,
    bool Keep,
    bool IsSandboxed,
    ApplyOptions Options,
    IReadOnlyList<string> Command,
    Func<string> Schema
);

/// <summary>Applies a repository to a throwaway home, and runs a shell or a command there.</summary>
public static class TryWorkflow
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
        "HEARTH_SET",
        "OLDPWD",
        "SUDO_USER",
    ];

    /// <returns>The exit code of the command; null for a shell, or if nothing was started.</returns>
    public static int? Run(Session outer, TryRequest request)
    {
        if (request.IsSandboxed)
            Bubblewrap.Require(outer.Machine);
        using var scratch = new Scratch { Keep = request.Keep };
        var session = Enter(outer, scratch.Folder);
        var repository = session.Places.DefaultRepository;
        Invocation Confined(Invocation program) =>
            request.IsSandboxed ? Bubblewrap.Around(program, outer.Places, scratch.Folder) : program;
        int? failure = (int)ExitCode.Interrupted;
        using (var interruption = new CancellationTokenSource())
        using (Signals.OnInterrupt(interruption.Cancel))
        {
            Fill(outer, request, repository, scratch.Folder);
            if (!interruption.IsCancellationRequested)
                failure = request.IsSandboxed ? ApplyInside(session, request, Confined) : Apply(session, request);
        }

        var code = failure ?? (session.DryRun ? null : Open(session, request, Confined));
        if (scratch.Keep)
            session.Note($"the throwaway home is kept at {session.Places.Home}");
        return code;
    }

    private static int? Apply(Session session, TryRequest request)
    {
        var workspace = Workspace.Find(session, session.Places.DefaultRepository);
        using var transaction = new CommandTransaction(session, workspace.Store) { OffersUndo = false };
        var options = request.Options with { NoPackages = true, NoScripts = true, NoSystem = true, IsConfined = true };
        session.Report(ApplyWorkflow.Apply(transaction, DesiredState.Load(workspace, options)));
        return null;
    }

    /// <summary>A template can read files, so the apply is sandboxed too. It gives the exit code if nothing was applied.</summary>
    private static int? ApplyInside(Session session, TryRequest request, Func<Invocation, Invocation> confined)
    {
        string[] arguments =
        [
            .. "apply --yes --no-packages --no-scripts --no-system".Split(' '),
            .. session.DryRun ? ["--dry-run"] : (string[])[],
            .. request.Options.Copy == true ? ["--copy"] : (string[])[],
            .. request.Options.Only.Select(topic => $"--only={topic}"),
            .. session.Choice.Vars.Select(pair => $"--var={pair}"),
            .. session.Choice.Profile is { } profile ? [$"--profile={profile}"] : (string[])[],
            .. session.Choice.Layout is { } layout ? [$"--layout={layout}"] : (string[])[],
        ];
        var outcome = confined(new(session.Machine, Machine.Self.Value, arguments)).Capture();
        session.Say((outcome.Output + outcome.Error).TrimEnd('\n'));
        return outcome.ExitCode is 0 or (int)ExitCode.NeedsUser ? null : outcome.ExitCode;
    }

    private static int? Open(Session session, TryRequest request, Func<Invocation, Invocation> confined)
    {
        const string flag = "--sandbox keeps it from your home and the network";
        var isShell = request.Command.Count == 0;
        if (isShell && !session.User.IsPresent)
        {
            session.Say(
                request.IsSandboxed
                    ? "On a terminal this opens a shell there, in the sandbox."
                    : $"On a terminal this opens a shell there. It is no sandbox: the shell reads the repository's start-up files; {flag}."
            );
            return null;
        }
        var program = isShell ? [request.Shell ?? DefaultShell(session.Machine)] : request.Command;
        session.Note(
            request.IsSandboxed
                ? $"this is a sandbox: {Path.GetFileName(program[0])} sees neither your home nor the network"
                : $"this is a throwaway home, not a sandbox: {Path.GetFileName(program[0])} can reach all that you can, and a shell reads this repository's start-up files; {flag}",
            isShell ? "no script ran and nothing was installed; 'exit' leaves" : null
        );
        var code = session.Attach(
            confined(new(session.Machine, program[0], [.. program.Skip(1)]) { Folder = session.Places.Home }),
            isResult: !isShell
        );
        return isShell && code != (int)ExitCode.Interrupted ? null : code;
    }

    private static Session Enter(Session outer, AbsPath scratch)
    {
        var (home, bin) = (scratch / "home", scratch / "bin");
        Disk.Local.MakeFolder(home, FileModes.PrivateFolder);
        Disk.Local.MakeFolder(bin, FileModes.PrivateFolder);
        if (OperatingSystem.IsWindows())
            bin = Machine.Self.Parent;
        else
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
            .. OperatingSystem.IsWindows() ? WindowsHome(home) : [],
            ("HOME", home.Value),
            ("PWD", home.Value),
            ("HEARTH_TRY", "1"),
            ("PATH", $"{bin}{Path.PathSeparator}{outer.Machine.Variable("PATH")}".TrimEnd(Path.PathSeparator)),
        ]);
        return outer with { Machine = machine, Yes = true };
    }

    private static (string, string?)[] WindowsHome(AbsPath home) =>
        [
            ("USERPROFILE", home.Value),
            ("APPDATA", (home / "AppData/Roaming").Value),
            ("LOCALAPPDATA", (home / "AppData/Local").Value),
            ("HOMEDRIVE", null),
            ("HOMEPATH", null),
        ];

    // The repository is always copied: hooks edit linked sources, and so does whoever works in that shell.
    private static void Fill(Session outer, TryRequest request, AbsPath repository, AbsPath scratch)
    {
        var argument = request.From ?? outer.Choice.Folder;
        if (argument is null)
            new Starter(request.Schema()) { IsSwitchedOn = true }.WriteTo(repository);
        else if (Pulls.UrlOf(outer, argument) is { } url)
        {
            Pulls.Clone(outer, url, repository, request.Branch);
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
        new[] { machine.Variable("SHELL"), "bash", "zsh", "pwsh", "powershell" }.FirstOrDefault(shell =>
            shell is not null && machine.HasCommand(shell)
        )
        ?? "sh";
}
