using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Shells.Packs;

namespace Hearth.Shells.Grammar;

/// <param name="Run">Null for what is built in.</param>
/// <param name="Takes">Kinds of noun or their letters; null for any.</param>
public sealed record GrammarVerb(
    string Letter,
    string About,
    string? Run,
    IReadOnlyList<string>? Takes,
    bool IsPlural,
    bool IsGit,
    Location At
)
{
    public static GrammarVerb Read(Entry entry)
    {
        var table = GrammarKeys.Verb.Expand(entry.Value);
        var run = table.Text("run");
        if (run is null && !IsBuiltIn(entry))
            throw HearthException.Invalid($"the verb '{entry.Key}' needs 'run'", entry.At);
        var about = table.Text("about") ?? $"run '{run}' on";
        var takes = table["takes"] is null || table.Texts("takes").Contains("any") ? null : table.Texts("takes");
        return new(
            entry.Key,
            about.Contains("{}") ? about : about + " {}",
            run,
            takes,
            table.Flag("many") != false,
            table.Flag("git") == true,
            entry.At
        );
    }

    /// <summary>What the clipboard holds stands for an argument, which every verb takes.</summary>
    public bool Accepts(GrammarNoun noun) =>
        Takes is null || noun.Kind == "argument" || Takes.Contains(noun.Kind) || Takes.Contains(noun.Letter);

    internal static bool IsBuiltIn(Entry entry) =>
        Pack.IsBuiltIn(entry.At) || (entry.Overrode is { } below && IsBuiltIn(below));
}

/// <param name="List">Null, as are the next two, for what is built in.</param>
public sealed record GrammarNoun(
    string Letter,
    string About,
    string Kind,
    string? List = null,
    string? This = null,
    string? Run = null
)
{
    public static GrammarNoun Develop { get; } = new(Sentence.Develop, "the develop branch", "branch");

    public bool IsOwn => List is not null || This is not null;

    /// <summary>There is just one of it.</summary>
    public bool IsFixed => !IsOwn && Letter is "p" or "m" or Sentence.Develop;

    /// <summary>It is found by searching folders.</summary>
    public bool IsSearched => !IsOwn && Letter is "f" or "d" or "t";

    public bool HasList => IsOwn ? List is not null : !IsFixed;

    public bool HasThis => IsOwn ? This is not null : Letter is "d" or "b" or "c" or "r" or "v";

    public string Plural =>
        About is [.., not ('a' or 'e' or 'o'), 'y'] ? About[..^1] + "ies"
        : About is [.., 'h' or 's' or 'x'] ? About + "es"
        : About + "s";

    public static GrammarNoun Read(Entry entry)
    {
        var table = GrammarKeys.Noun.Expand(entry.Value);
        var noun = new GrammarNoun(
            entry.Key,
            table.Text("about") ?? entry.Key,
            table.Text("kind") ?? "text",
            table.Text("list"),
            table.Text("this"),
            table.Text("run")
        );
        return noun.IsOwn || GrammarVerb.IsBuiltIn(entry)
            ? noun
            : throw HearthException.Invalid($"the noun '{entry.Key}' needs 'list' or 'this'", entry.At);
    }
}
