using Hearth.Host;
using Hearth.Shells.Grammar;

namespace Hearth.Workflows.Speaking;

/// <summary>Works out which things a sentence is about.</summary>
public sealed class Selection(SpokenSentence speech)
{
    private Sentence Sentence => speech.Sentence;

    private bool IsOwnVerb => speech.Setting("run") is not null;

    /// <summary>Whether the arguments are the verb's, as a new name is, rather than a search.</summary>
    private bool VerbTakesArguments => !IsOwnVerb && (Sentence.Verb is "n" or "v" || Sentence.Context == "j");

    public List<Referent> Things()
    {
        if (Sentence.Noun == "")
            return [.. speech.Arguments.Select(argument => new Referent("argument", argument))];
        var source = new NounSource(speech);
        if (source.Fixed() is { } only)
            return [only];
        if (Sentence is { Verb: "n", Selector: "", Context: "" } && !IsOwnVerb && speech.Setting("kind") is null)
            return [];

        var query = VerbTakesArguments ? [] : speech.Arguments;
        var things = Sentence.Selector switch
        {
            "." => [source.This() ?? throw HearthException.Failed($"there is no current {source.Kind}")],
            "" => Named(source, query),
            "a" => Picker.Matching(source.All(query), query, Sentence.IsExact),
            _ => Pick(source, query),
        };
        if (things.Count == 0)
            throw HearthException.Failed(
                query.Count == 0
                    ? $"there is no {source.Kind} to choose"
                    : $"no {source.Kind} matches '{string.Join(' ', query)}'"
            );
        return Sentence.OfDirectory
            ? [.. things.Select(file => new Referent("directory", AbsPath.From(file.Name).Parent.Value))]
            : things;
    }

    /// <summary>With no selector: what the arguments name, or with none this one; failing those, one that is picked.</summary>
    private List<Referent> Named(NounSource source, IReadOnlyList<string> query)
    {
        // To go to, merge or remove the current one is seldom what a bare noun means.
        var wantsAnother =
            Sentence.Verb is "r" or "b" or "m"
            || (Sentence.Verb == "" && source.Kind is "directory" or "repository")
            || Sentence.Reach != Reach.Home
            || Sentence.Context == "s";
        if (query.Count == 0 && (!wantsAnother || !source.HasList) && source.This() is { } current)
            return [current];
        var named = query.Select(source.Named).ToList();
        return query.Count > 0 && !named.Contains(null) ? named! : Pick(source, query);
    }

    private List<Referent> Pick(NounSource source, IReadOnlyList<string> query) =>
        new Picker(speech.Session, source.Kind, query)
        {
            IsExact = Sentence.IsExact,
            TakesSeveral = Sentence.Selector == "s",
        }.From(source.All(query));
}
