using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells.Grammar;
using Hearth.Shells.Packs;
using Hearth.Shells.Setup;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

internal static class GrammarCommand
{
    private static readonly string[] Examples = ["y.d", "z1f.", "d1f", "r.b", "go1v", "yc", "njp"];
    private static readonly Option<bool> All = Takes.Flag("--all -a", "List every sentence");

    public static Subcommand Build() =>
        new Subcommand("grammar", "Print the words of the alias grammar", "hearth grammar", "hearth grammar --all")
            .Takes(All)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var setup = new ShellSetup(ShellSetupLoader.Configuration(call.Session));
        var words = new Vocabulary(setup.Configuration.Settings);
        var phrases = words.Phrases();
        foreach (var phrase in phrases)
            call.Out.Event("sentence", ("name", phrase.Spelling), ("reading", phrase.Reading));
        if (call.Has(All))
        {
            call.Out.Table(phrases.Select(phrase => new[] { Paint.Bold(phrase.Spelling), phrase.Reading }));
            return ExitCode.Done;
        }

        void Section(string title, IEnumerable<string[]> rows)
        {
            call.Out.Result("\n" + Paint.Bold(title));
            call.Out.Table(rows.Select(row => (string[])[Paint.Cyan(row[0]), .. row[1..]]), indent: 2);
        }
        string NounsOf(GrammarVerb verb) =>
            string.Join(
                ' ',
                phrases
                    .Where(phrase => phrase.Verb == verb && phrase.Sentence.Context == "" && phrase.Noun is not null)
                    .Select(phrase => phrase.Noun == GrammarNoun.Develop ? "d" : phrase.Noun!.Letter)
                    .Distinct()
            );

        call.Out.Result(
            $"A sentence is {Paint.Bold("[context][verb][selector][e]noun[.]")}; a verb alone takes an argument."
        );
        Section(
            "Contexts",
            [
                ["g", "git: open means on the forge, and files are this repository's"],
                ["j", "Jira: the key in the noun"],
                ["s", "sudo, searching from /"],
            ]
        );
        Section(
            "Verbs, and the nouns they take",
            words.Verbs.Select(verb => new[] { verb.Letter, verb.About.Replace("{}", "..."), NounsOf(verb) })
        );
        Section(
            "Selectors",
            [
                ["1", "pick one"],
                ["s", "pick some"],
                ["a", "all"],
                [".", "this one"],
                ["e", "after those: match the argument exactly"],
            ]
        );
        Section(
            "Nouns",
            [
                .. words.Nouns.Select(noun =>
                    new[] { noun.Letter, noun.About + (noun.IsSearched ? " under home; with a final . here" : "") }
                ),
                ["F", "file anywhere"],
                ["d", "after a git verb: the develop branch"],
                ["d1f", "the directory of one file"],
            ]
        );
        Section(
            "For example",
            phrases
                .Where(phrase => Examples.Contains(phrase.Spelling))
                .Select(phrase => new[] { phrase.Spelling, phrase.Reading })
        );

        call.Out.Line(
            $"\n{Words.Count(phrases.Count, "sentence")}; 'hearth which NAME' reads one aloud, and 'hearth grammar --all' lists them."
        );
        var taken = phrases
            .Select(phrase => phrase.Spelling)
            .Where(name => setup.Commands.Find(name) is not null)
            .ToList();
        if (taken.Count > 0)
            call.Out.Paragraph(
                $"Commands have these names: {string.Join(' ', taken)}. "
                    + (
                        words.Prefix.Length > 0
                            ? $"Say them as {words.Prefix}{taken[0]}."
                            : "Set grammar.prefix to say them too."
                    )
            );
        if (!setup.Settings.Root.Texts("packs").Contains(Pack.GrammarName))
            call.Out.Line("The grammar is off; to switch it on, put packs = [\"grammar\"] in hearth.toml.");
        return ExitCode.Done;
    }
}
