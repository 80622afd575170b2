using Hearth.Host.Text;

namespace Hearth.Shells.Parsing;

/// <summary>The part of POSIX shell that every writer can say: pipelines joined by <c>;</c>, <c>&amp;&amp;</c> and <c>||</c>.</summary>
internal sealed record Script(IReadOnlyList<Step> Steps)
{
    /// <summary>The only command, if that is all there is.</summary>
    public Command? Single => Steps is [{ Pipeline: [var command] }] ? command : null;

    public IEnumerable<Command> Commands => Steps.SelectMany(step => step.Pipeline);

    /// <summary>Whether it starts with a filter that is given no file.</summary>
    public bool ReadsInput =>
        Commands.First() is var first
        && Builtins.IsFilter(first.Name)
        && first.Redirects.All(redirect => redirect.Stream != 0)
        && (
            first.Name == "tr"
            || first.Arguments.Count(word => word.Text is not ['-', ..])
                <= (first.Name is "grep" or "sed" or "awk" or "jq" ? 1 : 0)
        );

    /// <summary>The steps on one line, for a language that has <c>&amp;&amp;</c> and <c>||</c>.</summary>
    public string Spell(Func<Step, string> pipeline, string sequence = "; ") =>
        string.Concat(
            Steps.Select(
                (step, i) =>
                    (
                        i == 0
                            ? ""
                            : step.Joint switch
                            {
                                Joint.And => " && ",
                                Joint.Or => " || ",
                                _ => sequence,
                            }
                    ) + pipeline(step)
            )
        );

    /// <summary>The commands here and in every substitution.</summary>
    public IEnumerable<Command> AllCommands =>
        Commands.SelectMany(command =>
            command.AllParts.OfType<Substitution>().SelectMany(inner => inner.Script.AllCommands).Prepend(command)
        );
}

/// <summary>When a step runs, given the status of whatever ran last.</summary>
internal enum Joint
{
    Always,
    And,
    Or,
}

internal sealed record Step(Joint Joint, IReadOnlyList<Command> Pipeline);

internal sealed record Command(
    IReadOnlyList<Assignment> Assignments,
    IReadOnlyList<Word> Words,
    IReadOnlyList<Redirect> Redirects
)
{
    /// <summary>The command's name, unless it is only known when it runs.</summary>
    public string? Name => Words.Count > 0 ? Words[0].Text : null;

    public IEnumerable<Word> Arguments => Words.Skip(1);

    /// <summary>Every part of every word, those in defaults included.</summary>
    public IEnumerable<Part> AllParts =>
        Assignments
            .Select(assignment => assignment.Value)
            .Concat(Words)
            .Concat(Redirects.Select(redirect => redirect.Target))
            .SelectMany(word => word.AllParts);
}

internal sealed record Assignment(string Name, Word Value);

internal enum RedirectKind
{
    Read,
    Write,
    Append,

    /// <summary>The target is the number of another stream.</summary>
    Duplicate,
}

internal sealed record Redirect(int Stream, RedirectKind Kind, Word Target)
{
    public static Redirect ErrorsToOutput { get; } = new(2, RedirectKind.Duplicate, Word.Of("1"));

    /// <summary>As POSIX shells and fish spell it.</summary>
    public string Operator =>
        (Stream == 2 ? "2" : "")
        + Kind switch
        {
            RedirectKind.Read => "<",
            RedirectKind.Write => ">",
            RedirectKind.Append => ">>",
            _ => ">&",
        };
}

internal abstract record Part;

internal sealed record Literal(string Text, bool Quoted) : Part;

/// <summary>A leading <c>~</c>.</summary>
internal sealed record HomeFolder : Part;

/// <param name="Name">An identifier, an argument's number, or one of <c>* # ? $</c>.</param>
/// <param name="Default">What <c>${NAME:-default}</c> gives when the variable is unset or empty.</param>
internal sealed record Variable(string Name, bool Quoted, Word? Default = null) : Part
{
    /// <summary>The argument's number, counted from 1; 0 for any other variable.</summary>
    public int Position => char.IsAsciiDigit(Name[0]) ? int.Parse(Name) : 0;
}

/// <summary><c>"$@"</c>, or <c>"${@:N}"</c> when some are skipped.</summary>
internal sealed record AllArguments(int Skipped = 0) : Part;

internal sealed record Substitution(Script Script, bool Quoted) : Part;

/// <summary>Something that bash understands and the tree does not.</summary>
/// <param name="What">Completes "it uses ...".</param>
internal sealed record Opaque(string What) : Part
{
    /// <summary>The words of an array.</summary>
    public IReadOnlyList<Word>? Items { get; init; }
}
