namespace Hearth.Shells.Grammar;

/// <summary>A sentence with its words.</summary>
public sealed record Phrase(Sentence Sentence, GrammarVerb? Verb, GrammarNoun? Noun)
{
    /// <summary>The sentence's own, or another order of its words.</summary>
    public string Spelling { get; init; } = Sentence.Spelling;

    /// <summary>Whether it changes the shell's directory.</summary>
    public bool Goes =>
        Verb is null
        && Noun!.Run is null
        && !Sentence.IsPlural
        && Sentence.Context != "j"
        && (
            Sentence.OfDirectory
            || Noun.Kind == "repository"
            || (Noun.Kind == "directory" && (Sentence.Selector != "." || Noun.IsOwn))
        );

    /// <summary>The sentence read aloud.</summary>
    public string Reading =>
        Action.Replace("{}", Object)
        + Sentence.Context switch
        {
            "g" when Sentence.Verb == "o" => " on the forge",
            "s" => ", as root",
            _ => "",
        };

    private string Action =>
        (Sentence.Context, Sentence.Verb) switch
        {
            ("j", "" or "o") when Sentence.Noun == "v" => "open the Jira page of {}",
            ("j", _) when Sentence.Noun == "v" => Verb!.About.Replace("{}", "the address of the Jira page of {}"),
            ("j", "" or "o") => "open the Jira issue whose key is in {}",
            ("j", "e" or "y") => Verb!.About.Replace("{}", "the address of the Jira issue in {}"),
            ("j", "n") => "make a new branch named after the Jira key in {}",
            ("j", "b") => "go to the branch for the Jira key in {}",
            ("j", "c") => "commit, starting the message with the Jira key in {}",
            ("g", "e" or "y") when !Noun!.IsSearched => Verb!.About.Replace("{}", "the forge's address for {}"),
            (_, "n") when Verb!.Run is null && Noun is null or { Kind: "argument" } => "make a new branch named by {}",
            (_, "n") when Verb!.Run is null && Sentence.Selector == "" && !Noun!.IsFixed => $"make a new {Noun.About}",
            (_, "v") when Verb!.Run is null && Noun is null or { Kind: "argument" } => "tag a version named by {}",
            (_, "b") when Verb!.Run is null && Noun is null or { Kind: "argument" } => "go to the branch named by {}",
            (_, "e" or "y") when Verb!.Run is null && Noun is { Kind: "commit" } => Verb.About.Replace(
                "{}",
                "the message of {}"
            ),
            (_, "") => Noun!.Run is { } run ? $"run '{run}' on {{}}"
            : Goes || (Noun.Kind == "branch" && Sentence.Selector is "" or "1") ? "go to {}"
            : Noun.Kind == "commit" ? "show {}"
            : "print {}",
            _ => Verb!.About,
        };

    private string Object
    {
        get
        {
            if (Noun is null || Noun.IsFixed)
                return Noun?.About ?? "the argument";
            var last = Noun is { Letter: "c" or "v", IsOwn: false } ? $"the last {Noun.About}" : $"this {Noun.About}";
            var thing = Sentence.Selector switch
            {
                "1" => $"one {Noun.About}",
                "s" => $"some {Noun.Plural}",
                "a" => $"all {Noun.Plural}",
                "." => last,
                _ when Noun.HasThis
                        && !Goes
                        && Sentence.Verb is not ("r" or "b" or "m")
                        && Sentence.Reach == Reach.Home
                        && Sentence.Context != "s" => $"{last}, or the one named,",
                _ => $"the {Noun.About} named",
            };
            var place =
                !Noun.IsSearched || Sentence.Selector == "." || thing.EndsWith(',') ? ""
                : Sentence.Reach == Reach.Here ? " here"
                : Sentence.Context == "g" ? " of this repository"
                : Sentence.Reach == Reach.Everywhere || Sentence.Context == "s" ? " anywhere"
                : " under home";
            var whole =
                $"{(Sentence.OfDirectory ? "the directory of " : "")}{thing}{place}{(Sentence.IsExact ? " (matching exactly)" : "")}";
            return Action.EndsWith("{}", StringComparison.Ordinal) ? whole.TrimEnd(',') : whole;
        }
    }
}
