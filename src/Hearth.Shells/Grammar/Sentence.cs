using Hearth.Host;

namespace Hearth.Shells.Grammar;

/// <summary>Where a noun that is searched for is looked for.</summary>
public enum Reach
{
    Home,
    Here,
    Everywhere,
}

/// <summary><c>[context][verb][selector][e]noun[.]</c>, by its words' letters. An empty text is a word left out.</summary>
public sealed record Sentence(string Context, string Verb, string Selector, string Noun)
{
    /// <summary>The noun that <c>d</c> is after a git verb.</summary>
    public const string Develop = "@develop";

    public bool IsExact { get; init; }

    public Reach Reach { get; init; }

    /// <summary>It means the directory of the file, as in <c>d1f</c>.</summary>
    public bool OfDirectory { get; init; }

    public bool IsPlural => Selector is "s" or "a";

    public string Spelling =>
        $"{Context}{Verb}{(OfDirectory ? "d" : "")}{Selector}{(IsExact ? "e" : "")}"
        + (
            Noun == Develop ? "d"
            : Reach == Reach.Everywhere ? "F"
            : Noun
        )
        + (Reach == Reach.Here ? "." : "");

    /// <summary>One word that leaves no doubt how the sentence is read.</summary>
    public string Code =>
        $"{Context}:{Verb}:{Selector}:{Noun}:{(IsExact ? "e" : "")}{(OfDirectory ? "d" : "")}{(Reach == Reach.Here ? "." : Reach == Reach.Everywhere ? "/" : "")}";

    public static Sentence Decode(string code) =>
        code.Split(':') is [var context, var verb, var selector, var noun, var flags]
            ? new(context, verb, selector, noun)
            {
                IsExact = flags.Contains('e'),
                OfDirectory = flags.Contains('d'),
                Reach =
                    flags.Contains('.') ? Reach.Here
                    : flags.Contains('/') ? Reach.Everywhere
                    : Reach.Home,
            }
            : throw HearthException.Invalid(
                $"'{code}' is not a sentence",
                hint: "run 'hearth apply' to write the shortcuts again"
            );
}
