using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Import;
using Hearth.Shells.Inspection;
using Hearth.Shells.Packs;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

/// <param name="Dirs">The files are maps of folders.</param>
public sealed record ImportRequest(
    IReadOnlyList<string> Files,
    bool Dirs = false,
    bool Force = false,
    string? Language = null
);

public sealed record ShortcutPassedOver(AbsPath File, PassedOver Passed) : WorkflowEvent;

public sealed record ShortcutsImported(IReadOnlyList<string> Names, int PassedOver) : WorkflowEvent;

/// <summary>Takes the aliases out of files, without running them.</summary>
public static class ImportWorkflow
{
    /// <summary>More than this would bury the rest of the configuration, and get a file of their own.</summary>
    private const int MostInline = 100;
    private const int LargestFile = 64 << 20;

    public static Summary Run(Session session, ImportRequest request)
    {
        var section = request.Dirs ? "dirs" : "aliases";
        var files = request
            .Files.Select(session.PathFrom)
            .Select(path => (Path: path, Content: Read(session, request, path)))
            .ToList();
        using var edit = new ShortcutEdit(session);
        var taken = new OrderedDictionary<string, Node>();
        var passedOver = 0;
        void Pass(AbsPath path, PassedOver passed)
        {
            passedOver++;
            session.Report(new ShortcutPassedOver(path, passed));
        }

        foreach (var (path, content) in files)
        {
            content.Passed.ForEach(passed => Pass(path, passed));
            foreach (var found in content.Aliases)
            {
                var alias = found with { Body = Portable(session, request, found) };
                var present =
                    edit.Find(section, alias.Name) is { } entry && !Pack.IsBuiltIn(entry.At) && edit.IsOwn(entry)
                        ? entry.Value
                        : null;
                if (present?.SameAs(alias.Value) == true)
                    continue;
                if (present is not null && !request.Force)
                    Pass(
                        path,
                        new(alias.Name, "you already have it with another meaning; --force replaces that", alias.Line)
                    );
                else
                    taken[alias.Name] = alias.Value;
            }
        }

        if (!request.Dirs)
            WarnOfLostCommands(session, edit, taken, [.. files.SelectMany(file => file.Content.Names)]);
        Store(edit, section, taken);
        session.Say(
            $"{(session.DryRun ? "Would import" : "Imported")} {Words.Count(taken.Count, "shortcut")}; passed over {passedOver:N0}."
        );
        session.Report(new ShortcutsImported(taken.Keys, passedOver));
        return edit.Finish();
    }

    private static RcFile Read(Session session, ImportRequest request, AbsPath path)
    {
        if (request.Dirs || (Documents.SyntaxOf(path.Name) is not null && request.Language is null))
            return RcFile.FromMap(Documents.Read(path, Documents.SyntaxOf(path.Name) ?? Syntax.Yaml));
        if (FileSystem.Follow(path) is not { IsFile: true, Size: <= LargestFile })
            throw HearthException.Invalid(
                $"{session.Show(path)} is {(FileSystem.IsFile(path) ? "too large" : "not a file")}"
            );
        var text = FileSystem.TryReadText(path)!;
        return text.Contains('\0')
            ? throw HearthException.Invalid($"{session.Show(path)} is not a text file")
            : RcFile.Read(path.Name, text, request.Language);
    }

    private static string Portable(Session session, ImportRequest request, FoundAlias alias) =>
        request.Dirs
            ? (Path.IsPathRooted(alias.Body) ? session.Places.Abbreviate(AbsPath.From(alias.Body)) : alias.Body)
        : alias.Shell is null ? HomePaths.Abbreviate(alias.Body, session.Places.Home)
        : alias.Body;

    /// <summary>An rc file often guards <c>alias ls=eza</c> with an <c>if</c>, which does not come along.</summary>
    private static void WarnOfLostCommands(
        Session session,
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
                session.Warn(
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
