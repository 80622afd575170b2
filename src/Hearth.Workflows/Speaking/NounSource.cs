using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Grammar;

namespace Hearth.Workflows.Speaking;

/// <summary>Where the things of a sentence's noun come from.</summary>
public sealed class NounSource(SpokenSentence speech)
{
    private Sentence Sentence => speech.Sentence;

    /// <summary>The letter of a built-in noun; empty for one of the user's.</summary>
    private string Letter => speech.Setting("kind") is null ? Sentence.Noun : "";

    public string Kind =>
        speech.Setting("kind")
        ?? Letter switch
        {
            "f" => "file",
            "d" => "directory",
            "t" => "row",
            "c" => "commit",
            "r" => "repository",
            "v" => "version",
            _ => "branch",
        };

    public bool HasList => Letter != "" || speech.Setting("list") is not null;

    public Referent? Fixed() =>
        Letter switch
        {
            "p" => new(
                "argument",
                new Clipboard(speech.Session.Machine).Paste().TrimEnd('\r', '\n') is { Length: > 0 } text
                    ? text
                    : throw HearthException.Failed("the clipboard is empty")
            ),
            "m" => new(
                "branch",
                speech.Checkout.MainBranch
                    ?? throw HearthException.Failed("this repository has no main, master or trunk branch")
            ),
            Sentence.Develop => new("branch", speech.Checkout.DevelopBranch),
            _ => null,
        };

    public Referent? This() =>
        Letter switch
        {
            "d" => new(Kind, speech.Here.Value),
            "r" => new(Kind, speech.Checkout.Top.Value),
            "b" => new(Kind, speech.Checkout.Branch ?? throw HearthException.Failed("HEAD is on no branch")),
            "c" => speech.Checkout.Commits("HEAD", "-1").FirstOrDefault(),
            "v" => speech.Checkout.Ask("describe", "--tags", "--abbrev=0") is { } tag ? new(Kind, tag) : null,
            "" when speech.Setting("this") is { } code => Printed(code).FirstOrDefault(),
            _ => null,
        };

    /// <summary>The thing of exactly this name, if there is one.</summary>
    public Referent? Named(string name) =>
        Letter switch
        {
            _ when name is "" or ['-', ..] && Letter is not ("f" or "d") => null,
            "f" or "d" or "r" when name.Length > 0 && speech.Session.PathFrom(name) is var path => (
                Letter == "f" ? FileSystem.IsFile(path) : FileSystem.IsFolder(Letter == "r" ? path / ".git" : path)
            )
                ? new(Kind, path.Value)
                : null,
            "b" => speech.Checkout.HasRef("heads/" + name)
            || (Sentence.Verb != "r" && speech.Checkout.HasRef("remotes/origin/" + name))
                ? new(Kind, name)
                : null,
            "v" => speech.Checkout.HasRef("tags/" + name) ? new(Kind, name) : null,
            "c" => speech.Checkout.Ask("rev-parse", "--verify", "--quiet", name + "^{commit}") is { } hash
                ? speech.Checkout.Commits(hash, "-1").First()
                : null,
            "" => HasList ? All([]).FirstOrDefault(thing => thing.Label == name) : Own(name),
            _ => null,
        };

    public IEnumerable<Referent> All(IReadOnlyList<string> query)
    {
        var search = new FolderSearch(speech);
        return Letter switch
        {
            "f" => search.Files(),
            "d" => search.Folders(),
            "r" => search.Repositories(),
            "t" => search.Rows(query),
            "b" => speech
                .Checkout.Refs("heads", "-committerdate")
                .Where(name => Sentence.Verb != "r" || name != speech.Checkout.MainBranch)
                .Select(name => new Referent(Kind, name)),
            "v" => speech.Checkout.Refs("tags", "-version:refname").Select(name => new Referent(Kind, name)),
            "c" => speech.Checkout.Commits(Sentence.Verb is "m" or "b" ? "--branches" : "HEAD"),
            _ => Printed(speech.Setting("list") ?? ":"),
        };
    }

    private IEnumerable<Referent> Printed(string code) =>
        speech.Script(code).Capture().OrFail($"run '{code}'").Lines.Select(Own);

    private Referent Own(string line) =>
        new Referent(Kind, line) is { IsPath: true }
            ? new(Kind, speech.Session.PathFrom(line).Value) { Label = line }
            : new(Kind, line);
}
