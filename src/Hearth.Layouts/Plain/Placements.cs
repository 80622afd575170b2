using Hearth.Config.Model;
using Hearth.Host;

namespace Hearth.Layouts.Plain;

/// <summary>The entries that have been accepted so far, and what they leave open.</summary>
internal sealed class Placements(AbsPath root)
{
    private readonly Dictionary<AbsPath, AbsPath> sourceByTarget = [];
    private readonly HashSet<AbsPath> sources = [];
    private readonly HashSet<AbsPath> sourceFolders = [];
    private readonly HashSet<AbsPath> targetFolders = [];

    public List<FileEntry> Entries { get; } = [];

    public void Add(FileEntry entry)
    {
        Entries.Add(entry);
        sourceByTarget.TryAdd(entry.Target, entry.Source);
        sources.Add(entry.Source);
        for (var folder = entry.Source.Parent; folder.IsBelow(root) && sourceFolders.Add(folder); )
            folder = folder.Parent;
        for (var folder = entry.Target.Parent; !folder.IsRoot && targetFolders.Add(folder); )
            folder = folder.Parent;
    }

    public AbsPath? SourceOf(AbsPath target) => sourceByTarget.TryGetValue(target, out var source) ? source : null;

    /// <summary>Whether a source is placed, alone or with a folder that is linked whole.</summary>
    public bool Has(AbsPath source) => sources.Count > 0 && source.Ancestors().Prepend(source).Any(sources.Contains);

    public bool HasPartOf(AbsPath sourceFolder) => sourceFolders.Contains(sourceFolder);

    /// <summary>Whether something goes to a target, or to a folder that it lies in.</summary>
    public bool Claims(AbsPath target) => target.Ancestors().Prepend(target).Any(sourceByTarget.ContainsKey);

    public bool GoInto(AbsPath targetFolder) => targetFolders.Contains(targetFolder);
}
