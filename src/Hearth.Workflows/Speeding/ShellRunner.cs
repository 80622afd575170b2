using System.Diagnostics;
using System.Text;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Text;
using Hearth.Shells.Scripts;
using Hearth.Shells.Speed;
using Hearth.Workflows.Diagnosing;

namespace Hearth.Workflows.Speeding;

/// <summary>Starts the user's real shell, away from the terminal. What it prints may hold secrets, and stays in memory.</summary>
internal sealed class ShellRunner(Machine machine, ShellStart start) : IDisposable
{
    private const int MostCharacters = 64 << 20;
    private const int MostStarts = 7;
    private const double EnoughMilliseconds = 3000;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Scratch scratch = new(inMemory: true);
    private readonly CancellationTokenSource interruption = new();

    private static double Now => (DateTime.UtcNow - DateTime.UnixEpoch).TotalMilliseconds;

    /// <summary>The median, in milliseconds, after one start that fills the caches.</summary>
    public double Time()
    {
        _ = Run(start.Plain);
        List<double> times = [];
        while (times.Count < 3 || (times.Count < MostStarts && times.Sum() < EnoughMilliseconds))
            times.Add(Run(start.Plain).Milliseconds);
        return times.Order().ElementAt(times.Count / 2);
    }

    /// <summary>The quicker of two, which other programs have disturbed less.</summary>
    public Costs Trace(List<StartupFile> known, Func<AbsPath, bool> isOwn) =>
        Enumerable
            .Range(0, 2)
            .Select(_ => start.Read(Run(start.Traced(scratch.Folder)), scratch.Folder, known, isOwn))
            .MinBy(costs => costs.Total)!;

    public ShellState State() => new(Run(start.Inspected(scratch.Folder)));

    /// <summary>The rewritten commands that a start runs all the same.</summary>
    public string[] Uncached()
    {
        var log = scratch.Folder / "uncached";
        File.WriteAllText(log.Value, "");
        _ = Run(["env", $"HEARTH_UNCACHED={log}", .. start.Plain]);
        return File.ReadAllLines(log.Value);
    }

    /// <summary>Until disposed, Ctrl-C makes a start fail instead of ending hearth, so that the caller can roll back.</summary>
    public IDisposable CatchInterrupts() => Signals.OnInterrupt(interruption.Cancel);

    public void Dispose()
    {
        scratch.Dispose();
        interruption.Dispose();
    }

    private Transcript Run(string[] command)
    {
        var quiet = machine.With(
            ("HISTFILE", "/dev/null"),
            ("PWD", machine.Home.Value),
            ("POWERSHELL_TELEMETRY_OPTOUT", "1"),
            ("POWERSHELL_UPDATECHECK", "Off")
        );
        // The first byte starts the clock, which so leaves out the start of hearth itself.
        string[] arguments =
        [
            ShellChecks.DetachCommand,
            "--",
            "/bin/sh",
            "-c",
            "printf .; exec \"$@\" 2>&1",
            "sh",
            .. command,
        ];
        using var process = (new Invocation(quiet, Machine.Self.Value, arguments) { Folder = machine.Home }).Start(
            input: true,
            output: true,
            error: false
        );
        using var ending = Signals.BeforeEnding(() => process.Kill(entireProcessTree: true));
        using var cancelling = interruption.Token.Register(() => process.Kill(entireProcessTree: true));
        process.StandardInput.Close();
        var reading = Task.Factory.StartNew(
            () => Read(process),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var isDone = ((IAsyncResult)reading).AsyncWaitHandle.WaitOne(Patience);
        if (!isDone || !process.WaitForExit(TimeSpan.FromSeconds(5)))
            process.Kill(entireProcessTree: true);
        if (interruption.IsCancellationRequested)
            throw new HearthException(ExitCode.Interrupted, "interrupted");
        return isDone
            ? reading.GetAwaiter().GetResult()
            : throw HearthException.Failed(
                $"{start.Shell} did not start within {Patience.TotalSeconds:0} seconds",
                "a start-up file may be waiting for something"
            );
    }

    // A job in the background may hold the pipe open, so the mark is the end.
    private Transcript Read(Process process)
    {
        var (text, buffer, arrivals) = (new StringBuilder(), new byte[1 << 16], new List<(int End, double Time)>());
        var (stream, decoder, characters) = (
            process.StandardOutput.BaseStream,
            Encoding.UTF8.GetDecoder(),
            new char[buffer.Length + 4]
        );
        _ = stream.ReadByte();
        var began = Now;
        while (text.Length < MostCharacters && stream.Read(buffer) is > 0 and var count)
        {
            var (time, from) = (Now, Math.Max(0, text.Length - ShellStart.Ready.Length));
            text.Append(characters, 0, decoder.GetChars(buffer, 0, count, characters, 0));
            arrivals.Add((text.Length, time));
            if (
                text.ToString(from, text.Length - from).IndexOf(ShellStart.Ready, StringComparison.Ordinal)
                is >= 0
                    and var at
            )
                return new(text.ToString(0, from + at), arrivals, began);
        }
        throw HearthException.Failed(
            text.Length < MostCharacters
                ? $"{start.Shell} ends before its first prompt"
                : $"{start.Shell} prints more than {Words.Size(MostCharacters)} as it starts",
            "it is started without a terminal; put '[ -t 0 ] &&' before an exit, or an exec of tmux or another shell"
        );
    }
}
