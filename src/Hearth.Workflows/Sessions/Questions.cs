using Hearth.Host;

namespace Hearth.Workflows.Sessions;

/// <summary>Asks the user. With nobody there, a question is an error that exits 2.</summary>
public readonly struct Questions(Session session)
{
    /// <summary>Fails now if a later question could not be asked.</summary>
    public void RequireSomebody(string about)
    {
        if (!session.Yes && !session.DryRun && !session.IsInteractive)
            throw HearthException.Invalid(
                $"there is no terminal to ask {about}",
                hint: "pass --yes to go ahead, or --dry-run to look first"
            );
    }

    /// <summary>True at once under <c>--yes</c>. Enter alone means no.</summary>
    public bool Confirm(string question) => session.Yes || Choose(question, 'n', ('y', "yes"), ('n', "no")) == 'y';

    /// <summary>Offers choices by their first letters. Enter alone, or the end of input, takes <paramref name="fallback"/>.</summary>
    public char Choose(string question, char fallback, params (char Key, string Label)[] choices)
    {
        while (Read(new ChoicePrompt(question, choices)) is { Length: > 0 } answer)
        {
            foreach (var (key, label) in choices)
            {
                if (
                    answer.Equals(key.ToString(), StringComparison.OrdinalIgnoreCase)
                    || answer.Equals(label, StringComparison.OrdinalIgnoreCase)
                )
                    return key;
            }
        }
        return fallback;
    }

    /// <summary>Asks for a line of text. Under <c>--yes</c>, or on Enter alone, it is the suggestion.</summary>
    public string Text(string question, string suggestion = "") =>
        !session.Yes && Line(question, suggestion) is { Length: > 0 } answer ? answer : suggestion;

    /// <summary>Lets the user change what is ticked; under <c>--yes</c> it stays. False if they want none of it.</summary>
    public bool Tick(Checklist list)
    {
        RequireSomebody("what to take");
        return session.Yes || (session.User.Tick(list) ?? NumberedChecklist.Ask(session, list));
    }

    /// <summary>The line as typed; null at the end of input.</summary>
    public string? Line(string question, string suggestion) => Read(new TextPrompt(question, suggestion));

    private string? Read(Prompt prompt)
    {
        if (!session.User.IsPresent)
            throw HearthException.Invalid(
                $"there is no terminal to ask \"{prompt.Question}\"",
                hint: session.Yes
                    ? "--yes does not answer this one"
                    : "pass --yes to go ahead, or --dry-run to look first"
            );
        return session.User.Reply(prompt)?.Trim();
    }
}
