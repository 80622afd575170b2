using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Sources;

/// <summary>What the commands that work on single targets share.</summary>
public static class Targets
{
    /// <summary>The entries at or below a path, which may name targets or their sources.</summary>
    public static List<FileEntry> Named(Configuration configuration, AbsPath path) =>
        [.. configuration.Files.Where(entry => entry.Target.IsWithin(path) || entry.Source.IsWithin(path))];

    public static List<FileEntry> Required(Session session, Configuration configuration, AbsPath path) =>
        Named(configuration, path) is { Count: > 0 } entries ? entries
        : configuration.Files.FirstOrDefault(entry => path.IsBelow(entry.Target)) is { } folder
            ? throw HearthException.Invalid(
                $"{session.Show(path)} is part of {session.Show(folder.Target)}, which is linked whole",
                hint: "name that folder"
            )
        : throw HearthException.Invalid(
            $"hearth does not manage {session.Show(path)}",
            hint: "'hearth list' shows what it does"
        );

    /// <summary>The sources of these entries that lie in their repository, and that no other entry uses.</summary>
    public static IEnumerable<AbsPath> SourcesOnlyOf(Configuration configuration, List<FileEntry> entries)
    {
        if (entries.Count == 0)
            return [];
        var others = configuration.Files.Except(entries).Where(HasSource).Select(entry => entry.Source).ToHashSet();
        var above = others.SelectMany(source => source.Ancestors()).ToHashSet();
        return entries
            .Where(HasSource)
            .Select(entry => entry.Source)
            .Where(source => !above.Contains(source) && !source.Ancestors().Prepend(source).Any(others.Contains));

        static bool HasSource(FileEntry entry) =>
            entry.Placement is not (Placement.Folder or Placement.Absent) && entry.Source.IsBelow(entry.Repository);
    }

    /// <summary>Options for an apply of some files, and of nothing else.</summary>
    public static ApplyOptions Only(Func<AbsPath, bool> isWanted) =>
        new()
        {
            NoPackages = true,
            NoScripts = true,
            Limit = (target, kind) => kind is Kind.File or Kind.System && isWanted(target),
        };

    /// <summary>The repository that new files go to.</summary>
    public static Repository Destination(Workspace workspace, Configuration configuration) =>
        configuration.Repositories.FirstOrDefault(repository => repository.Root == workspace.Root)
        ?? new(workspace.Root, "hearth", "", workspace.Root / "hearth.toml");
}
