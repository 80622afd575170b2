namespace Hearth.Shells.Grammar;

/// <summary>The rules by which words combine.</summary>
internal static class PhraseMaker
{
    public static IEnumerable<Phrase> All(Vocabulary words)
    {
        foreach (var context in new[] { "", "g", "s", "j" })
        foreach (var verb in words.Verbs.Append(null))
        {
            if (verb is not null && (context == "" || (context == "j" && FitsJira(verb))))
                yield return new(new(context, verb.Letter, "", ""), verb, null);
            foreach (
                var noun in words.Nouns.Select(noun =>
                    verb?.IsGit == true && noun is { Letter: "d", IsOwn: false } ? GrammarNoun.Develop : noun
                )
            )
            foreach (var sentence in Sentences(context, verb, noun))
            {
                var phrase = new Phrase(sentence, verb, noun);
                yield return phrase;
                if (OtherSpelling(sentence, noun) is { } other)
                    yield return phrase with
                    {
                        Spelling = other,
                    };
            }
        }
    }

    /// <summary>A context may follow the verb, and the dot of a row in this folder may come first.</summary>
    private static string? OtherSpelling(Sentence sentence, GrammarNoun noun) =>
        sentence switch
        {
            { Context: not "", Verb: not "" } => sentence.Verb + (sentence with { Verb = "" }).Spelling,
            { Context: "", Selector: "", Noun: "t", Reach: Reach.Here, IsExact: false } when !noun.IsOwn =>
                sentence.Verb + ".t",
            _ => null,
        };

    private static IEnumerable<Sentence> Sentences(string context, GrammarVerb? verb, GrammarNoun noun)
    {
        var plain = new Sentence(context, verb?.Letter ?? "", "", noun.Letter);
        // With no selector, "new" makes one of the noun itself.
        var makesOne =
            context == ""
            && verb is { Letter: "n", Run: null }
            && noun is { IsOwn: false, Letter: "f" or "b" or "c" or "r" or "v" };
        if (makesOne)
            yield return plain;

        if (Fits(context, verb, noun))
        {
            if (noun.HasThis && context != "s")
                yield return plain with
                {
                    Selector = ".",
                };
            string[] selectors =
                !noun.HasList ? [""]
                : verb?.IsPlural == false || context == "j" ? ["", "1"]
                : ["", "1", "s", "a"];
            foreach (var selector in selectors.Where(selector => selector != "" || !makesOne))
            foreach (var sentence in Variants(plain with { Selector = selector }, noun))
                yield return sentence;
        }

        if (
            context == ""
            && noun is { Letter: "f", IsOwn: false }
            && verb?.IsGit != true
            && verb?.Accepts(new("d", "", "directory")) != false
        )
        {
            foreach (var sentence in Variants(plain with { Selector = "1", OfDirectory = true }, noun))
                yield return sentence;
        }
    }

    /// <summary>The sentence in each place that it can search, matching loosely and exactly.</summary>
    private static IEnumerable<Sentence> Variants(Sentence sentence, GrammarNoun noun)
    {
        Reach[] reaches =
            !noun.IsSearched || sentence.Context == "g" ? [Reach.Home]
            : noun.Letter == "f" && sentence.Context == "" ? [Reach.Home, Reach.Here, Reach.Everywhere]
            : [Reach.Home, Reach.Here];
        // The arguments of "new" and "version" are a name, so there is nothing to match.
        var matches =
            noun.HasList
            && sentence.Context != "j"
            && sentence.Verb is not ("n" or "v")
            && (sentence.Selector != "" || (sentence.Verb != "" && sentence.Context == ""));
        foreach (var reach in reaches)
        {
            yield return sentence with
            {
                Reach = reach,
            };
            if (matches)
                yield return sentence with
                {
                    Reach = reach,
                    IsExact = true,
                };
        }
    }

    private static bool Fits(string context, GrammarVerb? verb, GrammarNoun noun) =>
        context switch
        {
            "g" when noun.IsOwn || noun.Letter == "p" || verb is null => false,
            "g" when noun.IsSearched => !verb.IsGit && verb.Letter != "r" && verb.Accepts(noun),
            "g" => verb is { Letter: "o" or "e" or "y", Run: null },
            "s" => noun.IsSearched
                && (
                    verb is null
                        ? noun.Letter != "d"
                        : (verb.Run is not null || verb.Letter is "e" or "y" or "z" or "r")
                            && !verb.IsGit
                            && verb.Accepts(noun)
                ),
            // A branch or a commit cannot be made from, or gone to by, the key in itself.
            "j" => !noun.IsOwn
                && (verb is null || FitsJira(verb))
                && noun.Letter switch
                {
                    "p" => true,
                    "b" or "c" => verb?.Letter is not ("n" or "b"),
                    "v" => verb?.IsGit != true,
                    _ => false,
                },
            _ when verb is { Letter: "r", Run: null } && noun is { Letter: "m", IsOwn: false } => false,
            _ => verb?.Accepts(noun) != false,
        };

    private static bool FitsJira(GrammarVerb verb) =>
        verb is { Letter: "o" or "e" or "y" or "n" or "b" or "c", Run: null };
}
