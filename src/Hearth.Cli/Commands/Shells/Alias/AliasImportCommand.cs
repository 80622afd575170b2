using System.CommandLine;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Editing;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Import;
using Hearth.Shells.Inspection;
using Hearth.Shells.Setup;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasImportCommand
{
    /// <summary>More than this would bury the rest of the configuration, and get a file of their own.</summary>
    private const int MostInline = 100;
    private const int LargestFile = 64 << 20;

    private static readonly Argument<string[]> Files = Takes.Many(
        "FILE",
        "A bash, zsh or fish file, or a flat YAML or JSON map",
        required: true
    );
    private static readonly Option<bool> Dirs = Takes.Flag("--dirs", "The map's values are folders");
    private static readonly Option<bool> Force = Takes.Flag("--force", "Replace shortcuts that you already have");
    private static readonly Option<string?> Language = Takes.Value(
        "--shell",
        "SHELL",
        "The file's language, if its name does not tell",
        "bash",
        "zsh",
        "fish"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "import",
            "Take the aliases out of a file, without running it",
            "hearth alias import ~/.bashrc",
            "hearth alias import --dirs folders.yaml"
        )
            .Takes(Files, Dirs, Force, Language, SecretGate.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var section = run.Has(Dirs) ? "dirs" : "aliases";
        var files = run.Get(Files).Select(run.PathFrom).Select(path => (Path: path, Content: Read(run, path))).ToList();
        using var edit = new ShortcutEdit(run);
        var taken = new OrderedDictionary<string, Node>();
        var passedOver = 0;
        void Pass(AbsPath path, PassedOver passed)
        {
            passedOver++;
            run.Out.Line(
                $"{Paint.Dim("passed over")} {run.Show(path)}:{passed.Line}: {Paint.Bold(Paint.OneLine(passed.Name))}: {passed.Reason}"
            );
            run.Out.Event(
                "passed-over",
                ("name", passed.Name),
                ("reason", passed.Reason),
                ("file", path),
                ("line", passed.Line)
            );
        }

        foreach (var (path, content) in files)
        {
            content.Passed.ForEach(passed => Pass(path, passed));
            foreach (var found in content.Aliases)
            {
                var alias = found with { Body = Portable(run, found) };
                var present =
                    edit.Find(section, alias.Name) is { } entry && !ShellSetup.IsBuiltIn(entry.At) && edit.IsOwn(entry)
                        ? entry.Value
                        : null;
                if (present?.SameAs(alias.Value) == true)
                    continue;
                if (present is not null && !run.Has(Force))
                    Pass(
                        path,
                        new(alias.Name, "you already have it with another meaning; --force replaces that", alias.Line)
                    );
                else
                    taken[alias.Name] = alias.Value;
            }
        }

        if (!run.Has(Dirs))
            WarnOfLostCommands(run, edit, taken, [.. files.SelectMany(file => file.Content.Names)]);
        Store(edit, section, taken);
        run.Out.Line(
            $"{(run.DryRun ? "Would import" : "Imported")} {Words.Count(taken.Count, "shortcut")}; passed over {passedOver:N0}."
        );
        run.Out.Event("imported", ("names", taken.Keys), ("passed_over", passedOver));
        return edit.Finish();
    }

    private static RcFile Read(Run run, AbsPath path)
    {
        if (run.Has(Dirs) || (Documents.SyntaxOf(path.Name) is not null && !run.Has(Language)))
            return RcFile.FromMap(Documents.Read(path, Documents.SyntaxOf(path.Name) ?? Syntax.Yaml));
        if (FileSystem.Follow(path) is not { IsFile: true, Size: <= LargestFile })
            throw HearthException.Invalid(
                $"{run.Show(path)} is {(FileSystem.IsFile(path) ? "too large" : "not a file")}"
            );
        var text = FileSystem.TryReadText(path)!;
        return text.Contains('\0')
            ? throw HearthException.Invalid($"{run.Show(path)} is not a text file")
            : RcFile.Read(path.Name, text, run.Get(Language));
    }

    private static string Portable(Run run, FoundAlias alias) =>
        run.Has(Dirs) ? (Path.IsPathRooted(alias.Body) ? run.Places.Abbreviate(AbsPath.From(alias.Body)) : alias.Body)
        : alias.Shell is null ? HomePaths.Abbreviate(alias.Body, run.Places.Home)
        : alias.Body;

    /// <summary>An rc file often guards <c>alias ls=eza</c> with an <c>if</c>, which does not come along.</summary>
    private static void WarnOfLostCommands(
        Run run,
        ShortcutEdit edit,
        OrderedDictionary<string, Node> taken,
        HashSet<string> defined
    )
    {
        foreach (var (name, value) in taken)
        {
            if (
                value is ScalarNode { Text: var body }
                && edit.Setup.Commands.HiddenBy(name, body) is { } hidden
                && edit.Setup.Commands.LackedBy(body) is { } program
                && !defined.Contains(program)
                && edit.Find("aliases", program) is null
            )
                run.Out.Warn(
                    $"'{name}' hides {hidden} and needs '{program}', which is not installed",
                    $"give it a condition, when = {{ command = \"{program}\" }}, or drop it with 'hearth alias remove'"
                );
        }
    }

    private static void Store(ShortcutEdit edit, string section, OrderedDictionary<string, Node> taken)
    {
        if (taken.Count <= MostInline)
        {
            foreach (var (name, value) in taken)
                edit.Set(section, name, value);
            return;
        }
        // Files merge in name order, so a later import must sort after an earlier one.
        var file = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => edit.Root / $"hearth.d/imported-{number:00}.toml")
            .First(path => !FileSystem.Exists(path));
        edit.Change(file, _ =>
            TomlWriter.Write(TableNode.Of((section, TableNode.Of(taken.Select(pair => (pair.Key, (Node?)pair.Value))))))
        );
    }
}
