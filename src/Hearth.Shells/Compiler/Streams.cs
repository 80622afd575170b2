using Hearth.Shells.Parsing;

namespace Hearth.Shells.Compiler;

/// <summary>Where a command's streams lead once all its redirections are made, for shells that cannot list them in order.</summary>
internal sealed record Streams(Word? Input, Redirect Output, Redirect Errors)
{
    private static readonly Redirect UsualOutput = new(1, RedirectKind.Duplicate, Word.Of("1"));
    private static readonly Redirect UsualErrors = new(2, RedirectKind.Duplicate, Word.Of("2"));

    public Redirect? OutputFile => Output.Kind == RedirectKind.Duplicate ? null : Output;

    public Redirect? ErrorFile => Errors.Kind == RedirectKind.Duplicate ? null : Errors;

    public bool OutputJoinsErrors => ReferenceEquals(Output, UsualErrors);

    public bool ErrorsJoinOutput => ReferenceEquals(Errors, Output) && !OutputJoinsErrors;

    /// <summary>Null if a file is opened and then abandoned, or the two streams trade places.</summary>
    public static Streams? Of(Command command)
    {
        var streams = new Streams(null, UsualOutput, UsualErrors);
        foreach (var redirect in command.Redirects)
        {
            var to =
                redirect.Kind != RedirectKind.Duplicate ? redirect
                : redirect.Target.Text == "1" ? streams.Output
                : streams.Errors;
            streams = redirect.Stream switch
            {
                0 => streams with { Input = redirect.Target },
                1 => streams with { Output = to },
                _ => streams with { Errors = to },
            };
        }
        var abandons = command.Redirects.Any(redirect =>
            redirect.Kind is RedirectKind.Write or RedirectKind.Append
            && !ReferenceEquals(redirect, streams.Output)
            && !ReferenceEquals(redirect, streams.Errors)
        );
        var crosses = ReferenceEquals(streams.Errors, UsualOutput)
            ? !streams.ErrorsJoinOutput
            : streams.OutputJoinsErrors && streams.ErrorFile is not null;
        return abandons || crosses ? null : streams;
    }
}
