using System.Text;
using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Layouts.Scripts;

/// <summary>A program that a script would start.</summary>
/// <param name="Folder">Where it would run.</param>
/// <param name="Doubts">How many of the branches that lead here are the less likely one.</param>
public sealed record ProgramCall(string Name, List<string> Arguments, string Folder, Location At, int Doubts)
{
    /// <summary>The file that takes its output.</summary>
    public string? Output { get; init; }

    public bool Appends { get; init; }

    /// <summary>Null if only running the script would tell.</summary>
    public AbsPath? PathOf(string argument) => ScriptFiles.PathOf(argument, Folder);
}

/// <summary>
/// Follows a shell script without running anything: variables, loops, functions and tests. Where reading cannot decide a
/// test, both branches are followed, and neither ends the script.
/// </summary>
public abstract partial class ScriptReader
{
    private const int DeepestCall = 24;
    private const int MostRounds = 5000;
    private const int MostCountedRounds = 500;

    private readonly Machine machine;
    private readonly ScriptFiles files;
    private readonly List<AbsPath> reading = [];
    private ScriptState state;
    private readonly List<Location> callers = [];
    private Streams streams = new(new(), new());
    private (AbsPath File, int Line) here;
    private Jump jump;
    private int stepsLeft = 200_000;
    private int depth;
    private int doubts;

    protected ScriptReader(Machine machine, AbsPath folder)
    {
        (this.machine, files, state) = (
            machine,
            new(Visible, MayBeAbsent),
            new(folder.Value, [""]) { Unsplit = [folder.Value, machine.Home.Value] }
        );
        var (places, facts) = (machine.Places, machine.Facts);
        (state["HOME"], state["USER"], state["HOSTNAME"]) = (places.Home.Value, facts.User, facts.Host);
        (state["XDG_CONFIG_HOME"], state["XDG_DATA_HOME"]) = (places.ConfigHome.Value, places.DataHome.Value);
        state["OSTYPE"] = facts.Os switch
        {
            "macos" => "darwin24",
            "windows" => "msys",
            _ => "linux-gnu",
        };
        foreach (var name in new[] { "PATH", "SHELL", "EUID", "UID", "BASH_VERSION", "BASH_VERSINFO", "PS1", "TERM" })
            state[name] = Unknown;
    }

    private enum Jump
    {
        None,
        Continue,
        Break,
        Return,
        Exit,
    }

    /// <summary>Whether the scripts were too long to follow to their end.</summary>
    public bool HasGivenUp => stepsLeft <= 0;

    /// <summary>Stands in a text for what only running the script would tell.</summary>
    protected static string Unknown => $"{ScriptState.Unknown}";

    private Expansion Expand => new(state, files, Printed);

    /// <summary>A variable as the scripts have left it; null if it is not set, or not known.</summary>
    public string? this[string name]
    {
        get => state[name] is { } value && ScriptState.IsKnown(value) ? value : null;
        set => state[name] = value;
    }

    /// <summary>Follows a file as <c>source</c> would.</summary>
    public void Source(AbsPath file) => Whole(() => Source(file, []));

    /// <summary>Follows shell code that stands at some line of a file, in a shell of its own.</summary>
    public void Follow(string code, Location at, AbsPath folder) =>
        Whole(() =>
            Apart(() =>
            {
                (state.Folder, state.Arguments, state["BASH_SOURCE"]) = (folder.Value, [at.File], at.File);
                return Within(AbsPath.From(at.File), new ScriptParser(code, Math.Max(at.Line, 1)).Parse());
            })
        );

    /// <summary>Follows a script as if it were started in a folder, with these arguments.</summary>
    public void Start(AbsPath script, List<string> arguments, AbsPath folder)
    {
        state.Folder = folder.Value;
        Whole(() => Source(script, arguments));
    }

    /// <inheritdoc cref="ScriptState.KeepingBlanks"/>
    public string KeepingBlanks(string text) => state.KeepingBlanks(text);

    /// <summary>What some shell code would print.</summary>
    public string Printed(string code, Location at, AbsPath folder) =>
        Piped(new(), () =>
        {
            Follow(code, at, folder);
            return Verdict.Yes;
        })
            .Text.TrimEnd('\n');

