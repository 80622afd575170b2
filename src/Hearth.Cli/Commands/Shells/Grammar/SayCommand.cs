using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Shells.Grammar;

namespace Hearth.Cli.Commands.Shells.Grammar;

/// <summary>What every sentence of the grammar runs.</summary>
internal static class SayCommand
{
    public static Subcommand Build() =>
        new Subcommand("__say", "Carry out a sentence of the grammar") { Hidden = true }
            .TakesTail(Tail.Everything, "SENTENCE [KEY=VALUE...] -- [ARGS...]")
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var own = run.Rest.TakeWhile(word => word != "--").ToList();
        var settings = own.Skip(1)
            .Select(word => word.Split('=', 2))
            .DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair[^1]);
        var speech = new SpokenSentence(
            run,
            Sentence.Decode(own.FirstOrDefault() ?? ""),
            settings,
            [.. run.Rest.Skip(own.Count + 1)]
        );
        try
        {
            return (ExitCode)new Verbs(speech).Do(new Selection(speech).Things());
        }
        catch (OperationCanceledException)
        {
            // Leaving the picker is an answer, not an error to report.
            return ExitCode.Interrupted;
        }
    }
}

/// <summary>A sentence being said.</summary>
/// <param name="Settings">What the configuration said about its words, as <see cref="Vocabulary"/> wrote it into the alias.</param>
internal sealed record SpokenSentence(
    Run Run,
    Sentence Sentence,
    Dictionary<string, string> Settings,
    IReadOnlyList<string> Arguments
)
{
    public AbsPath Here { get; } = Run.PathFrom(".");

    public CurrentCheckout Checkout => field ??= new(Run, Here);

    public string? Setting(string key) => Settings.GetValueOrDefault(key);

    /// <summary>A program to run here; as root, if the sentence says sudo.</summary>
    public Invocation Command(string program, params IEnumerable<string> arguments) =>
        Sentence.Context == "s"
            ? new(Run.Machine, "sudo", [program, .. arguments])
            : new(Run.Machine, program, [.. arguments]);

    /// <summary>Shell code of the user's, with values as its arguments.</summary>
    public Invocation Script(string code, params IEnumerable<string> values) =>
        Command(Run.Machine.HasCommand("bash") ? "bash" : "sh", ["-c", code, Sentence.Spelling, .. values]);
}

/// <summary>Something that a noun stands for.</summary>
/// <param name="Kind">A noun's kind, or <c>argument</c> for what was typed or pasted.</param>
/// <param name="Name">What a program is given: a path, a ref, a hash.</param>
internal sealed record Referent(string Kind, string Name)
{
    /// <summary>Its line in the picker.</summary>
    public string Label { get; init; } = Name;

    /// <summary>What is echoed and yanked.</summary>
    public string Text { get; init; } = Name;

    /// <summary>A text row's line in the file <see cref="Name"/>.</summary>
    public int Line { get; init; }

    public bool IsPath => Kind is "file" or "directory" or "repository" or "row";
}
