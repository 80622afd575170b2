using Hearth.Config.Patterns;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Provisioning.Downloads;

/// <summary>Puts a download at its <c>to</c>: an archive as a folder, and anything else as a file.</summary>
/// <param name="fill">Fills in the placeholders of a path.</param>
internal sealed class Unpacking(Archive archive, TableNode entry, Func<string, string> fill, Places places)
{
    private readonly int strip = int.Parse(entry.Text("strip") ?? "0");
    private readonly string[] start = Names(fill($"{entry.Text("extract-dir")}/{entry.Text("file")}"));
    private readonly List<string[]> included = [.. entry.Texts("include").Select(fill).Select(Names)];
    private readonly List<string[]> excluded = [.. entry.Texts("exclude").Select(fill).Select(Names)];

    public List<Resource> At(AbsPath target)
    {
        if (archive.IsBare)
            return entry["extract-dir"] is null && !IsOneFile && strip + included.Count == 0
                ? [File(archive.Members.Values.First() with { IsExecutable = false }, target)]
                : throw HearthException.Failed("the download is not an archive that hearth can open");

        var kept = new Dictionary<string, string>();
        foreach (var (path, member) in archive.Members)
        {
            if (IsWanted(path, member) && PlaceOf(path, member) is { } place && (place == "") == IsOneFile)
                kept[path] = place;
        }
        if (kept.Count == 0 || (IsOneFile && kept.Count > 1))
            throw HearthException.Failed(
                kept.Count > 1 ? $"several files of the archive match '{string.Join('/', start)}'"
                    : start.Length > 0 ? $"the archive has no '{string.Join('/', start)}'"
                    : "nothing in the archive is left to install",
                $"it holds {Words.List(archive.Members.Keys, most: 8)}"
            );
        if (IsOneFile)
            return
            [
                File(
                    archive.Follow(kept.Keys.First())
                        ?? throw HearthException.Failed($"'{kept.Keys.First()}' in the archive is a link to nothing"),
                    target
                ),
            ];
        var unpacked = kept
            .Keys.SelectMany(path =>
                Enumerable.Range(0, path.Length).Where(end => path[end] == '/').Select(end => path[..end]).Append(path)
            )
            .ToHashSet();
        return
        [
            .. kept.DistinctBy(pair => pair.Value)
                .Select(pair => Member(pair.Key, target / pair.Value, target, unpacked))
                .OfType<Resource>(),
            .. KeepsModes ? Folders(target, unpacked) : [],
        ];
    }

    private bool KeepsModes => entry.Flag("keep-modes") == true;

    private int Umask => FileModes.Parse(entry.Text("umask") ?? "") ?? FileModes.Umask;

    private bool IsOneFile => entry["file"] is not null;

    private static string[] Names(string path) => [.. path.Split('/').Where(name => name is not ("" or "."))];

    /// <summary>A link stays one if what it leads to is unpacked too. Otherwise it becomes that file.</summary>
    private Resource? Member(string path, AbsPath place, AbsPath target, HashSet<string> unpacked)
    {
        var member = archive.Members[path];
        return member.LinkTo is { } link && unpacked.Contains(link) && PlaceOf(link, member) is { } end
                ? new LinkResource(place, (target / end).RelativeTo(place.Parent))
            : archive.Follow(path) is { } file ? File(file, place)
            : null;
    }

    private FileResource File(Member member, AbsPath place) =>
        new(place, Content.OfFile(member.File))
        {
            IsExecutable = member.IsExecutable || entry.Flag("executable") == true,
            IsSecret = entry["decrypt"] is not null,
            Mode =
                KeepsModes || entry["umask"] is not null
                    ? ModeOf(member, place)
                        & ~(member.IsExecutable || entry.Flag("executable") == true ? 0 : FileModes.ExecuteBits)
                    : null,
        };

    private int ModeOf(Member member, AbsPath place) =>
        FileModes.Everyone
        & ~Umask
        & ~(
            (KeepsModes && (member.Mode & FileModes.OthersBits) == 0) || places.AlwaysPrivate.Any(place.IsWithin)
                ? FileModes.OthersBits
                : 0
        )
        & ~(KeepsModes && (member.Mode & FileModes.WriteBits) == 0 ? FileModes.WriteBits : 0);

    /// <summary>The folders that their files would not make as they should be.</summary>
    private IEnumerable<Resource> Folders(AbsPath target, HashSet<string> unpacked) =>
        from pair in archive.Folders
        let place = IsWanted(pair.Key, pair.Value) ? PlaceOf(pair.Key, pair.Value) : null
        where place is not (null or "")
        let mode = ModeOf(pair.Value, target / place)
        where mode != FileModes.NewFolder || !unpacked.Contains(pair.Key)
        select new FolderResource(target / place, mode);

    /// <summary>Its path from <c>to</c>, or null if it is outside what is taken.</summary>
    private string? PlaceOf(string path, Member member)
    {
        var names = member.Spelled(path).Split('/').Skip(strip).Where(name => name != ".").ToArray();
        return
            names.Length >= Math.Max(start.Length, 1)
            && start.Zip(names).All(pair => Glob.Matches(pair.First, pair.Second))
            ? string.Join('/', names[start.Length..])
            : null;
    }

    private bool IsWanted(string path, Member member)
    {
        bool Matches(string[] pattern) =>
            Glob.MatchesPath(pattern, path) || Glob.MatchesPath(pattern, member.Spelled(path));

        return (included.Count == 0 || included.Exists(Matches))
            && !excluded.Exists(pattern => Matches(pattern) || Matches([.. pattern, "**"]));
    }
}