    /// <summary>The real path behind one that a script names; null where it must not count on what is there now.</summary>
    protected abstract AbsPath? Visible(AbsPath path);

    /// <summary>Whether something that is there now may be what the script itself has made.</summary>
    protected virtual bool MayBeAbsent(AbsPath path) => false;

    /// <summary>Sees each command but the shell's own and the script's functions.</summary>
    /// <returns>What it prints, if the reader knows that better than <see cref="Utilities"/>.</returns>
    protected virtual string? Observe(ProgramCall program) => null;

    /// <summary>Whether to follow a file that a script reads or starts.</summary>
    protected abstract bool Enters(AbsPath file, Location from);

    private void Whole(Func<Verdict> read)
    {
        try
        {
            read();
        }
        catch (RegexMatchTimeoutException)
        {
            stepsLeft = 0;
        }
        jump = Jump.None;
    }

    private Verdict Run(Statement statement) =>
        --stepsLeft <= 0 || jump != Jump.None
            ? state.LastVerdict
            : (
                statement switch
                {
                    SimpleCommand command => Run(command),
                    Sequence { IsSubshell: true } list => Apart(() => Run(list with { IsSubshell = false })),
                    Sequence list => list.Steps.Aggregate(Verdict.Yes, (_, step) => Run(step)),
                    Pipeline pipeline => Run(pipeline),
                    Negation negation => Run(negation.Inner).Not,
                    Branching branching => Branch(
                        Run(branching.Test),
                        Optional(branching.Then),
                        Optional(branching.Else)
                    ),
                    ForLoop loop => Run(loop),
                    WhileLoop loop => Run(loop),
                    CaseChoice choice => Choose(Expand.Text(choice.Word), choice.Arms),
                    Redirected redirected => Run(redirected),
                    _ => Define((FunctionDefinition)statement),
                }
                    is var verdict
                    ? state.LastVerdict = verdict
                    : default
            );

    private Func<Verdict>? Optional(Statement? statement) => statement is null ? null : () => Run(statement);

    private Verdict Define(FunctionDefinition function)
    {
        state.Functions[function.Name] = (function.Body, here.File);
        return Verdict.Yes;
    }

    private Verdict Branch(Verdict test, Func<Verdict>? then, Func<Verdict>? otherwise)
    {
        var (likely, other) = test.Holds ? (then, otherwise) : (otherwise, then);
        if (test.IsSure || jump != Jump.None)
            return likely?.Invoke() ?? test;
        doubts++;
        var unlikely = other is null ? test.Not : Apart(() => Piped(streams.Input, other).Verdict);
        doubts--;
        var verdict = likely?.Invoke() ?? test;
        jump = Jump.None;
        return verdict with { IsSure = verdict.IsSure && verdict == unlikely };
    }

    private Verdict Choose(string text, IEnumerable<(List<string> Patterns, Statement Body)> arms)
    {
        if (arms.Take(DeepestCall * 4).ToList() is not [var (patterns, body), .. var rest])
            return Verdict.Yes;
        var test = patterns.Aggregate(Verdict.No, (any, pattern) =>
            any.Or(Conditions.Matches(text, Expand.Pattern(pattern)))
        );
        return Branch(test, () => Run(body), () => Choose(text, rest));
    }

    private Verdict Run(ForLoop loop)
    {
        foreach (var value in Expand.Arguments(loop.Words))
        {
            state[loop.Name] = value;
            if (!GoesOn(loop.Body))
                break;
        }
        return Verdict.Yes;
    }

    // Only a loop that counts, reads lines or shifts arguments is seen to get anywhere; any other is followed once.
    private Verdict Run(WhileLoop loop)
    {
        for (var round = 0; round < MostRounds && (streams.Input.Count, state.Arguments.Count) is var before; round++)
        {
            if (Run(loop.Test) is not { Holds: true } test || !GoesOn(loop.Body))
                break;
            Optional(loop.Step)?.Invoke();
            var counts = loop.Counts && test.IsSure && round < MostCountedRounds;
            if (!counts && before == (streams.Input.Count, state.Arguments.Count))
                break;
        }
        return Verdict.Yes;
    }

