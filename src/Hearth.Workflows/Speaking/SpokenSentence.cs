using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Shells.Grammar;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speaking;

/// <summary>A sentence being said.</summary>
/// <param name="Settings">What the configuration said about its words, as <see cref="Vocabulary"/> wrote it into the alias.</param>
public sealed record SpokenSentence(
    Session Session,
    Sentence Sentence,
    Dictionary<string, string> Settings,
    IReadOnlyList<string> Arguments
)
{
    public AbsPath Here { get; } = Session.PathFrom(".");

    public CurrentCheckout Checkout => field ??= new(Session, Here);

    public string? Setting(string key) => Settings.GetValueOrDefault(key);

    /// <summary>A program to run here; as root, if the sentence says sudo.</summary>
    public Invocation Command(string program, params IEnumerable<string> arguments) =>
        Sentence.Context == "s"
            ? new(Session.Machine, "sudo", [program, .. arguments])
            : new(Session.Machine, program, [.. arguments]);

    /// <summary>Shell code of the user's, with values as its arguments.</summary>
    public Invocation Script(string code, params IEnumerable<string> values) =>
        Command(Session.Machine.HasCommand("bash") ? "bash" : "sh", ["-c", code, Sentence.Spelling, .. values]);
}
