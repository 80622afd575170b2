using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Grammar;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Speaking;

/// <summary>Does to the things what a sentence's verb says, and gives the exit code.</summary>
public sealed class Verbs(SpokenSentence speech, Func<string> pipedText)
{
    private Session Session => speech.Session;

    private Sentence Sentence => speech.Sentence;

    public int Do(List<Referent> things)
    {
        if (speech.Setting("run") is { } code)
            return Own(code, things);
        if (Sentence.Context == "j")
            return Jira(things);
        if (
            Sentence.Context == "g"
            && (Sentence.Verb == "o" || (Sentence.Verb is "e" or "y" && Sentence.Noun is not ("f" or "d" or "t")))
        )
            things = [.. things.Select(thing => new Referent("text", PageOf(thing)))];
        return Plain(Sentence.Verb, things);
    }

    private static int Each<T>(IEnumerable<T> items, Func<T, int> act) =>
        items.Select(act).FirstOrDefault(code => code != 0);

    private int Plain(string verb, List<Referent> things)
    {
        var desktop = new Desktop(speech);
        switch (verb)
        {
            case "":
                return Naturally(things);
            case "e":
                return Print(Sentence.Noun == "" ? [Joined(things)] : things.Select(thing => thing.Text));
            case "y":
                new Clipboard(Session.Machine).Copy(things.Count == 0 ? StandardInput() : Joined(things));
                return 0;
            case "o":
                return Each(
                    things.Select(thing => thing.Name).DefaultIfEmpty(speech.Here.Value).Distinct(),
                    desktop.Open
                );
            case "z":
                return desktop.Edit(things);
            case "x":
                return desktop.EditInWindow(things);
            case "r":
                return new Removal(speech).Do(things);
            default:
                return new GitVerbs(speech).Do(things);
        }
    }

    private string Joined(List<Referent> things) =>
        string.Join(Sentence.Noun == "" ? ' ' : '\n', things.Select(thing => thing.Text));

    private string StandardInput() =>
        Session.User.IsPresent
            ? throw HearthException.Invalid(
                "there is nothing to yank",
                hint: "give the text as an argument, or pipe it in"
            )
            : pipedText();

    private int Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Session.Print(line + "\n");
        return 0;
    }

    /// <summary>A folder is printed; it is the alias that goes there.</summary>
    private int Naturally(List<Referent> things) =>
        things[0].Kind switch
        {
            "file" => Each(things.Chunk(500), files =>
                Session.Attach(speech.Command("cat", files.Select(file => file.Name)))
            ),
            "commit" => speech.Checkout.Do([
                "show",
                .. Sentence.IsPlural ? ["--no-patch"] : Array.Empty<string>(),
                .. things.Select(commit => commit.Name),
                "--",
            ]),
            "branch" when Sentence.Selector is "" or "1" => speech.Checkout.Do("switch", "--", things[0].Name),
            "directory" or "repository" when !Sentence.IsPlural => Print([things[0].Name]),
            _ => Print(things.Select(thing => thing.Text)),
        };

    /// <summary>A verb of the user's is an alias: its values are appended, unless it says where one goes.</summary>
    private int Own(string code, List<Referent> things)
    {
        var values = things.Select(thing => thing.Kind == "row" ? thing.Text : thing.Name).ToList();
        var takesOne = Sentence.Noun != "" && (code.Contains("$1") || code.Contains("${1"));
        var script = Dialect.WithArguments(code);
        return takesOne
            ? Each(values, value => Session.Attach(speech.Script(script, value)))
            : Session.Attach(speech.Script(script, values));
    }

    private string PageOf(Referent thing)
    {
        var repo =
            thing.Kind == "repository" ? new CurrentCheckout(Session, AbsPath.From(thing.Name)) : speech.Checkout;
        if (thing.Kind == "repository")
            return repo.Forge.Page;
        if (!thing.IsPath)
            return repo.Forge.PageOf(thing.Kind, thing.Name);
        var path = AbsPath.From(thing.Name);
        path = thing.Kind == "directory" ? FileSystem.Resolve(path) : FileSystem.Resolve(path.Parent) / path.Name;
        var (top, branch) = (repo.Top, repo.Branch);
        return !path.IsWithin(top)
            ? throw HearthException.Failed($"{Session.Show(path)} is not in this repository")
            : repo.Forge.PageOfPath(
                branch ?? repo.Ask("rev-parse", "HEAD") ?? "HEAD",
                branch is not null,
                path == top ? "" : path.RelativeTo(top),
                thing.Kind == "directory",
                thing.Line
            );
    }

    private int Jira(List<Referent> things)
    {
        var text = things.FirstOrDefault()?.Text ?? throw HearthException.Invalid("give a Jira key, such as ABC-123");
        // A version's own page goes by a number that only Jira knows, so this is the list of its issues.
        if (Sentence.Noun == "v")
            return JiraPage("issues/?jql=" + Uri.EscapeDataString($"fixVersion = \"{text.Replace("\"", "\\\"")}\""));
        var key = JiraKey.In(text)
            ?? throw HearthException.Failed(
                $"there is no Jira key in {(Sentence.Noun == "p" ? "the clipboard" : $"'{text.Split('\n')[0]}'")}"
            );
        var words = Sentence.Noun == "" ? speech.Arguments.Skip(1) : speech.Arguments;
        switch (Sentence.Verb)
        {
            case "n":
                return speech.Checkout.Do(
                    "switch",
                    "--create",
                    string.Join('-', words.SelectMany(word => word.Split(' ')).Prepend(key))
                );
            case "b":
                var branches = speech
                    .Checkout.Refs("heads", "-committerdate")
                    .Where(name => JiraKey.In(name) == key)
                    .Select(name => new Referent("branch", name));
                return new Picker(Session, "branch", []).From(branches) is [var branch]
                    ? speech.Checkout.Do("switch", "--", branch.Name)
                    : throw HearthException.Failed($"no branch is named after {key}");
            case "c":
                return new GitVerbs(speech).Commit(string.Join(' ', words.Prepend(key)), edit: !words.Any());
            default:
                return JiraPage("browse/" + key);
        }
    }

    private int JiraPage(string page)
    {
        var site = speech.Setting("jira")?.TrimEnd('/')
            ?? throw HearthException.Invalid(
                "grammar.jira-url is not set",
                hint: "set it in hearth.toml, and run 'hearth apply'"
            );
        site = site.EndsWith("/browse", StringComparison.Ordinal) ? site[..^"/browse".Length] : site;
        return Plain(Sentence.Verb is "" ? "o" : Sentence.Verb, [new("text", $"{site}/{page}")]);
    }
}
