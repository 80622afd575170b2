using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Layouts.Targets;

/// <summary>Which entry has each target. A higher rank wins, and a tie is an error that names both.</summary>
internal sealed class Claims(Places places)
{
    /// <summary>The rank of a layout's wish for a bare folder or for nothing. It yields to any file, and clashes with none.</summary>
    public const int Weakest = -1;

    private readonly Dictionary<string, (FileEntry Entry, int Rank)> byTarget = [];

    public IEnumerable<FileEntry> Entries => byTarget.Values.Select(claim => claim.Entry);

    public int Count => byTarget.Count;

    public void Add(FileEntry entry, int rank)
    {
        if (byTarget.TryAdd(entry.Target.Value, (entry, rank)))
        {
            if (byTarget.Count > Limits.Files)
                throw HearthException.Invalid(
                    $"too many files: the limit is {Limits.Files:N0}",
                    new(entry.Repository.Value)
                );
            return;
        }
        var other = byTarget[entry.Target.Value];
        if (other.Rank == rank && rank != Weakest && other.Entry.Source != entry.Source)
            throw Clash($"both claim {places.Abbreviate(entry.Target)}", other.Entry, entry);
        if (other.Rank <= rank)
            byTarget[entry.Target.Value] = (entry, rank);
    }

    /// <summary>Changes each entry, and drops those that become null.</summary>
    public void Change(Func<FileEntry, FileEntry?> change)
    {
        foreach (var (target, (entry, rank)) in byTarget)
        {
            if (change(entry) is not { } changed)
                byTarget.Remove(target);
            else if (!ReferenceEquals(changed, entry))
                byTarget[target] = (changed, rank);
        }
    }

    /// <summary>Removes and returns the claim on a target, or else those below it.</summary>
    public List<(FileEntry Entry, int Rank)> Take(AbsPath target)
    {
        if (byTarget.Remove(target.Value, out var exact))
            return [exact];
        var below = byTarget.Values.Where(claim => claim.Entry.Target.IsBelow(target)).ToList();
        foreach (var claim in below)
            byTarget.Remove(claim.Entry.Target.Value);
        return below;
    }

    /// <summary>Settles targets that lie inside another entry's target.</summary>
    /// <param name="unfold">The files of a folder that was to be linked whole.</param>
    public void Untangle(Func<FileEntry, IEnumerable<FileEntry>> unfold)
    {
        for (var nested = Nested(); nested.Count > 0; nested = Nested())
        {
            foreach (var (outerTarget, innerTarget) in nested)
            {
                if (
                    byTarget.TryGetValue(outerTarget, out var outer) && byTarget.TryGetValue(innerTarget, out var inner)
                )
                    Settle(outer, inner, unfold);
            }
        }
    }

    private void Settle(
        (FileEntry Entry, int Rank) outer,
        (FileEntry Entry, int Rank) inner,
        Func<FileEntry, IEnumerable<FileEntry>> unfold
    )
    {
        var (folder, file) = (outer.Entry, inner.Entry);
        if (folder.Placement == Placement.Absent || file.Placement == Placement.Absent)
            byTarget.Remove((folder.Placement == Placement.Absent ? folder : file).Target.Value);
        else if (folder.Held is not null)
            byTarget.Remove(folder.Target.Value);
        else if (folder.Placement == Placement.Link && FileSystem.IsFolder(folder.Source))
        {
            var isAlreadyThere =
                file.Placement == Placement.Link
                && file.Source == folder.Source / file.Target.RelativeTo(folder.Target);
            byTarget.Remove((isAlreadyThere ? file : folder).Target.Value);
            foreach (var part in isAlreadyThere ? [] : unfold(folder))
            {
                if (!byTarget.TryGetValue(part.Target.Value, out var other) || other.Rank < outer.Rank)
                    Add(part, outer.Rank);
            }
        }
        else if (outer.Rank == inner.Rank)
            throw Clash($"disagree on whether {places.Abbreviate(folder.Target)} is a file or a folder", folder, file);
        else
            byTarget.Remove((outer.Rank > inner.Rank ? file : folder).Target.Value);
    }

    private List<(string Outer, string Inner)> Nested()
    {
        var nested = new List<(string, string)>();
        var lookup = byTarget.GetAlternateLookup<ReadOnlySpan<char>>();
        // Files come folder by folder, so most share the answer of the one before.
        ReadOnlySpan<char> lastFolder = default;
        string? outer = null;
        foreach (var target in byTarget.Keys)
        {
            var folder = Path.GetDirectoryName(target.AsSpan());
            if (!folder.SequenceEqual(lastFolder))
            {
                lastFolder = folder;
                for (outer = null; !folder.IsEmpty; folder = Path.GetDirectoryName(folder))
                {
                    if (lookup.TryGetValue(folder, out var claim) && claim.Entry.Placement != Placement.Folder)
                        outer = claim.Entry.Target.Value;
                }
            }
            if (outer is not null)
                nested.Add((outer, target));
        }
        return nested;
    }

    private static HearthException Clash(string what, FileEntry one, FileEntry other) =>
        HearthException.Invalid(
            $"{one.Source.RelativeTo(one.Repository)} and {other.Source.RelativeTo(other.Repository)} {what}",
            hint: one.Topic == other.Topic
                ? "remove one of them"
                : $"remove one, or give the topics '{one.Topic}' and '{other.Topic}' a 'when' under [topics]"
        );
}
