using System.Text;
using Hearth.Config.Merging;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Compiler;
using Hearth.Shells.Packs;

namespace Hearth.Shells.Grammar;

/// <summary>The built-in words and the user's, and every sentence that their types allow.</summary>
public sealed class Vocabulary
{
    private readonly TableNode settings;

    public Vocabulary(Settings user)
    {
        settings = user.WithBelow(new Pack(Pack.GrammarName).Document).Root.Table("grammar");
        Verbs = [.. settings.Table("verbs").Entries.Select(GrammarVerb.Read)];
        Nouns = [.. settings.Table("nouns").Entries.Select(GrammarNoun.Read)];
        string[] known =
        [
            "file",
            "directory",
            "row",
            "branch",
            "commit",
            "repository",
            "version",
            "text",
            .. Nouns.SelectMany(noun => new[] { noun.Kind, noun.Letter }),
        ];
        foreach (var verb in Verbs)
        {
            if (verb.Takes?.FirstOrDefault(kind => !known.Contains(kind)) is { } unknown)
                throw HearthException.Invalid(
                    $"no noun is of the kind '{unknown}'{Words.DidYouMean(unknown, known)}",
                    verb.At,
                    $"the kinds are {Words.List(known.Where(kind => kind.Length > 1).Distinct())}"
                );
        }
    }

    public IReadOnlyList<GrammarVerb> Verbs { get; }

    public IReadOnlyList<GrammarNoun> Nouns { get; }

    public string Prefix => settings.Text("prefix") ?? "";

    /// <summary>Each spelling's one reading: the usual order of words, then no context rather than one, then a verb rather than none, then no <c>e</c>.</summary>
    public List<Phrase> Phrases() =>
        [
            .. PhraseMaker
                .All(this)
                .OrderBy(phrase =>
                    (phrase.Spelling != phrase.Sentence.Spelling ? 8 : 0)
                    + (phrase.Sentence.Context.Length > 0 ? 4 : 0)
                    + (phrase.Verb is null ? 2 : 0)
                    + (phrase.Sentence.IsExact ? 1 : 0)
                )
                .DistinctBy(phrase => phrase.Spelling),
        ];

    /// <summary>The sentences as a pack's aliases.</summary>
    internal TableNode Aliases()
    {
        var at = new Location(new Pack(Pack.GrammarName).Label);
        var aliases = Phrases()
            .Select(phrase => new Entry(
                phrase.Spelling,
                TableNode.Of(
                    ("run", new ScalarNode(BodyOf(phrase), at: at)),
                    ("about", new ScalarNode(phrase.Reading, at: at))
                ),
                at
            ))
            .ToList();
        IEnumerable<Entry> prefixed =
            Prefix.Length == 0 ? [] : aliases.Select(entry => entry with { Key = Prefix + entry.Key });
        return TableNode.Of(("aliases", new TableNode(aliases.Concat(prefixed))));
    }

    /// <summary>The body carries all that the sentence needs, so that saying it reads no configuration.</summary>
    private string BodyOf(Phrase phrase)
    {
        var (sentence, noun) = (phrase.Sentence, phrase.Noun);
        var call = new StringBuilder("hearth __say ").Append(sentence.Code);
        void Add(string key, string? value) => call.Append(value is null ? "" : " " + Quoting.Posix($"{key}={value}"));
        Add("run", phrase.Verb is null ? (sentence.Context.Length == 0 ? noun?.Run : null) : phrase.Verb.Run);
        Add("list", noun?.List);
        Add("this", noun?.This);
        Add("kind", noun is { IsOwn: true } ? noun.Kind : null);
        Add("jira", sentence.Context == "j" ? settings.Text("jira-url") : null);
        Add("root", sentence.Context == "s" || sentence.Reach == Reach.Everywhere ? settings.Text("root") : null);
        call.Append(" --");
        return phrase.Goes ? $"__to=$({call} \"$@\") && cd \"$__to\" && unset __to" : call.ToString();
    }
}
