using System.CommandLine;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Cli.Framework;

/// <summary>One run of a command: its arguments, the machine, and where to print.</summary>
internal sealed record Run(CommandLine Line, Machine Machine, Output Out)
{
    public Places Places => Machine.Places;

    public bool DryRun { get; init; } = Line.Has(GlobalOptions.DryRun);

    public bool Yes { get; init; } = Line.Has(GlobalOptions.Yes);

    /// <summary>The arguments that the command leaves for another program.</summary>
    public IReadOnlyList<string> Rest => Line.Rest;

    /// <summary>Whether a person is there to answer, and has not said to go ahead without asking.</summary>
    public bool IsInteractive => !Yes && StandardStream.Input.IsTerminal;

    public Questions Ask => new(this);

    public bool Has(Option option) => Line.Has(option);

    public string? Get(Option<string?> option) => Line.Get(option);

    public string[] Get(Option<string[]> option) => Line.Result.GetValue(option) ?? [];

    public T Get<T>(Argument<T> argument) => Line.Result.GetValue(argument)!;

    /// <summary>A path that the user typed.</summary>
    public AbsPath PathFrom(string text) =>
        text.Length == 0
            ? throw HearthException.Invalid("a path cannot be empty")
            : SameFile.AsStored(
                Path.IsPathRooted(text) || text == "~" || text.StartsWith("~/", StringComparison.Ordinal)
                    ? Places.Expand(text, Places.Home)
                    : WorkingFolder() / text
            );

    /// <summary>A file that the user named. One in home is spelled from HOME, whichever link led there.</summary>
    public AbsPath TargetFrom(string text)
    {
        var (path, home) = (PathFrom(text), FileSystem.Resolve(Places.Home));
        return
            !Places.IsPersonal(path)
            && path.Ancestors().Prepend(path).FirstOrDefault(above => SameFile.LeadsTo(above, home))
                is { Value: not null } alias
            ? Places.Home / Path.GetRelativePath(alias.Value, path.Value)
            : path;
    }

    /// <summary>A path for a message: with <c>~</c> for home, and on one line.</summary>
    public string Show(AbsPath path) => Paint.OneLine(Places.Abbreviate(path));

    /// <summary>Runs a program on the terminal, which then decides for itself what Ctrl-C means.</summary>
    /// <param name="isResult">Its output is what the user asked for, so JSON carries it as an event.</param>
    public int Attach(Invocation program, bool isResult = false)
    {
        Out.Flush();
        using var leaveToChild = Signals.OnInterrupt(() => { });
        if (!Out.IsJson || !isResult)
            return program.Attach(Out.IsJson ? StandardStream.Error : null);
        using var output = new MemoryStream();
        var code = program.Attach(output);
        Out.Event("output", ("text", System.Text.Encoding.UTF8.GetString(output.ToArray())), ("exit_code", code));
        return code;
    }

    // The shell's own name for it, so that a path typed below a linked folder keeps its spelling.
    private AbsPath WorkingFolder() =>
        Machine.Variable("PWD") is { } pwd
        && Path.IsPathRooted(pwd)
        && SameFile.LeadsTo(AbsPath.From(pwd), AbsPath.From("."))
            ? AbsPath.From(pwd)
            : AbsPath.From(".");
}
