using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Import;
using Hearth.Shells.Inspection;
using Hearth.Shells.Packs;
using Hearth.Shells.Scripts;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

/// <param name="Force">Adds it even if it hides a command or another kind of shortcut.</param>
public sealed record AddShortcutRequest(string Name, bool Force = false, string? About = null);

/// <summary>Adds or changes an alias, or a name for a folder.</summary>
public static class AddShortcutWorkflow
{
    /// <param name="words">The body as one word, or word by word.</param>
    public static Summary Alias(Session session, AddShortcutRequest request, string[] words, bool isFunction) =>
        Add(session, request, isFunction ? "functions" : "aliases", BodyOf(session, words));

    /// <param name="folder">Null for the working folder.</param>
    public static Summary Folder(Session session, AddShortcutRequest request, string? folder) =>
        Add(session, request, "dirs", FolderOf(session, folder));

    private static string BodyOf(Session session, string[] words)
    {
        var body = words is [var whole] ? whole : string.Join(' ', words.Select(Quoting.Posix));
        if (string.IsNullOrWhiteSpace(body))
            throw HearthException.Invalid("the body is empty");
        if (ShellKeys.BodyProblem(body) is { } excess)
            throw HearthException.Invalid(excess);
        return Dialect.BodyProblem(body) is { } problem
            ? throw HearthException.Invalid($"the body is not valid shell: {problem}")
            : HomePaths.Abbreviate(body, session.Places.Home);
    }

    private static string FolderOf(Session session, string? named)
    {
        // One that starts with a variable is meant to be kept as typed.
        if (named is ['$', ..] typed)
            return typed;
        var folder = session.PathFrom(named ?? ".");
        if (!FileSystem.IsFolder(folder))
            throw HearthException.Invalid($"{session.Show(folder)} is not a folder");
        var home = FileSystem.Resolve(session.Places.Home);
        var text = session.Places.Abbreviate(
            folder.IsWithin(home) ? session.Places.Home / folder.RelativeTo(home) : folder
        );
        return text.Split('$')
            .Skip(1)
            .Any(rest => rest is ['{' or '_', ..] || char.IsAsciiLetter(rest.FirstOrDefault()))
            ? throw HearthException.Invalid(
                $"the $ in {session.Show(folder)} would be read as a variable",
                hint: $"add an alias instead: cd {Quoting.Posix(folder.Value)}"
            )
            : text;
    }

    private static Summary Add(Session session, AddShortcutRequest request, string section, string text)
    {
        var name = request.Name;
        if (KnownShells.Bash.NameProblem(name) is { } problem)
            throw HearthException.Invalid($"'{Words.OneLine(name)}' cannot be a shortcut: {problem}");

        using var edit = new ShortcutEdit(session);
        var earlier = edit.Find(section, name) is { IsRemoved: false } found ? found : null;
        var (otherSection, rival) = ShortcutEdit
            .Sections.Where(other => other != section)
            .Select(other => (other, edit.Find(other, name)))
            .FirstOrDefault(each => each.Item2 is { IsRemoved: false } entry && !Pack.IsBuiltIn(entry.At));
        if (!request.Force)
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
            request.About is { } about
                ? TableNode.Of((section == "dirs" ? "path" : "run", value), ("about", new ScalarNode(about)))
                : value
        );
        var was = earlier is null ? null : ShortcutList.TextOf(earlier.Value);
        session.Say(
            $"{name} = {Words.OneLine(text)}",
            name,
            was is null || was == text ? "" : $"  (was: {Words.OneLine(was)})"
        );
        Warn(session, name, section == "dirs" ? "" : text);
        return edit.Finish();
    }

    private static void Warn(Session session, string name, string body)
    {
        if (Destructive.In(body) is { } what)
            session.Warn($"'{name}' is destructive, and will not ask: {what}", "'hearth undo' takes it back");
        foreach (var file in StartupSearch.Of(session.Machine).DistinctBy(file => file.Path))
        {
            foreach (var (_, line) in new RcFile(file.Script).Names.Where(each => each.Name == name).Take(1))
                session.Notice(
                    new(
                        Severity.Warning,
                        $"'{name}' is defined here too; hearth's wins if its block stands below",
                        new(file.Path.Value, line),
                        "take that line out, or 'hearth undo' keeps yours"
                    )
                );
        }
    }
}
