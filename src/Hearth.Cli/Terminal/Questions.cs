using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Host.Processes;

namespace Hearth.Cli.Terminal;

/// <summary>Asks the person at the terminal. With nobody there, a question is an error that exits 2.</summary>
internal readonly struct Questions(Run run)
{
    /// <summary>Fails now if a later question could not be asked.</summary>
    public void RequireSomebody(string about)
    {
        if (!run.Yes && !run.DryRun && !run.IsInteractive)
            throw HearthException.Invalid(
                $"there is no terminal to ask {about}",
                hint: "pass --yes to go ahead, or --dry-run to look first"
            );
    }

    /// <summary>True at once under <c>--yes</c>. Enter alone means no.</summary>
    public bool Confirm(string question) => run.Yes || Choose(question, 'n', ('y', "yes"), ('n', "no")) == 'y';

    /// <summary>Offers choices by their first letters. Enter alone, or the end of input, takes <paramref name="fallback"/>.</summary>
    public char Choose(string question, char fallback, params (char Key, string Label)[] choices)
    {
        var offer = string.Join(", ", choices.Select(choice => Offer(choice.Key, choice.Label)));
        while (Read(question, $"{Paint.Bold(question)} {offer}: ") is { Length: > 0 } answer)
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
        !run.Yes && Line(question, suggestion) is { Length: > 0 } answer ? answer : suggestion;

    /// <summary>The line as typed; null at the end of input.</summary>
    public string? Line(string question, string suggestion) =>
        Read(question, $"{Paint.Bold(question)}{(suggestion.Length > 0 ? Paint.Dim($" [{suggestion}]") : "")}: ");

    private static string Offer(char key, string label) =>
        label.IndexOf(key) is >= 0 and var at
            ? $"{label[..at]}[{Paint.Cyan(key.ToString())}]{label[(at + 1)..]}"
            : $"[{Paint.Cyan(key.ToString())}] {label}";

    private string? Read(string question, string prompt)
    {
        if (!StandardStream.Input.IsTerminal)
            throw HearthException.Invalid(
                $"there is no terminal to ask \"{question}\"",
                hint: run.Yes ? "--yes does not answer this one" : "pass --yes to go ahead, or --dry-run to look first"
            );
        run.Out.Aside(prompt, endLine: false);
        var answer = StandardStream.Input.ReadLine();
        if (answer is null)
            run.Out.Aside("");
        return answer?.Trim();
    }
}
