using Hearth.Config.Schema;

namespace Hearth.Config.Sections.Shells;

/// <summary>The words and settings of the grammar pack.</summary>
public static class GrammarKeys
{
    public static RecordShape Verb { get; } =
        new(
            new("run", Shape.Text, "The command, in POSIX shell. It is given what the noun chose."),
            new("takes", Shape.Texts, "The kinds of noun that it takes, or their letters. Default: any."),
            new("many", Shape.Flag, "Whether it takes several things at once. Default: true."),
            new("git", Shape.Flag, "After this verb, d is the develop branch."),
            new("about", Shape.Text, "How it is read aloud; {} stands for the noun.")
        )
        {
            Shorthand = "run",
            IsConditional = true,
        };

    public static RecordShape Noun { get; } =
        new(
            new("list", Shape.Text, "A command that prints all of them, one a line."),
            new("this", Shape.Text, "A command that prints the current one."),
            new("run", Shape.Text, "What it does with no verb. Default: what its kind does."),
            new("kind", Shape.Text, "What it is, which decides its verbs. Default: text."),
            new("about", Shape.Text, "How one of them is read aloud.")
        )
        {
            Shorthand = "list",
            IsConditional = true,
        };

    public static Field Field { get; } =
        new(
            "grammar",
            new RecordShape(
                new(
                    "prefix",
                    new TextShape { Problem = PrefixProblem },
                    "Every sentence also works after this, which frees those that a command has taken."
                ),
                new("jira-url", Shape.Text, "Your Jira site, such as https://example.atlassian.net."),
                new("root", Shape.Text, "Where F and sudo sentences search. Default: /."),
                new("verbs", new MapShape(Verb) { KeyProblem = WordProblem }, "Verbs of your own."),
                new("nouns", new MapShape(Noun) { KeyProblem = WordProblem }, "Nouns of your own.")
            ),
            "Settings and words for the grammar pack."
        );

    private static string? WordProblem(string word) =>
        word.Length > 0 && word.All(char.IsAsciiLetter) ? null : "a word is one or more letters";

    private static string? PrefixProblem(string prefix) =>
        prefix.All(c => char.IsLetterOrDigit(c) || c is ',' or '_' or ':' or '.' or '+' or '@' or '-')
            ? null
            : "a prefix is letters, digits or any of , _ : . + @ -";
}