    private bool GoesOn(Statement body)
    {
        Run(body);
        var goesOn = jump <= Jump.Continue && stepsLeft > 0;
        jump = jump <= Jump.Break ? Jump.None : jump;
        return goesOn;
    }

    private Verdict Run(Pipeline pipeline)
    {
        var fed = streams;
        foreach (var stage in pipeline.Stages[..^1])
        {
            var output = new StringBuilder();
            With(fed with { Output = output, File = null }, () => Apart(() => Run(stage)));
            fed = streams with { Input = Streams.Feed(output.ToString()), IsFed = true };
        }
        return With(fed, () => Apart(() => Run(pipeline.Stages[^1])));
    }

    private Verdict Run(Redirected redirected)
    {
        var (sign, word) = redirected.Redirection;
        var text = sign switch
        {
            "<<" or "<<-" when word is ['\'' or '"' or '\\', ..] => redirected.Redirection.Document,
            "<<" or "<<-" => Expand.Text($"\"{redirected.Redirection.Document.Replace("\"", "\\\"")}\""),
            "<<<" => Expand.Text(word) + "\n",
            "<" when word is ['<', '(', .. var code, ')'] => Printed(code),
            "<" => string.Join('\n', new Utilities(machine, state, files).Contents([Expand.Text(word)]) ?? [Unknown]),
            _ => null,
        };
        return With(
            text is not null ? streams with { Input = Streams.Feed(text), IsFed = true }
                : sign is ">" or ">>" or ">|" or "&>" or "1>"
                    ? streams with
                    {
                        Output = new(),
                        File = Expand.Text(word),
                        Appends = sign == ">>",
                    }
                : sign is ">&" or "1>&" ? streams with { Output = new() }
                : streams,
            () => Run(redirected.Inner)
        );
    }

    private string Printed(string code) =>
        Piped(new(), () => Apart(() => Within(here.File, new ScriptParser(code, here.Line).Parse()))).Text;

    private (Verdict Verdict, string Text) Piped(Queue<string> input, Func<Verdict> run)
    {
        var inner = streams with { Input = input, Output = new(), File = null };
        return (With(inner, run), inner.Output.ToString());
    }

    private Verdict With(Streams other, Func<Verdict> run)
    {
        (var outer, streams) = (streams, other);
        var verdict = run();
        streams = outer;
        return verdict;
    }

    /// <summary>As a subshell: its variables, its folder and its <c>exit</c> stay inside.</summary>
    private Verdict Apart(Func<Verdict> run)
    {
        (var outer, var pending, state) = (state, jump, state.Copy());
        var verdict = run();
        (state, jump) = (outer, pending);
        return verdict;
    }

    private Verdict Within(AbsPath file, Statement body)
    {
        (var outer, here) = (here, (file, here.Line));
        var verdict = ++depth <= DeepestCall ? Run(body) : Verdict.Probably;
        (here, depth) = (outer, depth - 1);
        jump = jump == Jump.Return ? Jump.None : jump;
        return verdict;
    }

    private Verdict Source(AbsPath file, List<string> arguments)
    {
        if (reading.Contains(file) || ScriptFiles.Read(file) is not { } text)
            return Verdict.Probably;
        var outer = (state.Arguments, state["BASH_SOURCE"]);
        (state.Arguments, state["BASH_SOURCE"]) = (
            [file.Value, .. arguments.Count > 0 ? arguments : state.Arguments.Skip(1)],
            file.Value
        );
        // Only zsh names the sourced file in $0.
        if (outer.Arguments[0] != "" && !file.Name.Contains("zsh"))
            state.Arguments[0] = outer.Arguments[0];
        reading.Add(file);
        var verdict = Within(file, new ScriptParser(text).Parse());
        reading.Remove(file);
        (state.Arguments, state["BASH_SOURCE"]) = outer;
        return verdict;
    }

    /// <param name="Input">The lines that are left.</param>
    private sealed record Streams(Queue<string> Input, StringBuilder Output)
    {
        /// <summary>Input does not come from the user.</summary>
        public bool IsFed { get; init; }

        public string? File { get; init; }

        public bool Appends { get; init; }

        public static Queue<string> Feed(string text) => new(text.Length == 0 ? [] : text.TrimEnd('\n').Split('\n'));
    }
}
