using System.Diagnostics;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Startup;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Diagnosing;

/// <summary>Starts each hooked shell, to see that it really reaches hearth's code and how long it takes.</summary>
public static class ShellChecks
{
    /// <summary>The hidden command that runs a program with no terminal of its own to find.</summary>
    public const string DetachCommand = "__detach";

    private const int SlowMilliseconds = 300;
    private const int SlowPowerShellMilliseconds = 2000;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public static IEnumerable<Diagnosis> All(Session session, DesiredState? desired)
    {
        var folders = new ShellFolders(session.Places);
        var behind = desired?.Plan().Steps.Where(step => step.Kind == Kind.Shell && step.Verb != Verb.Keep).ToList()
            ?? [];
        foreach (var step in behind.Where(step => step.Verb == Verb.Skip))
            yield return Diagnosis.Problem(
                $"the hook cannot go into {session.Show(step.Target)}: {step.Reason}",
                "mend that, and run 'hearth apply'"
            );
        var hooks = behind
            .Where(step => step.Changes && !step.Target.IsWithin(folders.Generated))
            .Select(step => session.Show(step.Target))
            .ToList();
        if (hooks.Count > 0)
            yield return Diagnosis.Problem(
                $"the hook is missing or out of date in {Words.List(hooks)}",
                "run 'hearth apply'"
            );
        else if (behind.Exists(step => step.Changes))
            yield return Diagnosis.Note("the shells' code is older than the config", "run 'hearth apply'");

        var hooked = KnownShells
            .All.Where(shell => FileSystem.IsFile(folders.Init(shell)) && session.Machine.HasCommand(shell.Name))
            .ToList();
        if (hooked.Count + behind.Count == 0)
            yield return Diagnosis.Ok("none is hooked, as nothing is configured for them");
        if (hooked.Count > 0 && session.Machine.Variable("HEARTH_OFF") is not null)
            yield return Diagnosis.Note("HEARTH_OFF is set, so new shells load nothing", "unset it");
        foreach (var finding in hooked.SelectMany(shell => Examine(session, shell.Name)))
            yield return finding;
    }

    private static IEnumerable<Diagnosis> Examine(Session session, string shell)
    {
        // These write their own files at a first start, and doctor must change nothing.
        if (
            shell switch
            {
                "fish" => session.Places.ConfigHome / "fish/fish_variables",
                "pwsh" => session.Places.CacheHome / "powershell",
                "nu" => session.Places.ConfigHome / "nushell/env.nu",
                _ => session.Places.Home,
            }
                is var sign
            && !FileSystem.Exists(sign)
        )
        {
            yield return Diagnosis.Ok($"{shell} is hooked; it has never been used here, so it was not started");
            yield break;
        }
        (string Kind, string[] Flags)[] starts = shell switch
        {
            "pwsh" => [("", ["-NoLogo", "-NoExit", "-Command", "exit"])],
            "nu" => [("", ["--no-history", "-l", "-c", "null"])],
            "fish" => [("", ["-i", "-c", "true"])],
            _ => [("", ["-i", "-c", "true"]), ("a login ", ["-l", "-i", "-c", "true"])],
        };
        foreach (var (kind, flags) in starts)
        {
            var (loads, milliseconds, files) = Start(session, shell, flags);
            var reads =
                files.Count > 0
                    ? $"reads {Words.List(files.Select(session.Show), most: 6)}"
                    : "reads none of your start-up files";
            yield return !loads
                ? Diagnosis.Problem(
                    $"{kind}{shell} {reads}, but never reaches hearth's code",
                    "run 'hearth apply'; then look for a return, exit or exec above hearth's block, or a ZDOTDIR that hearth cannot see"
                )
            : milliseconds > (shell == "pwsh" ? SlowPowerShellMilliseconds : SlowMilliseconds)
                ? Diagnosis.Note(
                    $"{kind}{shell} {reads}, and takes {milliseconds:N0} ms to start",
                    $"'hearth speed {shell}{(kind == "" ? "" : " --login")}' shows what takes the time"
                )
            : Diagnosis.Ok($"{kind}{shell} {reads}, and starts in {milliseconds} ms");
        }
    }

    private static (bool Loads, long Milliseconds, List<AbsPath> Files) Start(
        Session session,
        string shell,
        string[] flags
    )
    {
        using var scratch = new Scratch();
        var trace = scratch.Folder / "trace";
        var machine = session.Machine.With(
            ("HEARTH_TRACE", trace.Value),
            ("HEARTH_OFF", null),
            ("HEARTH_DOCTOR", "1"),
            ("HISTFILE", "/dev/null"),
            ("POWERSHELL_TELEMETRY_OPTOUT", "1"),
            ("POWERSHELL_UPDATECHECK", "Off")
        );
        string[] command = [shell, .. shell == "zsh" ? ["-o", "sourcetrace"] : (string[])[], .. flags];
        // An interactive shell would take over the terminal if it could find one.
        var detached = new Invocation(machine, Machine.Self.Value, [DetachCommand, "--", .. command])
        {
            Folder = session.Places.Home,
            TimeLimit = Patience,
        };
        var clock = Stopwatch.StartNew();
        var outcome = detached.Capture();
        var files = shell == "zsh" ? Sourced(outcome.Error) : StartUpFiles(session, shell, flags.Contains("-l"));
        return (
            FileSystem.Follow(trace).Size > 0,
            clock.ElapsedMilliseconds,
            [
                .. files
                    .Where(file =>
                        file.IsWithin(session.Places.Home)
                        && !file.IsWithin(session.Places.Data)
                        && !file.IsWithin(session.Places.Cache)
                    )
                    .Distinct(),
            ]
        );
    }

    private static IEnumerable<AbsPath> Sourced(string log) =>
        log.Split('\n')
            .Where(line => line.EndsWith(":1> <sourcetrace>", StringComparison.Ordinal))
            .Select(line => line.TrimStart('+')[..^":1> <sourcetrace>".Length])
            .Where(Path.IsPathRooted)
            .Select(AbsPath.From);

    // Only zsh can tell; for the others, their manuals' rules do.
    private static IEnumerable<AbsPath> StartUpFiles(Session session, string shell, bool isLogin)
    {
        var (home, config) = (session.Places.Home, session.Places.ConfigHome);
        AbsPath[] candidates = shell switch
        {
            "bash" when isLogin =>
            [
                .. new[] { home / ".bash_profile", home / ".bash_login", home / ".profile" }
                    .Where(FileSystem.IsFile)
                    .Take(1),
            ],
            "bash" => [home / ".bashrc"],
            "fish" => [.. FileSystem.FilesBelow(config / "fish/conf.d"), config / "fish/config.fish"],
            "pwsh" => [config / "powershell/profile.ps1", config / "powershell/Microsoft.PowerShell_profile.ps1"],
            _ => [config / "nushell/env.nu", config / "nushell/config.nu"],
        };
        return candidates.Where(FileSystem.IsFile);
    }
}
