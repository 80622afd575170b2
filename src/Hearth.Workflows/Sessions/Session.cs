using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Workflows.Reporting;

namespace Hearth.Workflows.Sessions;

/// <summary>Which repository to work on, and how to read it. What is null is found as usual.</summary>
/// <param name="Vars">Each as KEY=VALUE.</param>
public sealed record RepositoryChoice(
    string? Folder = null,
    string? Profile = null,
    string? Layout = null,
    params string[] Vars
);

/// <summary>What every workflow is given: the machine, someone to ask, and somewhere to report.</summary>
/// <param name="Command">What the history calls the work.</param>
public sealed record Session(string Command, Machine Machine, IUser User, Action<Session, WorkflowEvent> Listener)
{
    public RepositoryChoice Choice { get; init; } = new();

    /// <summary>The work is of a kind that changes things, and so may ask for what it lacks.</summary>
    public bool Writes { get; init; }

    public bool DryRun { get; init; }

    public bool Yes { get; init; }

    public bool AllowsSecrets { get; init; }

    /// <summary>Programs that would run quietly show their output.</summary>
    public bool WantsAllOutput { get; init; }

    public Places Places => Machine.Places;

    /// <summary>Whether a person is there to answer, and has not said to go ahead without asking.</summary>
    public bool IsInteractive => !Yes && User.IsPresent;

    public Questions Ask => new(this);

    public void Report(WorkflowEvent happened) => Listener(this, happened);

    public void Say(string text, string? subject = null, string remark = "") => Report(new Said(text, subject, remark));

    public void Print(string text) => Report(new TextProduced(text));

    public void Notice(Notice notice) => Report(new NoticeGiven(notice));

    public void Note(string message, string? hint = null) => Notice(new(Severity.Note, message, Hint: hint));

    public void Warn(string message, string? hint = null) => Notice(new(Severity.Warning, message, Hint: hint));

    public void Error(HearthException error) => Report(new ErrorMet(error));

    public void Progress(string what, long done = 0, long total = 0) => Report(new Progressed(what, done, total));

    /// <inheritdoc cref="IUser.Attach"/>
    public int Attach(Invocation program, bool isResult = false) => User.Attach(program, isResult);

    public string Show(AbsPath path) => Places.Show(path);

    /// <summary>A path that the user typed.</summary>
    public AbsPath PathFrom(string text) =>
        text.Length == 0
            ? throw HearthException.Invalid("a path cannot be empty")
            : SameFile.AsStored(
                Path.IsPathRooted(text) || Places.StartsAtHome(text)
                    ? Places.Expand(text, Places.Home)
                    : WorkingFolder() / text
            );

    /// <summary>A file that the user named. One in home is spelled from HOME, whichever link led there.</summary>
    public AbsPath TargetFrom(string text)
    {
        var path = PathFrom(text);
        return
            !Places.IsPersonal(path)
            && path.Ancestors().Prepend(path).FirstOrDefault(above => SameFile.LeadsTo(above, Places.Home))
                is { Value: not null } alias
            ? Places.Home / Path.GetRelativePath(alias.Value, path.Value)
            : path;
    }

    // The shell's own name for it, so that a path typed below a linked folder keeps its spelling.
    private AbsPath WorkingFolder() =>
        Machine.Variable("PWD") is { } pwd
        && Path.IsPathRooted(pwd)
        && SameFile.LeadsTo(AbsPath.From(pwd), AbsPath.From("."))
            ? AbsPath.From(pwd)
            : AbsPath.From(".");
}
