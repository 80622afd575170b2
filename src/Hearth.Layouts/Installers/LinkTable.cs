using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>A file that is nothing but pairs of a source and its place in home. It says as much as an installer does.</summary>
internal static partial class LinkTable
{
    private const int FewestRows = 3;

    /// <summary>Empty if any line is something else, as that may be a condition on the others.</summary>
    public static List<Placing> In(AbsPath file, RepositoryFolder repository)
    {
        var (root, places, rows) = (repository.Root, repository.Machine.Places, new List<Placing>());
        foreach (
            var (index, line) in (ScriptFiles.Read(file) ?? "").Split('\n', StringSplitOptions.TrimEntries).Index()
        )
        {
            if (line is "" or ['#', ..])
                continue;
            if (
                Separator().Split(line).OrderBy(word => word is ['~' or '$', ..]).ToList() is not [var path, var place]
                || NamedLinks.Portable(place, repository.Machine) is not ['~', '/', .., not '/'] portable
                || !places.IsAppFolder(places.Target(portable))
            )
                return [];
            if (root / path is var source && source.IsBelow(root) && FileSystem.Exists(source))
                rows.Add(new(source, places.Target(portable), new(file.Value, index + 1)));
        }
        return rows.Count >= FewestRows ? rows : [];
    }

    [GeneratedRegex(@"\s*(?:[-=]>|[:=|,])\s*|\s+")]
    private static partial Regex Separator();
}
