using Hearth.Host;

namespace Hearth.Workflows.Speaking;

/// <summary>Go to, new, commit, merge and version.</summary>
public sealed class GitVerbs(SpokenSentence speech)
{
    private CurrentCheckout Checkout => speech.Checkout;

    public int Do(List<Referent> things)
    {
        // With no noun, or the clipboard, the text is the verb's own argument.
        var isText = speech.Sentence.Noun == "" || things is [{ Kind: "argument" }];
        var text = isText ? things.ConvertAll(thing => thing.Text) : [.. speech.Arguments];
        return speech.Sentence.Verb switch
        {
            "b" when things.Count == 0 => Checkout.Do("branch"),
            "b" when things[0].Kind is "commit" or "version" => Checkout.Do(
                "switch",
                "--detach",
                Checkout.Revision(things[0])
            ),
            "b" => Checkout.Do("switch", "--", things[0].Name.Trim()),
            "n" when !isText && things.Count == 0 => New(text),
            "n" => NewBranch(text, isText ? null : things[0]),
            "c" => Commit(string.Join(' ', text), edit: text.Count == 0),
            "m" when things.Count == 0 => throw HearthException.Invalid("say what to merge"),
            "m" => Checkout.Do(["merge", "--", .. things.Select(thing => Checkout.Revision(thing).Trim())]),
            "v" => Tag(text, isText ? null : things[0]),
            var verb => throw HearthException.Invalid(
                $"'{verb}' is not a built-in verb",
                hint: "run 'hearth apply' to write the shortcuts again"
            ),
        };
    }

    /// <summary>Commits what is staged or, if nothing is, every change to a tracked file.</summary>
    public int Commit(string message, bool edit)
    {
        List<string> arguments = ["commit"];
        if (Checkout.Command("diff", "--cached", "--quiet").Capture().Succeeded)
            arguments.Add("--all");
        if (message.Length > 0)
            arguments.AddRange(["--message", message]);
        return Checkout.Do(edit ? [.. arguments, "--edit"] : arguments);
    }

    private static string NameFrom(List<string> words, string what) =>
        string.Join('-', words.SelectMany(word => word.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
            is [not '-', ..] name
            ? name
            : throw HearthException.Invalid($"give the new {what}'s name");

    private int New(List<string> words) =>
        speech.Sentence.Noun switch
        {
            "b" => NewBranch(words, null),
            "c" => Commit(string.Join(' ', words), edit: words.Count == 0),
            "v" => Tag(words, null),
            "r" => Checkout.Do(["init", "--", .. words.Take(1)]),
            _ when words.Count == 0 => throw HearthException.Invalid("give the new file's name"),
            _ => speech.Session.Attach(
                speech.Script(
                    "for file; do mkdir -p \"${file%/*}/\" && touch \"$file\" || exit; done",
                    words.Select(word => speech.Session.PathFrom(word).Value)
                )
            ),
        };

    private int NewBranch(List<string> words, Referent? from) =>
        Checkout.Do([
            "switch",
            "--no-track",
            "--create",
            NameFrom(words, "branch"),
            .. from is null ? Array.Empty<string>() : [Checkout.Revision(from)],
        ]);

    /// <summary>The first word names the version, and the others are its message.</summary>
    private int Tag(List<string> words, Referent? at)
    {
        var name = NameFrom([.. words.Take(1)], "version");
        return Checkout.Do(
            "tag",
            "--annotate",
            "--message",
            words.Count > 1 ? string.Join(' ', words.Skip(1)) : name,
            name,
            at is null ? "HEAD" : Checkout.Revision(at)
        );
    }
}
