using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Removing;

public sealed record RemoveRequest(IReadOnlyList<string> Paths);

/// <summary>Stops managing files, and leaves real ones behind.</summary>
public static class RemoveWorkflow
{
    public static Summary Run(Session session, RemoveRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var paths = request.Paths.Select(session.TargetFrom).ToList();
        using var transaction = new CommandTransaction(session, workspace.Store);
        if (workspace.InPlace is not null)
            return InPlace.Remove(transaction, workspace, paths);

        var configuration = workspace.Load();
        var entries = paths.SelectMany(path => Targets.Required(session, configuration, path)).Distinct().ToList();
        if (entries.Find(entry => entry.Repository != workspace.Root) is { } shared)
        {
            throw HearthException.Invalid(
                $"{session.Show(shared.Target)} comes from {session.Show(shared.Repository)}, which others may share",
                hint: $"pass --repo to remove it there, or leave it out here with files.\"{session.Places.Portable(shared.Target)}\" = false"
            );
        }

        // The real files come first, so that no link is ever left without its source.
        var (home, files) = (new Edits(transaction.Store), new FileResources(configuration));
        entries.ForEach(entry => LeaveBehind(home, entry, files));
        var plan = home.ToPlan();
        transaction.Show(plan);
        transaction.Show(Sources(transaction.Store, configuration, entries));
        if (!session.DryRun && !session.Ask.Confirm($"Stop managing {Words.Count(entries.Count, "file")}?"))
            return transaction.Declined();
        transaction.Run(plan);
        if (transaction.Counts.Skipped == 0)
            transaction.Run(Sources(transaction.Store, configuration, entries));
        foreach (
            var other in session.DryRun
                ? []
                : workspace.Load().Files.Where(entry => entries.Exists(gone => gone.Target == entry.Target))
        )
            session.Warn(
                $"{session.Show(other.Source)} also provides {session.Show(other.Target)}, and the next apply uses it"
            );
        return transaction.Finish();
    }

    private static void LeaveBehind(Edits edits, FileEntry entry, FileResources files)
    {
        if (entry.Placement is Placement.Block or Placement.Keys)
        {
            var id = PartFormats.IdOf(entry);
            edits.Remember(FileSystem.Resolve(entry.Target), managed =>
                managed?.Parts.Where(part => part.Id != id).ToList() is [_, ..] rest
                    ? managed with
                    {
                        Parts = rest,
                    }
                    : null
            );
            return;
        }
        var source = FileSystem.Resolve(entry.Source);
        var isMissing = !FileSystem.Exists(entry.Target);
        if (SameFile.LeadsTo(entry.Target, source) || (isMissing && entry.Placement == Placement.Link))
        {
            if (FileSystem.Exists(source))
                edits.Copy(source, entry.Target);
        }
        else if (isMissing && files.Build(entry) is var resource)
        {
            if (resource is HeldResource held)
                throw HearthException.NeedsUser($"no real file can be left at {entry.Target}: {held.Reason}");
            if (resource is FileResource file)
                edits.Replace(
                    entry.Target,
                    file.Content,
                    file.Mode
                        ?? FileModes.WithExecutable(
                            file.IsSecret ? FileModes.PrivateFile : FileModes.NewFile,
                            file.IsExecutable
                        ),
                    file.IsSecret
                );
        }
        edits.Remember(entry.Target, _ => null);
    }

    private static Plan Sources(StateStore store, Configuration configuration, List<FileEntry> entries)
    {
        var (edits, options) = (new Edits(store), new ConfigChanges(configuration));
        var stillUsed = configuration
            .Files.Except(entries)
            .SelectMany(entry => WithAncestors(entry.Target))
            .ToHashSet();
        foreach (var source in Targets.SourcesOnlyOf(configuration, entries))
            edits.Delete(source, tidyUpTo: entries[0].Repository);
        // A folder's entry goes with its last file, or its source would be missing.
        foreach (
            var target in entries
                .SelectMany(entry => WithAncestors(entry.Target))
                .Distinct()
                .Where(target => !stillUsed.Contains(target))
        )
            options.Remove(target);
        options.WriteTo(edits);
        return edits.ToPlan();

        static IEnumerable<AbsPath> WithAncestors(AbsPath path) => path.Ancestors().Prepend(path);
    }
}
