using System.Text;
using Hearth.Config.Conditions;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Provisioning.Downloads;

/// <summary>Decides which files of a download go where.</summary>
/// <param name="fill">Fills in the placeholders of a path.</param>
internal sealed class Placing(Archive archive, TableNode entry, Func<string, string> fill, Machine machine)
{
    private readonly AbsPath local = machine.Home / ".local";

    /// <summary>The programs that go on PATH: where each is in the archive, and its name once installed.</summary>
    public List<(string Path, string Name)> Chosen { get; } = [];

    /// <summary>The programs beside them that stay off PATH.</summary>
    public IEnumerable<string> Others =>
        from path in archive.Members.Keys
        where Chosen.Exists(program => RuntimeFiles.FolderOf(program.Path) == RuntimeFiles.FolderOf(path))
        where
            !Chosen.Exists(program => program.Path == path)
            && !Path.HasExtension(path.Replace(".exe", ""))
            && RuntimeFiles.IsProgram(archive, path)
        select path.Split('/')[^1];

    private bool IsWindows => machine.Facts.Os == "windows";

    /// <param name="names">What the program may be called, the likeliest first.</param>
    public List<Resource> Resources(string package, IReadOnlyList<string> names)
    {
        var to = entry.Text("to");
        if (
            archive.IsBare
            && Fetcher.LocalFile(entry.Text("url")) is null
            && Path.GetExtension(to) is not (".html" or ".htm")
        )
            RefuseNonsense(FileSystem.Head(archive.Members.Values.First().File));
        var namesOnlyData =
            to is not null
            || entry.Find("bin") is { IsRemoved: true }
            || (entry["bin"] is null && entry["share"] is not null && FindProgram(names) is null);
        Chosen.AddRange(
            entry["bin"] is not null ? NamedPrograms()
            : namesOnlyData ? []
            : [DefaultProgram(names)]
        );
        // An entry that places other files has said what it needs.
        var placesMore = to is not null || entry.Find("share") is not null || entry.Find("lib") is not null;
        List<Resource> resources =
        [
            .. !placesMore
            && RuntimeFiles.FolderFor(archive, Chosen.ConvertAll(program => program.Path)) is { } together
                ? WithRuntimeFiles(together, local / "opt" / Uri.EscapeDataString(package))
                : Chosen.Select(program => Alone(program.Path, program.Name)),
        ];
        if (to is not null)
            resources.AddRange(new Unpacking(archive, entry, fill, machine.Places).At(machine.Places.Target(to)));
        foreach (var (key, folder) in new[] { ("share", machine.Places.DataHome), ("lib", local / "lib") })
        foreach (var top in entry.Texts(key).SelectMany(Find))
            resources.AddRange(Tree(top, folder / top.Split('/')[^1]));
        foreach (
            var page in entry.Texts("man").SelectMany(Find).SelectMany(Below).Where(page => Section(page) is not null)
        )
            resources.Add(File(page, machine.Places.DataHome / "man" / $"man{Section(page)}" / page.Split('/')[^1]));
        return [.. resources.DistinctBy(resource => resource.Target)];
    }

    private static bool IsBatchFile(string path) => Path.GetExtension(path) is ".cmd" or ".bat";

    private static bool IsInBin(string path) => $"/{path}".Contains("/bin/", StringComparison.Ordinal);

    private static char? Section(string page) =>
        Path.GetExtension(page.EndsWith(".gz", StringComparison.Ordinal) ? page[..^3] : page)
            is ['.', >= '1' and <= '9' and var digit, ..]
            ? digit
            : null;

    private static void RefuseNonsense(byte[] head)
    {
        var start = Encoding.UTF8.GetString(head).TrimStart('\ufeff', ' ', '\t', '\r', '\n').ToLowerInvariant();
        if (
            start is ""
            || start.StartsWith("<!doctype html", StringComparison.Ordinal)
            || start.StartsWith("<html", StringComparison.Ordinal)
        )
            throw HearthException.Failed(
                $"the download is {(start is "" ? "empty" : "a web page")}, not a program or an archive"
            );
    }

    private (string Path, string Name) DefaultProgram(IReadOnlyList<string> names)
    {
        var path = FindProgram(names)
            ?? throw HearthException.Failed(
                archive.IsBare
                    ? "the download is neither a program nor an archive that hearth can open"
                    : $"the archive has no program named {names[0]}",
                archive.IsBare
                    ? "tar (gz, xz, bz2), zip and bare programs work"
                    : $"name one with 'bin'; it holds {Words.List(archive.Members.Keys, most: 8)}"
            );
        // A file called tool-linux-amd64 is the tool, but the one program of ripgrep is still rg.
        var name = path.Split('/')[^1];
        var plain = names.FirstOrDefault(known => name == known)
            ?? names.FirstOrDefault(known =>
                name.StartsWith(known, StringComparison.OrdinalIgnoreCase)
                && name[known.Length..] is ['-' or '_' or '.', ..]
            );
        return (path, archive.IsBare ? names[0] : plain ?? name);
    }

