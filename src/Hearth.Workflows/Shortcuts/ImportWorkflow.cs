using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Shells.Import;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Shortcuts;

/// <param name="Dirs">The files are maps of folders.</param>
public sealed record ImportRequest(
    IReadOnlyList<string> Files,
    bool Dirs = false,
    bool Force = false,
    string? Language = null
)
{
    /// <summary>Also take what is imported out of the files.</summary>
    public bool Move { get; init; }

    /// <summary>The files are maps of gh's aliases.</summary>
    public bool Gh { get; init; }
}

public sealed record ShortcutPassedOver(AbsPath File, PassedOver Passed) : WorkflowEvent;

public sealed record ShortcutsImported(IReadOnlyList<string> Names, int PassedOver) : WorkflowEvent;

/// <summary>Takes the aliases, functions, exports and changes to PATH out of files, without running them.</summary>
public static class ImportWorkflow
{
    public static Summary Run(Session session, ImportRequest request)
    {
        if (request is { Dirs: true, Gh: true })
            throw HearthException.Invalid("--dirs does not go with --gh");
        var workspace = Workspace.Find(session).Require();
        using var transaction = new CommandTransaction(session, workspace.Store);
        Import(transaction, workspace, request);
        return transaction.Finish();
    }

    /// <summary>Imports, and applies the shells' code, within a transaction that the caller finishes.</summary>
    public static void Import(CommandTransaction transaction, Workspace workspace, ImportRequest request)
    {
        var session = workspace.Session;
        var managed = request.Move ? workspace.Load().Files : [];
        var sources = request
            .Files.Select(session.TargetFrom)
            .DistinctBy(FileSystem.Resolve)
            .Select(path => new ImportSource(session, request, path, managed))
            .ToList();

        using var edit = new ShortcutEdit(workspace, transaction);
        var entries = new ImportedEntries(edit, request.Force);
        sources.ForEach(entries.Take);
        foreach (var source in sources)
        {
            foreach (var passed in source.Passed.OrderBy(passed => passed.Line))
                session.Report(new ShortcutPassedOver(source.Path, passed));
        }
        Warn(session, edit, entries.Taken, sources);
        entries.Store();
        if (request.Move)
            new ImportMove(session, edit).Plan(sources);

        var passedOver = sources.Sum(source => source.Passed.Count);
        session.Say(
            $"{(session.DryRun ? "Would import" : "Imported")} {Count(entries.Taken)}; passed over {passedOver:N0}."
        );
        session.Report(new ShortcutsImported([.. entries.Taken.Select(item => item.Name)], passedOver));
        edit.Write([.. sources.Where(source => source.Edited != source.Path).Select(source => source.Path)]);
    }

    private static string Count(List<Imported> taken)
    {
        var (variables, folders, gh) = (
            taken.Count(item => item.Section == ImportSections.Env),
            taken.Count(item => item.IsFolderOfPath),
            taken.Count(item => item.Section == ImportSections.Gh)
        );
        string[] counts =
        [
            Words.Count(taken.Count - variables - folders - gh, "shortcut"),
            Words.Count(variables, "variable"),
            Words.Count(folders, "folder") + " for PATH",
            Words.Count(gh, "gh alias", "gh aliases"),
        ];
        return Words.List(counts.Where(count => count[0] != '0').DefaultIfEmpty(counts[0]));
    }

    private static void Warn(Session session, ShortcutEdit edit, List<Imported> taken, List<ImportSource> sources)
    {
        var defined = sources
            .SelectMany(source => source.Rc?.Names.Select(each => each.Name) ?? source.Items.Select(item => item.Name))
            .ToHashSet();
        foreach (var (_, name, value, _) in taken.Where(item => item.Section == ImportSections.Aliases))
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
        foreach (var source in sources)
        {
            var overtaking = source
                .Items.Intersect(taken)
                .Where(item => item.Section == ImportSections.Prepend && item.Line < source.Rc!.LastOtherChangeToPath)
                .ToList();
            if (overtaking.Count > 0)
                session.Notice(
                    new(
                        Severity.Warning,
                        $"{Words.List(overtaking.Select(item => item.Name), most: 3)} will come before any folder that this line puts on PATH",
                        new(source.Path.Value, source.Rc!.LastOtherChangeToPath!.Value),
                        "if that hides a program, move the folder from path.prepend to path.append"
                    )
                );
        }
    }
}
