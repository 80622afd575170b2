using Hearth.Host.Processes;

namespace Hearth.Workflows.Sessions;

/// <summary>Whoever a workflow works for.</summary>
public interface IUser
{
    /// <summary>Whether a person is there to answer.</summary>
    bool IsPresent { get; }

    /// <summary>Whether that person is somewhere that cannot show a full-screen program.</summary>
    bool SeesOnlyLines { get; }

    /// <summary>The answer as typed; null if none will come.</summary>
    string? Reply(Prompt prompt);

    /// <summary>Shows a checklist on the whole screen, and gives whether the user went on; null where that cannot be done.</summary>
    bool? Tick(Checklist list) => null;

    /// <summary>Runs a program that the user may have to work with, and gives its exit code.</summary>
    /// <param name="isResult">Its output is what the user asked for.</param>
    int Attach(Invocation program, bool isResult = false);
}

public abstract record Prompt(string Question);

/// <summary>Asks for one of several answers, each known by a letter.</summary>
public sealed record ChoicePrompt(string Question, (char Key, string Label)[] Choices) : Prompt(Question);

/// <summary>Asks for a line of text.</summary>
public sealed record TextPrompt(string Question, string Suggestion) : Prompt(Question);

/// <summary>Asks about a list. The answer may be piped in.</summary>
/// <param name="Hint">Follows the question, and says how to answer.</param>
/// <param name="Unlisted">How many more there are, for a list to pick from by number; null for a plain list.</param>
public sealed record ListPrompt(string Question, string Hint, IReadOnlyList<string> Items, int? Unlisted = null)
    : Prompt(Question);
