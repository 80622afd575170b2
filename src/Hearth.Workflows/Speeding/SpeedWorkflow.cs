using System.Collections.Concurrent;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Scripts;
using Hearth.Shells.Speed;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Speeding;

/// <param name="Shell">Null for the one that SHELL names.</param>
public sealed record SpeedRequest(string? Shell, bool IsLogin, bool Fix);

/// <param name="Text">The line itself, or what stands for it.</param>
/// <param name="Remedy">What <c>--fix</c> would do to it.</param>
public sealed record SlowLine(Cost Cost, string Text, string? Remedy);

/// <param name="Lines">Dearest first.</param>
public sealed record StartTimed(ShellStart Start, double Milliseconds, List<SlowLine> Lines) : WorkflowEvent;

/// <summary>Shows what a shell spends its start on, and has the lines rewritten that a cache can stand in for.</summary>
public static class SpeedWorkflow
{
    public static Summary Run(Session session, SpeedRequest request)
    {
        var start = StartOf(session, request);
        var workspace = Workspace.Find(session);
        // The lock comes first, so that no other hearth changes the files between two starts.
        using var transaction = request.Fix ? new CommandTransaction(session, workspace.Store) : null;
        using var runner = new ShellRunner(transaction?.ChildMachine ?? session.Machine, start);
        session.Progress($"timing {start.Shell}");
        var time = runner.Time();
        if (!start.CanBeTraced)
        {
            session.Report(new StartTimed(start, time, []));
            session.Note($"{start.Shell} has no trace, so there is only the total");
            return new(new());
        }

        session.Progress($"tracing {start.Shell}");
        var (known, isOwn) = (StartupSearch.Of(session.Machine), OwnFiles(workspace));
        var costs = runner.Trace(known, isOwn);
        var managed = request.Fix && workspace.Exists ? workspace.Load().Files : [];
        List<TracedFile> files = start.CanBeFixed
            ?
            [
                .. costs
                    .Files.Where(isOwn)
                    .DistinctBy(FileSystem.Resolve)
                    .Select(path => new TracedFile(path, start.Shell, costs, managed)),
            ]
            : [];
        session.Report(
            new StartTimed(start, time, costs.Ranked(time).ConvertAll(cost => Describe(cost, start, files)))
        );
        if (!costs.IsWhole)
            session.Warn(
                "a start-up file switches the trace off or changes PS4, so that line stands for all that follows it"
            );
        PointToLogin(session, start, known, files);

        var fix = new SpeedFix(workspace, start, runner, files);
        if (transaction is not null)
            return fix.Run(transaction, time);
        if (fix.HasWork)
        {
            var command = $"hearth speed {start.Shell}{(request.IsLogin ? " --login" : "")} --fix";
            session.Say($"\nNext: {command}", command);
        }
        return new(new());
    }

    private static ShellStart StartOf(Session session, SpeedRequest request)
    {
        if (OperatingSystem.IsWindows())
            throw HearthException.Invalid(
                "hearth speed does not run on Windows",
                hint: "HEARTH_TRACE=1 shows hearth's own share of a start"
            );
        var names = KnownShells.All.Select(each => each.Name).ToList();
        var shell = request.Shell ?? Path.GetFileName(session.Machine.Variable("SHELL") ?? "");
        if (!names.Contains(shell))
            throw HearthException.Invalid(
                shell == ""
                    ? "SHELL does not say which shell is yours"
                    : $"cannot time '{shell}'{Words.DidYouMean(shell, names)}",
                hint: $"name one of {Words.List(names, "or")}"
            );
        if (!session.Machine.HasCommand(shell))
            throw HearthException.Invalid($"{shell} is not installed, or not on PATH");
        // A Mac's terminals open login shells.
        var start = new ShellStart(shell, request.IsLogin || session.Machine.Facts.Os == "macos");
        return start.CanBeFixed || !request.Fix
            ? start
            : throw HearthException.Invalid(
                $"--fix rewrites the files of bash, zsh and fish, not those of {shell}",
                hint: "a package's 'init' caches a tool's start-up code for every shell"
            );
    }

    private static Func<AbsPath, bool> OwnFiles(Workspace workspace)
    {
        var (machine, judged) = (workspace.Session.Machine, new ConcurrentDictionary<AbsPath, bool>());
        bool IsInRepository(AbsPath file) =>
            workspace.Roots.Any(root =>
                FileSystem.Resolve(file) is var real
                && real.IsBelow(FileSystem.Resolve(root))
                // A submodule is somebody else's plug-in.
                && !real.Ancestors()
                    .TakeWhile(above => above != FileSystem.Resolve(root))
                    .Any(above => FileSystem.Exists(above / ".git"))
            );
        return path =>
            judged.GetOrAdd(path, file =>
                FileSystem.IsFile(file) && (StartupSearch.IsOwn(file, machine) || IsInRepository(file))
            );
    }

    private static SlowLine Describe(Cost cost, ShellStart start, List<TracedFile> files)
    {
        if (cost.Site is not var (path, number))
            return new(cost, $"{start.Shell} itself", null);
        var file = files.Find(each => each.Path == path);
        var script = file?.Script
            ?? new(path.Name, FileSystem.IsFile(path) ? FileSystem.TryReadText(path)! : "", "fish");
        var line = script.Line(number).Trim();
        return new(
            cost,
            line.Contains("__hearth_file", StringComparison.Ordinal) ? "hearth's own code"
                : SecretScan.WhatIs(line) is not null ? "(a line that holds a secret)"
                : line,
            file?.Rewrites.Find(rewrite => rewrite.Line == number)?.Remedy
        );
    }

    private static void PointToLogin(Session session, ShellStart start, List<StartupFile> known, List<TracedFile> read)
    {
        var unread = known
            .Where(file =>
                file.Script.Shell == start.Shell
                && !start.IsLogin
                && !file.First.Name.EndsWith("rc", StringComparison.Ordinal)
            )
            .Where(file =>
                file.Script.Shell != "fish"
                && !read.Exists(each => each.Path == file.Path)
                && Rewrite.In(file.Script).Count > 0
            )
            .Select(file => session.Show(file.Path))
            .Distinct()
            .ToList();
        if (unread.Count > 0)
            session.Note(
                $"a login shell also reads {Words.List(unread)}, where more can be made fast",
                $"run 'hearth speed {start.Shell} --login'"
            );
    }
}