    private string? FindProgram(IReadOnlyList<string> names)
    {
        var within = entry["extract-dir"] is null ? "" : Bases().First();
        var candidates = archive
            .Members.Keys.Where(path =>
                path.StartsWith(within, StringComparison.Ordinal) && archive.Follow(path) is not null
            )
            .OrderBy(path => !archive.Follow(path)!.IsExecutable)
            .ThenBy(path => !IsInBin(path))
            .ThenBy(path => path.Count('/'))
            .ToList();
        string[] endings = IsWindows ? [".exe", ".cmd", ".bat", ""] : ["", ".exe"];
        var named =
            from name in names
            from ending in endings
            from path in candidates
            where path.Split('/')[^1] == name + ending
            select path;
        // Scripts and helpers deeper down are no rivals to the one program at the top, or in bin.
        var nearest = candidates
            .Where(path =>
                (
                    archive.Follow(path)!.IsExecutable
                    || candidates.Count == 1
                    || path.EndsWith(".exe", StringComparison.Ordinal)
                ) && RuntimeFiles.IsProgram(archive, path)
            )
            .GroupBy(path => (IsInBin(path), path.Count('/')))
            .FirstOrDefault();
        return named.FirstOrDefault(path => IsBatchFile(path) || RuntimeFiles.IsProgram(archive, path))
            ?? (nearest?.ToList() is [var only] ? only : null);
    }

    private IEnumerable<(string Path, string Name)> NamedPrograms() =>
        from item in entry.List("bin").Select(PackageKeys.Program.Expand)
        let written = item.Text("path") ?? item.Text("as") ?? ""
        from path in archive.IsBare
            ? [FindProgram([]) ?? throw HearthException.Failed("the download is not a program")]
            : Find(written).SelectMany(Below)
        select (path, item.Text("as") ?? (archive.IsBare ? fill(written) : path).Split('/')[^1]);

    private FileResource Alone(string path, string name) =>
        File(
            path,
            Programs.Folder(machine)
                / (IsWindows && !Path.HasExtension(name) ? name + (IsBatchFile(path) ? ".cmd" : ".exe") : name)
        ) with
        {
            IsExecutable = true,
        };

    /// <summary>The whole folder as it is, since programs look for their files from where they really are.</summary>
    private IEnumerable<Resource> WithRuntimeFiles(string top, AbsPath folder)
    {
        var programs = Chosen.ConvertAll(program => (Place: folder / program.Path[top.Length..], program.Name));
        return Tree(top.TrimEnd('/'), folder)
            .Select(resource =>
                resource is FileResource file && programs.Exists(program => program.Place == file.Target)
                    ? file with
                    {
                        IsExecutable = true,
                    }
                    : resource
            )
            .Concat(programs.Select(program => Launcher(program.Place, program.Name)));
    }

    // Windows may forbid links, and would look for a program's libraries beside the link.
    private Resource Launcher(AbsPath program, string name)
    {
        var (bin, way) = (Programs.Folder(machine), program.RelativeTo(Programs.Folder(machine)));
        return IsWindows
            ? new FileResource(
                bin / $"{Path.GetFileNameWithoutExtension(name)}.cmd",
                Content.Of($"@\"%~dp0{way.Replace('/', '\\').Replace("%", "%%")}\" %*\r\n")
            )
            : new LinkResource(bin / name, program.Value);
    }

    private FileResource File(string path, AbsPath target) =>
        archive.Follow(path) is { } member
            ? new(target, Content.OfFile(member.File)) { IsExecutable = member.IsExecutable && !archive.IsBare }
            : throw HearthException.Failed($"'{path}' in the archive is a link to nothing");

    // A link inside the folder stays a link. One that leaves it would dangle, so it becomes the file that it led to.
    private IEnumerable<Resource> Tree(string top, AbsPath target) =>
        from path in Below(top)
        let place = target / path[top.Length..].TrimStart('/')
        let link = archive.Members[path].LinkTo
        let staysLink = link is not null && !IsWindows && IsBelow(link, top)
        where staysLink || archive.Follow(path) is not null
        select staysLink
            ? (Resource)new LinkResource(place, (target / link[top.Length..].TrimStart('/')).RelativeTo(place.Parent))
            : File(path, place);

    private IEnumerable<string> Below(string top) =>
        archive.Members.Keys.Where(path => path == top || IsBelow(path, top));

    private static bool IsBelow(string path, string top) =>
        top == "" || path.StartsWith(top + "/", StringComparison.Ordinal);

    /// <summary>What a path may start from: <c>extract-dir</c>, else the top or any folder there.</summary>
    private IEnumerable<string> Bases() =>
        entry.Text("extract-dir") is not { } folder ? ["", "*/", "**/"]
        : fill(folder) is "." or "./" ? [""]
        : (Matching(fill(folder)) is { Count: > 0 } found ? found : throw Missing(fill(folder))).Select(path =>
            path + "/"
        );

    /// <summary>The files and folders that a glob names.</summary>
    private List<string> Find(string pattern) =>
        Bases().Select(start => Matching(start + fill(pattern))).FirstOrDefault(found => found.Count > 0)
        ?? throw Missing(fill(pattern));

    private List<string> Matching(string pattern)
    {
        var names = pattern.Split('/').Where(name => name is not ("" or ".")).ToArray();
        var prefixes = archive.Members.Keys.SelectMany(path =>
            Enumerable
                .Range(1, path.Length)
                .Where(end => end == path.Length || path[end] == '/')
                .Select(end => path[..end])
        );
        return [.. prefixes.Distinct().Where(path => Glob.MatchesPath(names, path))];
    }

    private HearthException Missing(string pattern) =>
        HearthException.Failed(
            $"the archive has no '{pattern}'",
            $"it holds {Words.List(archive.Members.Keys, most: 8)}"
        );
}
