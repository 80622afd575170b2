using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Applying;
using Hearth.Workflows.KeptInPlace;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Removing;

/// <param name="Delete">The files go too, here and on the other machines.</param>
public sealed record RemoveRequest(IReadOnlyList<string> Paths, bool Delete = false);

/// <summary>Stops managing files, and leaves real ones behind.</summary>
public static class RemoveWorkflow
{
    public static Summary Run(Session session, RemoveRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var paths = request.Paths.Select(session.TargetFrom).ToList();
        using var transaction = new CommandTransaction(session, workspace.Store);
        if (workspace.InPlace is not null)
        {
            if (
                request.Delete
                && !session.DryRun
                && !session.Ask.Confirm($"Delete {Words.List(paths.Select(session.Show), most: 3)} on every machine?")
            )
                return transaction.Declined();
            InPlace.Remove(transaction, workspace, paths, request.Delete);
            return transaction.Finish();
        }

        var configuration = workspace.Load();
        var entries = paths.SelectMany(path => Targets.Required(session, configuration, path)).Distinct().ToList();
        if (entries.Find(entry => entry.Repository != workspace.Root) is { } shared)
        {
            throw HearthException.Invalid(
                $"{session.Show(shared.Target)} comes from {session.Show(shared.Repository)}, which others may share",
                hint: $"pass --repo to remove it there, or leave it out here with files.\"{session.Places.Portable(shared.Target)}\" = false"
            );
        }

        var question = request.Delete
            ? $"Delete {Words.Count(entries.Count, "file")} on every machine?"
            : $"Stop managing {Words.Count(entries.Count, "file")}?";
        if (!Remove(transaction, workspace, configuration, entries, request.Delete, question))
            return transaction.Declined();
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

    /// <returns>False if there is a question and the user declines.</returns>
    public static bool Remove(
        CommandTransaction transaction,
        Workspace workspace,
        Configuration configuration,
        List<FileEntry> entries,
        bool delete,
        string? question = null
    )
    {
        // Home comes first, so that no link is ever left without its source.
        var (session, home, files) = (
            workspace.Session,
            new Edits(transaction.Store),
            new FileResources(configuration)
        );
        var isPart = entries.ToLookup(entry => entry.Placement is Placement.Block or Placement.Keys);
        foreach (var entry in delete ? [] : entries)
            LeaveBehind(home, entry, files);
        foreach (var entry in delete ? isPart[false].Where(entry => entry.Placement != Placement.Folder) : [])
            Delete(home, entry, session.Places);
        var plan = home.ToPlan();
        transaction.Show(plan);
        transaction.Show(Sources(workspace, configuration, entries, delete));
        if (question is not null && !session.DryRun && !session.Ask.Confirm(question))
            return false;
        transaction.Run(plan);
        if (plan.Steps.Any(step => step.Verb == Verb.Skip))
            return true;
        transaction.Run(Sources(workspace, configuration, entries, delete));
        InstallerGaps.WarnOfStaleLines(session, configuration);
        if (
            delete
            && isPart[true].Select(entry => entry.Target).ToHashSet() is { Count: > 0 } shared
            && !session.DryRun
        )
            PlanRunner.Run(
                transaction,
                DesiredState.LoadAfter(transaction, workspace, Targets.Only(shared.Contains)),
                ask: false
            );
        return true;
    }

    // Below a folder that is a link into the repository, the target is its source, and goes with that.
    private static void Delete(Edits edits, FileEntry entry, Places places)
    {
        if (!SameFile.LeadsInto(entry.Target.Parent, entry.Repository))
            edits.Delete(entry.Target, tidyUpTo: entry.Target.Ancestors().First(folder => !places.IsAppFolder(folder)));
        edits.Remember(entry.Target, known => known?.Vacated());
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

    private static Plan Sources(Workspace workspace, Configuration configuration, List<FileEntry> entries, bool delete)
    {
        var (edits, options) = (new Edits(workspace.Store), new ConfigChanges(configuration));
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
        foreach (
            var folder in configuration.Tracked.Where(folder =>
                !stillUsed.Contains(folder) && entries.Exists(entry => entry.Target.IsWithin(folder))
            )
        )
            options.Retrack(folder, null);
        options.WriteTo(edits);
        edits.Follow(configuration, workspace.Root, new() { Removed = entries, LeavesFiles = !delete });
        // Without git no other machine will hear of it, and only a tracked folder would take the file in again.
        var released = entries.Where(entry =>
            !delete
            && (
                workspace.Git.IsRepository
                || configuration.Tracked.Any(folder => stillUsed.Contains(folder) && entry.Target.IsWithin(folder))
            )
        );
        ReleasedFiles.Change(
            edits,
            workspace,
            released.Select(entry =>
                (
                    entry.Target,
                    FileSystem.Follow(FileSystem.Follow(entry.Target).Exists ? entry.Target : entry.Source).Mode
                )
            ),
            []
        );
        return edits.ToPlan();

        static IEnumerable<AbsPath> WithAncestors(AbsPath path) => path.Ancestors().Prepend(path);
    }
}
