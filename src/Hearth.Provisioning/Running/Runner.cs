using Hearth.Config.Conditions;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;

namespace Hearth.Provisioning.Running;

/// <summary>A program with its arguments, and what it needs to run.</summary>
public sealed record Command(params IReadOnlyList<string> Words)
{
    public bool AsRoot { get; init; }

    /// <summary>It may ask its own questions.</summary>
    public bool NeedsTerminal { get; init; }

    /// <summary>Exit codes besides 0 that are no failure, each with what the user should hear of it, if anything.</summary>
    public IReadOnlyDictionary<int, string?>? OtherSuccesses { get; init; }

    public AbsPath? Folder { get; init; }

    public IReadOnlyList<(string Name, string? Value)> Env { get; init; } = [];

    public static Command Root(params IReadOnlyList<string> words) => new(words) { AsRoot = true };

    /// <summary>As a person would type it.</summary>
    public override string ToString() =>
        string.Join(' ', Words.Select(Quote).Prepend(AsRoot && !Facts.IsRoot ? "sudo" : "")).TrimStart();

    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:=@+,".Contains(c))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}

/// <summary>Runs the commands that change a machine, and logs each.</summary>
/// <param name="attach">Runs a program on the user's terminal.</param>
public sealed class Runner(Machine machine, OperationLog log, Func<Invocation, int> attach)
{
    private const int LinesOfComplaint = 6;

    /// <summary>What an apply installs is within reach, before any shell has it on PATH.</summary>
    public Machine Machine { get; } = Programs.Reaching(machine);

    public OperationLog Log => log;

    /// <summary>Shows all that package managers print, rather than only why one failed.</summary>
    public bool IsVerbose { get; init; }

    /// <summary>Told what is going on, with how much of how much is done.</summary>
    public Action<string, long, long> Progress { get; init; } = (_, _, _) => { };

    public Action<string> Note { get; init; } = _ => { };

    /// <summary>Runs a command, quietly if it can be. Returns why it failed, or null.</summary>
    public string? Try(Command command) => Try(command, command.ToString());

    /// <inheritdoc cref="Try(Command)"/>
    /// <param name="title">What the log calls it.</param>
    public string? Try(Command command, string title)
    {
        if (IsVerbose || command.NeedsTerminal)
            return TryAttached(command, title);
        Progress(title, 0, 0);
        return Logged(title, () =>
        {
            // Leaving a package manager half-way does harm, so it hears Ctrl-C and is waited for.
            var wasInterrupted = false;
            using var waiting = Signals.OnInterrupt(() => wasInterrupted = true);
            var outcome = Prepare(command).Capture();
            var said = (outcome.Error.Trim().Length > 0 ? outcome.Error : outcome.Output).Split(
                '\n',
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            );
            return wasInterrupted ? throw new OperationCanceledException()
                : IsSuccess(command, outcome.ExitCode) ? null
                : said.Length > 0 ? string.Join('\n', said.TakeLast(LinesOfComplaint))
                : outcome.Complaint;
        });
    }

    /// <summary>Runs a command on the terminal. Returns why it failed, or null.</summary>
    /// <param name="title">What the log calls it; a script's text may hold secrets.</param>
    public string? TryAttached(Command command, string title) => Logged(title, () => attach(Prepare(command)) switch
            {
                var code when IsSuccess(command, code) => null,
                (int)ExitCode.Interrupted => throw new OperationCanceledException(),
                var code => $"it exited with code {code}",
            });

    private bool IsSuccess(Command command, int code)
    {
        if (command.OtherSuccesses?.ContainsKey(code) != true)
            return code == 0;
        if (command.OtherSuccesses[code] is { } text)
            Note(text);
        return true;
    }

    private string? Logged(string title, Func<string?> action)
    {
        log.Write($"run {title}");
        string? failure;
        try
        {
            failure = action();
        }
        catch (HearthException error)
        {
            failure = error.Message;
        }
        if (failure is not null)
            log.Write($"failed: {failure}");
        return failure;
    }

    private Invocation Prepare(Command command)
    {
        var words = command.Words;
        if (command.AsRoot && !Facts.IsRoot)
        {
            // By name, so that no value shows in the list of processes.
            string[] keep =
                command.Env.Count == 0
                    ? []
                    : [$"--preserve-env={string.Join(',', command.Env.Select(variable => variable.Name))}"];
            words = ["sudo", "-n", .. keep, Machine.FindCommand(words[0])?.Value ?? words[0], .. words.Skip(1)];
        }
        // Home, so that no settings file in the working folder can steer a package manager.
        return new(Machine.With(command.Env), words[0], [.. words.Skip(1)]) { Folder = command.Folder ?? Machine.Home };
    }
}
