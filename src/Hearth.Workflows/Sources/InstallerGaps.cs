using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Sources;

/// <summary>hearth edits nobody's installer. What that lacks after a change goes into <c>hearth.toml</c>, and the user is told.</summary>
public static class InstallerGaps
{
    /// <summary>For sources that have just been written: names those that no evidence gives their target.</summary>
    public static void Fill(
        CommandTransaction transaction,
        Workspace workspace,
        Configuration before,
        IReadOnlyList<(AbsPath Target, AbsPath Source)> written
    )
    {
        var session = workspace.Session;
        if (session.DryRun || written.Count == 0 || !Targets.Destination(workspace, before).IsPlain)
            return;
        var configuration = workspace.Load();
        var (repository, ignore) = (
            Targets.Destination(workspace, configuration),
            new IgnoreList(configuration.Root.Texts("ignore"))
        );
        var placed = configuration
            .Files.Except(repository.Guesses)
            .Select(entry => (entry.Target, entry.Source))
            .ToHashSet();
        var (options, edits) = (new ConfigChanges(configuration), new Edits(transaction.Store));
        var unplaced = written.Where(each =>
            !placed.Contains(each) && !ignore.Covers(each.Target, isFolder: false, session.Places)
        );
        foreach (var (target, source) in unplaced)
        {
            options.SetSource(repository, session.Places.Portable(target), source.RelativeTo(repository.Root));
            var strays = configuration.Files.Where(entry =>
                entry.Source == source && entry.Target != target && !before.Files.Contains(entry)
            );
            foreach (var stray in strays)
                options.Set(repository, ["files", session.Places.Portable(stray.Target)], ScalarNode.Of(false));
        }
        options.WriteTo(edits);
        transaction.Offer(edits.ToPlan());
        bool IsInstalled(AbsPath source) => repository.Installers.Any(placing => source.IsWithin(placing.Source));
        var missed = written.Where(each => !IsInstalled(each.Source) || !placed.Contains(each)).ToList();
        if (missed.Count > 0 && repository.Installers is [var first, ..])
            session.Warn(
                $"{session.Show(AbsPath.From(first.At.File))} does not place {Words.List(missed.Select(each => session.Show(each.Target)), most: 3)}",
                "hearth does; add it there if you still use that installer"
            );
    }

    /// <summary>For sources that have just gone: warns of the lines that still name them.</summary>
    public static void WarnOfStaleLines(Session session, Configuration before)
    {
        var stale = before
            .Repositories.SelectMany(repository => repository.Installers)
            .Where(placing => !session.DryRun && !FileSystem.Exists(placing.Source));
        foreach (var (source, at) in stale)
        {
            if (FileSystem.TryReadText(AbsPath.From(at.File))?.Contains(source.Name, StringComparison.Ordinal) == true)
                session.Notice(
                    new(
                        Severity.Warning,
                        $"this still places {source.Name}, which is gone",
                        at,
                        "change it if you still use that installer"
                    )
                );
        }
    }
}
