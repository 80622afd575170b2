using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Layouts.Plain;

/// <summary>Finds a new file a place among those that the repository has.</summary>
internal sealed class NewSources(AbsPath root, Places places, List<FileEntry> entries)
{
    /// <summary>Where the other files of its folder are; null if there are none.</summary>
    public AbsPath? BesideItsNeighbours(AbsPath target) =>
        (
            from folder in target.Ancestors().TakeWhile(places.IsAppFolder)
            from source in SourcesOf(folder)
            where source.IsBelow(root)
            select (AbsPath?)(source / target.RelativeTo(folder))
        ).FirstOrDefault();

    /// <summary>A program's new folder stands beside those of the others.</summary>
    public AbsPath? InNewFolder(AbsPath target, string topic) =>
        target.IsBelow(places.ConfigHome)
            ? SourcesOf(places.ConfigHome).FirstOrDefault(source => source.IsWithin(root), root)
                / target.RelativeTo(places.ConfigHome)
        : places.Portable(target) is ['~', '/', .. var path] ? root / topic / path
        : null;

    /// <summary>The folders whose files go to this one under the same names.</summary>
    private IEnumerable<AbsPath> SourcesOf(AbsPath folder) =>
        from entry in entries
        where entry.Target.IsBelow(folder)
        let tail = "/" + entry.Target.RelativeTo(folder)
        where entry.Source.Value.Replace('\\', '/').EndsWith(tail, StringComparison.Ordinal)
        select AbsPath.From(entry.Source.Value[..^tail.Length]);
}
