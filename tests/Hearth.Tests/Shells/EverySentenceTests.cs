using Hearth.Shells.Commands;
using Hearth.Shells.Grammar;

namespace Hearth.Tests.Shells;

public abstract class EverySentenceTests(string shell) : GrammarWorld
{
    // The build for the inner loop starts thirty times as slowly as the native one, so it says only a sample.
    private static int Stride => Environment.GetEnvironmentVariable("HEARTH_BIN") is null ? 23 : 1;

    [Fact]
    public void Every_sentence_succeeds_and_acts_on_what_it_names()
    {
        Run("cp", "-a", "code", "../template").Ok();
        Write(Bin / "restore", "#!/bin/sh\ncd && rm -rf code && cp -a ../template code\n");
        Write(Root / "yes", "y\n");
        var commands = new CommandIndex(Machine);
        var phrases = Phrases().Where((_, index) => index % Stride == 0).ToList();
        var status = shell == "fish" ? "$status" : "$?";
        var lines = phrases.Select(phrase =>
            $"cd ~/code/work; printf %s {Pasted(phrase)} >~/../clipboard; echo CASE; "
            + $"{((commands.Find(phrase.Spelling) ?? ShellNamed(shell).NameProblem(phrase.Spelling)) is null ? "" : ",")}{phrase.Spelling} {Arguments(phrase)} <~/../yes 2>&1; echo \"status {status} in $PWD\"; "
            + (
                phrase.Sentence.Verb == "y" ? "cat ~/../clipboard"
                : Changes(phrase) ? "restore"
                : ""
            )
        );
        var results = Say(shell, lines).Output.Split("CASE\n")[1..];

        Assert.Equal(phrases.Count, results.Length);
        var failures = phrases
            .Zip(results)
            .Where(pair => !pair.Second.Contains("status 0 ") || !pair.Second.Contains(Evidence(pair.First)))
            .ToList();
        Assert.True(
            failures.Count == 0,
            $"{failures.Count} failed:\n"
                + string.Concat(
                    failures
                        .Take(12)
                        .Select(pair =>
                            $"{pair.First.Spelling} ({pair.First.Reading}), wanted '{Evidence(pair.First)}':\n{pair.Second}\n"
                        )
                )
        );
    }

    private static bool Changes(Phrase phrase) =>
        phrase.Verb is { IsGit: true } or { Letter: "r" } || phrase is { Verb: null, Noun.Kind: "branch" };

    private static string Pasted(Phrase phrase) =>
        phrase.Sentence.Context == "j" ? "https://jira.example/browse/ABC-2"
        : phrase.Sentence.Verb is "b" or "m" ? "zqx-ABC-2"
        : phrase.Sentence.Verb is "n" or "v" or "c" ? "fresh"
        : "zqx.txt";

    private static string Arguments(Phrase phrase) =>
        phrase.Noun is null ? Pasted(phrase)
        : phrase.Sentence.Context == "j" || phrase.Noun.Letter == "p" ? ""
        : phrase.Sentence.Verb is "n" or "v" ? "fresh"
        : phrase.Noun.IsFixed || phrase.Sentence.Selector == "." ? ""
        : "zqx";

    /// <summary>Something that the output, the clipboard or the new folder must show.</summary>
    private static string Evidence(Phrase phrase) =>
        phrase.Sentence switch
        {
            { Context: "j", Noun: "v" } => "jira.example/issues/?jql=fixVersion%20%3D%20%22v",
            { Context: "j" } => "ABC-",
            { Verb: "v" } or { Verb: "n", Noun: "f" or "v", Selector: "" } or { Verb: "m" } => "",
            { Verb: "n" or "c" } => "fresh",
            { Noun: "m" } => "main",
            { Noun: Sentence.Develop } => "develop",
            { Context: "g", Noun: "c" } => "github.com/ada/work/commit/",
            { Context: "g", Noun: "r", Selector: not "." } => "gitlab.example/group/other",
            { Selector: ".", Noun: "b" } => "feature/abc-1",
            { Selector: ".", Noun: "c" } or { Selector: ".", Verb: "b", Noun: "v" } => "ABC-1 last",
            { Selector: ".", Noun: "v" } => "v2",
            { Selector: "." } or { OfDirectory: true } => "work",
            { Noun: "f", Verb: "" } => "a zqx row",
            _ => "zqx",
        };
}

// A class each, so that they run side by side.
public sealed class EverySentenceInBashTests() : EverySentenceTests("bash");

public sealed class EverySentenceInZshTests() : EverySentenceTests("zsh");

public sealed class EverySentenceInFishTests() : EverySentenceTests("fish");
