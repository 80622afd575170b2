using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Hearth.Host.Machines;

namespace Hearth.Host.Processes;

/// <summary>A program to run in a machine's environment. Arguments are passed as they are; no shell reads them.</summary>
public sealed record Invocation(Machine Machine, string Program, params IReadOnlyList<string> Arguments)
{
    public AbsPath? Folder { get; init; }

    /// <summary>Standard input for <see cref="Capture"/>; empty if not given.</summary>
    public byte[]? Input { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Runs the program and collects what it prints.</summary>
    public Outcome Capture() => Pipe(new MemoryStream(Input ?? []));

    /// <summary>
    /// Starts a program that takes no input, changes nothing and so may be run twice. The result waits for it, and throws
    /// if it could not be started.
    /// </summary>
    public Lazy<Outcome> BeginQuery()
    {
        if (Spawned.Start(this) is { } running)
            return new(() => running.Finish() ?? Capture());
        var work = Task.Factory.StartNew(
            Capture,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return new(work.GetAwaiter().GetResult);
    }

    /// <summary>Runs the program between two streams, so that neither side is held in memory.</summary>
    /// <param name="read">Takes standard output, which is collected if this is not given.</param>
    public Outcome Pipe(Stream source, Action<Stream>? read = null)
    {
        using var process = Start(input: true, output: true, error: true);
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        read ??= stream => stream.CopyTo(output);
        var pumps = new[]
        {
            Pump(() => read(process.StandardOutput.BaseStream)),
            Pump(() => process.StandardError.BaseStream.CopyTo(error)),
            Pump(() =>
            {
                using var input = process.StandardInput.BaseStream;
                source.CopyTo(input);
            }),
        };
        Wait(process);
        foreach (var pump in pumps)
            pump.Join();
        return new(this, process.ExitCode, output.ToArray(), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs the program on hearth's own terminal, and returns its exit code.</summary>
    /// <param name="output">Takes its standard output instead, when that must stay clean for JSON.</param>
    public int Attach(Stream? output = null)
    {
        using var process = Start(input: false, output: output is not null, error: false);
        var pump = output is null ? null : Pump(() => process.StandardOutput.BaseStream.CopyTo(output));
        Wait(process);
        // A daemon that the program started may hold the pipe open for ever.
        pump?.Join(TimeSpan.FromSeconds(1));
        return process.ExitCode;
    }

    /// <summary>Starts the program with the chosen streams piped.</summary>
    public Process Start(bool input, bool output, bool error)
    {
        var path = Machine.FindCommand(Program)
            ?? throw HearthException.Failed(
                $"'{Program}' is not installed, or not on PATH",
                DeveloperTools.HintFor(Program, Machine)
            );
        var info = new ProcessStartInfo(path.Value, Arguments)
        {
            WorkingDirectory = Folder?.Value ?? "",
            RedirectStandardInput = input,
            RedirectStandardOutput = output,
            RedirectStandardError = error,
        };
        info.Environment.Clear();
        foreach (var (name, value) in Machine.Env)
            info.Environment[name] = value;
        if (OperatingSystem.IsWindows())
            CmdLine.Adjust(info, Machine);
        Signals.PrepareForChildren();
        try
        {
            return Process.Start(info)!;
        }
        catch (Win32Exception failure)
        {
            throw HearthException.Failed($"cannot run {path}: {new Win32Exception(failure.NativeErrorCode).Message}");
        }
    }

    private void Wait(Process process)
    {
        if (process.WaitForExit(TimeLimit ?? Timeout.InfiniteTimeSpan))
            return;
        process.Kill(entireProcessTree: true);
        throw HearthException.Failed($"{Program} did not finish within {TimeLimit!.Value.TotalSeconds:0} seconds");
    }

    private static Thread Pump(Action copy)
    {
        var thread = new Thread(() =>
        {
            try
            {
                copy();
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException or InvalidOperationException)
            {
                // The program closed its end early; its exit code tells the rest.
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        return thread;
    }
}

/// <summary>How a captured program ended.</summary>
public sealed record Outcome(Invocation Invocation, int ExitCode, byte[] Bytes, string Error)
{
    public bool Succeeded => ExitCode == 0;

    public string Output => Encoding.UTF8.GetString(Bytes);

    /// <summary>The output without its last line ending.</summary>
    public string Line => Output.TrimEnd('\r', '\n');

    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The output of a program that ends each item with a zero byte.</summary>
    public string[] Fields => Output.Split('\0', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The program's own words for why it failed.</summary>
    public string Complaint =>
        Error.Trim() is { Length: > 0 } text ? text : $"{Invocation.Program} exited with code {ExitCode}";

    /// <param name="purpose">Completes "cannot ...", such as "clone the repository".</param>
    public Outcome OrFail(string purpose) =>
        Succeeded ? this : throw HearthException.Failed($"cannot {purpose}: {Complaint}");
}
