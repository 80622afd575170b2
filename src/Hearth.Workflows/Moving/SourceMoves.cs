using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Planning;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Workflows.Sources;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Moving;

/// <summary>Makes the repository follow targets that have been moved in home.</summary>
public static class SourceMoves
{
    /// <summary>Why a target's source cannot follow it, if it cannot.</summary>
    public static string? Obstacle(
        Workspace workspace,
        Configuration configuration,
        FileEntry entry,
        AbsPath to,
        params (AbsPath From, AbsPath To)[] folders
    ) =>
        entry.Repository != workspace.Root
            ? $"it comes from {workspace.Session.Show(entry.Repository)}, which others may share"
        : entry.Placement is Placement.Block or Placement.Keys ? "hearth owns only a part of it"
        : configuration.Files.Any(other => other.Target == to) ? $"{workspace.Session.Show(to)} is managed already"
        : workspace.Session.Places.IsPersonal(to) != workspace.Session.Places.IsPersonal(entry.Target)
            ? "one place is in your home and the other is not"
        : SourceFor(configuration, entry, to, folders) is not { } source ? "its layout has no place for the new name"
        : source != entry.Source && FileSystem.Exists(source) && !SameFile.Is(source, entry.Source)
            ? $"{workspace.Session.Show(source)} exists already"
        : null;

    /// <param name="folder">The folder that moved as a whole, if it is known to have.</param>
    public static void Follow(
        CommandTransaction transaction,
        Workspace workspace,
        Configuration configuration,
        IReadOnlyList<(FileEntry Entry, AbsPath To)> moves,
        (AbsPath From, AbsPath To)? folder = null
    )
    {
        var (edits, options, manifest) = (
            new Edits(transaction.Store),
            new ConfigChanges(configuration),
            transaction.Store.ReadManifest()
        );
        List<(AbsPath From, AbsPath To)> folders = folder is { } whole ? [whole] : [.. FoldersOf(moves)];
        var sources = moves
            .Select(move =>
                (move.Entry, move.To, Source: SourceFor(configuration, move.Entry, move.To, folders)!.Value)
            )
            .ToList();
        foreach (var (entry, to, source) in sources)
        {
            if (source != entry.Source)
                edits.Copy(entry.Source, source).Delete(entry.Source, tidyUpTo: entry.Repository);
            options.Move(entry.Target, to);
            if (manifest.GetValueOrDefault(FileSystem.Resolve(entry.Target.Parent) / entry.Target.Name) is { } known)
                HandOver(edits, known, entry, to, source);
        }
        foreach (var (from, to) in folders)
        {
            options.Retrack(from, to);
            if (!moves.Any(move => move.Entry.Target == from))
                options.Move(from, to);
        }
        options.WriteTo(edits);
        edits.Follow(configuration, workspace.Root, new() { Moved = sources, MovedFolders = folders });
        ReleasedFiles.Change(edits, workspace, [], moves.Select(move => move.To));
        transaction.Offer(edits.ToPlan());
        InstallerGaps.Fill(transaction, workspace, configuration, [.. sources.Select(move => (move.To, move.Source))]);
        InstallerGaps.WarnOfStaleLines(workspace.Session, configuration);
    }

    private static void HandOver(Edits edits, ManifestEntry known, FileEntry entry, AbsPath to, AbsPath source)
    {
        var isLinked = known.Written.IsLink && entry.Placement == Placement.Link;
        if (isLinked && FileSystem.Status(to).IsLink)
            edits.Link(to, source.Value);
        edits.Remember(entry.Target, _ => known.Vacated());
        edits.Remember(to, _ =>
            known with
            {
                Written = isLinked ? PathState.Link(source.Value) : known.Written,
                Source = known.Source is null ? null : source,
                Original = null,
            }
        );
    }

    /// <summary>The folders that are gone, each with the one that its files are in now.</summary>
    private static IEnumerable<(AbsPath From, AbsPath To)> FoldersOf(
        IEnumerable<(FileEntry Entry, AbsPath To)> moves
    ) =>
        moves
            .SelectMany(move =>
                move.Entry.Target.Ancestors().Zip(move.To.Ancestors()).TakeWhile(pair => !FileSystem.Exists(pair.First))
            )
            .DistinctBy(pair => pair.First);

    // A source stays in its topic, profile or host, and keeps what its name says of how it is stored.
    private static AbsPath? SourceFor(
        Configuration configuration,
        FileEntry entry,
        AbsPath to,
        IReadOnlyList<(AbsPath, AbsPath)> folders
    )
    {
        var places = configuration.Machine.Places;
        var hasOwnEntry = FileKeys
            .Read(configuration.Root, configuration.Machine)
            .Any(option => option.Source is not null && places.Target(option.Target ?? option.Key) == entry.Target);
        if (
            !hasOwnEntry && configuration.Repositories.First(each => each.Root == entry.Repository).Writer is { } writer
        )
            return writer.SourceFor(configuration, new(to, entry.Topic) { Old = entry, MovedFolders = folders });
        if (hasOwnEntry || entry.Placement is Placement.Folder or Placement.Absent)
            return entry.Source;
        var (old, moved) = (places.Portable(entry.Target).TrimStart('~'), places.Portable(to).TrimStart('~'));
        var ending = entry.Source.Name.StartsWith(entry.Target.Name, StringComparison.Ordinal)
            ? entry.Source.Name[entry.Target.Name.Length..]
            : null;
        var path = "/" + entry.Source.RelativeTo(entry.Repository);
        return ending is not null && path.EndsWith(old + ending, StringComparison.Ordinal)
                ? entry.Repository / (path[..^(old + ending).Length] + moved + ending).TrimStart('/')
            : ending is not null && to.Parent == entry.Target.Parent ? entry.Source.Parent / (to.Name + ending)
            : entry is { IsTemplate: false, IsEncrypted: false, IsExecutable: null or false }
                ? configuration.Repositories.First(each => each.Root == entry.Repository).PlaceFor(to, entry.Topic)
            : null;
    }
}
