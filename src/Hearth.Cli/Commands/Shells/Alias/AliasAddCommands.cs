using System.CommandLine;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Inspection;
using Hearth.Shells.Setup;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasAddCommands
{
    private static readonly Argument<string> Name = Takes.Required("NAME", "What you will type");
    private static readonly Argument<string[]> Body = Takes.Many(
        "BODY",
        "What it runs, in POSIX shell; quote it as one argument",
        required: true
    );
    private static readonly Argument<string?> Folder = Takes.Optional(
        "DIR",
        "Where it leads; default: the working folder"
    );
    private static readonly Option<bool> Force = Takes.Flag(
        "--force",
        "Add it even if it hides a command or another kind of shortcut"
    );
    private static readonly Option<string?> About = Takes.Value(
        "--about",
        "TEXT",
        "A description, for lists and completion"
    );

    public static Subcommand BuildAdd() =>
        new Subcommand(
            "add",
            "Add or change an alias, for every shell",
            "hearth alias add gs 'git status -sb'",
            "hearth alias add mkcd 'mkdir -p \"$1\" && cd \"$1\"'"
        )
        {
            AllowsDashedArguments = true,
        }
            .Takes(Name, Body, Force, About, SecretGate.AllowSecrets)
            .Writes()
            .Runs(run => Add(run, "aliases", BodyOf(run)));

    public static Subcommand BuildDir() =>
        new Subcommand(
            "dir",
            "Add a name that changes to a folder",
            "hearth alias dir blog",
            "hearth alias dir notes ~/Documents/notes"
        )
            .Takes(Name, Folder, Force, About, SecretGate.AllowSecrets)
            .Writes()
            .Runs(run => Add(run, "dirs", FolderOf(run)));

    private static string BodyOf(Run run)
    {
        var body = run.Get(Body) is [var whole] ? whole : string.Join(' ', run.Get(Body).Select(Quoting.Posix));
        if (string.IsNullOrWhiteSpace(body))
            throw HearthException.Invalid("the body is empty");
        return Dialect.BodyProblem(body) is { } problem
            ? throw HearthException.Invalid($"the body is not valid shell: {problem}")
            : HomePaths.Abbreviate(body, run.Places.Home);
    }

    private static string FolderOf(Run run)
    {
        // One that starts with a variable is meant to be kept as typed.
        if (run.Get(Folder) is ['$', ..] typed)
            return typed;
        var folder = run.PathFrom(run.Get(Folder) ?? ".");
        if (!FileSystem.IsFolder(folder))
            throw HearthException.Invalid($"{run.Show(folder)} is not a folder");
        var home = FileSystem.Resolve(run.Places.Home);
        var text = run.Places.Abbreviate(folder.IsWithin(home) ? run.Places.Home / folder.RelativeTo(home) : folder);
        return text.Split('$')
            .Skip(1)
            .Any(rest => rest is ['{' or '_', ..] || char.IsAsciiLetter(rest.FirstOrDefault()))
            ? throw HearthException.Invalid(
                $"the $ in {run.Show(folder)} would be read as a variable",
                hint: $"add an alias instead: cd {Quoting.Posix(folder.Value)}"
            )
            : text;
    }

    private static ExitCode Add(Run run, string section, string text)
    {
        var name = run.Get(Name);
        if (Shell.All[0].NameProblem(name) is { } problem)
            throw HearthException.Invalid($"'{Paint.OneLine(name)}' cannot be a shortcut: {problem}");

        using var edit = new ShortcutEdit(run);
        var earlier = edit.Find(section, name) is { IsRemoved: false } found ? found : null;
        var otherSection = section == "dirs" ? "aliases" : "dirs";
        var rival =
            edit.Find(otherSection, name) is { IsRemoved: false } other && !ShellSetup.IsBuiltIn(other.At)
                ? other
                : null;
        if (!run.Has(Force))
        {
            if (earlier is null && edit.Setup.Commands.HiddenBy(name, section == "dirs" ? null : text) is { } hidden)
                throw HearthException.Invalid(
                    $"'{name}' would hide {hidden}",
                    hint: "choose another name, or add --force"
                );
            if (rival is not null)
                throw HearthException.Invalid(
                    $"'{name}' is already in [{otherSection}]",
                    rival.At,
                    "--force replaces it"
                );
        }

        if (rival is not null)
            edit.Remove(otherSection, name);
        Node value = new ScalarNode(text);
        edit.Set(
            section,
            name,
            run.Get(About) is { } about
                ? TableNode.Of((section == "dirs" ? "path" : "run", value), ("about", new ScalarNode(about)))
                : value
        );
        var was = earlier is null ? null : ShortcutList.TextOf(earlier.Value);
        run.Out.Line(
            $"{Paint.Bold(name)} = {Paint.OneLine(text)}{(was is null || was == text ? "" : Paint.Dim($"  (was: {Paint.OneLine(was)})"))}"
        );
        return edit.Finish();
    }
}
