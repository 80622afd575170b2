using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Engine.Resources;
using Hearth.Host;

namespace Hearth.Cli.Commands.Files;

/// <summary>What the commands that work on single targets share.</summary>
internal static class Targets
{
    /// <summary>The entries at or below a path, which may name targets or their sources.</summary>
    public static List<FileEntry> Named(Configuration configuration, AbsPath path) =>
        [.. configuration.Files.Where(entry => entry.Target.IsWithin(path) || entry.Source.IsWithin(path))];

    public static List<FileEntry> Required(Run run, Configuration configuration, AbsPath path) =>
        Named(configuration, path) is { Count: > 0 } entries ? entries
        : configuration.Files.FirstOrDefault(entry => path.IsBelow(entry.Target)) is { } folder
            ? throw HearthException.Invalid(
                $"{run.Show(path)} is part of {run.Show(folder.Target)}, which is linked whole",
                hint: "name that folder"
            )
        : throw HearthException.Invalid(
            $"hearth does not manage {run.Show(path)}",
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

    /// <summary>Applies just these targets, whose live content the repository has taken in.</summary>
    public static void Refresh(CommandTransaction transaction, Workspace workspace, IEnumerable<AbsPath> targets)
    {
        var wanted = targets.ToHashSet();
        if (wanted.Count == 0 || workspace.Run.DryRun)
            return;
        var desired = DesiredState.LoadAfter(
            transaction,
            workspace,
            Only(target => wanted.Contains(target)) with
            {
                Overwrite = true,
                IsTakenIn = true,
            }
        );
        ApplyFlow.Run(transaction, desired with { Notices = [] }, ask: false);
        LastApplied.WriteIfNone(workspace);
        foreach (var target in wanted.Except(desired.Resources.Select(resource => resource.Target)))
            transaction.Tell([
                new(
                    Severity.Skipped,
                    $"{workspace.Run.Show(target)} is in the repository, but is not applied here",
                    Hint: "an ignore pattern, a condition or a skipped topic leaves it out"
                ),
            ]);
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
        configuration.Repositories.First(repository => repository.Root == workspace.Root);
}
