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

    /// <param name="names">What the program may be called, the likeliest first.</param>
    public List<Resource> Resources(IReadOnlyList<string> names)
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
        var resources = new List<Resource>(
            entry["bin"] is not null ? NamedPrograms()
            : namesOnlyData ? []
            : [DefaultProgram(names)]
        );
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

    private static bool IsProgram(Member member) =>
        FileSystem.Head(member.File)
            is [0x7F, (byte)'E', (byte)'L', (byte)'F', ..]
                or [(byte)'#', (byte)'!', ..]
                or [(byte)'M', (byte)'Z', ..]
                or [0xCF or 0xCE, 0xFA, 0xED, 0xFE, ..]
                or [0xCA, 0xFE, 0xBA, 0xBE, ..];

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

    private FileResource DefaultProgram(IReadOnlyList<string> names)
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
        return Program(path, archive.IsBare ? names[0] : plain ?? name);
    }

    private string? FindProgram(IReadOnlyList<string> names)
    {
        var within = entry["extract-dir"] is null ? "" : Bases().First();
        var candidates = archive
            .Members.Keys.Where(path =>
                path.StartsWith(within, StringComparison.Ordinal) && archive.Follow(path) is not null
            )
            .OrderBy(path => !archive.Follow(path)!.IsExecutable)
            .ThenBy(path => !$"/{path}".Contains("/bin/", StringComparison.Ordinal))
            .ThenBy(path => path.Count('/'))
            .ToList();
        var named = names.SelectMany(name =>
            candidates.Where(path => path.Split('/')[^1] == name || path.Split('/')[^1] == name + ".exe")
        );
        return named.FirstOrDefault(path => IsProgram(archive.Follow(path)!))
            ?? (
                candidates
                    .Where(path =>
                        (archive.Follow(path)!.IsExecutable || candidates.Count == 1)
                        && IsProgram(archive.Follow(path)!)
                    )
                    .Take(2)
                    .ToList()
                    is [var only]
                    ? only
                    : null
            );
    }

    private IEnumerable<Resource> NamedPrograms() =>
        from item in entry.List("bin").Select(PackageKeys.Program.Expand)
        let written = item.Text("path") ?? item.Text("as") ?? ""
        from path in archive.IsBare
            ? [FindProgram([]) ?? throw HearthException.Failed("the download is not a program")]
            : Find(written).SelectMany(Below)
        select Program(path, item.Text("as") ?? (archive.IsBare ? fill(written) : path).Split('/')[^1]);

    private FileResource Program(string path, string name) =>
        File(
            path,
            Programs.Folder(machine)
                / (machine.Facts.Os == "windows" && !Path.HasExtension(name) ? name + ".exe" : name)
        ) with
        {
            IsExecutable = true,
        };

    private FileResource File(string path, AbsPath target) =>
        archive.Follow(path) is { } member
            ? new(target, Content.OfFile(member.File)) { IsExecutable = member.IsExecutable && !archive.IsBare }
            : throw HearthException.Failed($"'{path}' in the archive is a link to nothing");

    // A link inside the folder stays a link. One that leaves it would dangle, so it becomes the file that it led to.
    private IEnumerable<Resource> Tree(string top, AbsPath target) =>
        from path in Below(top)
        let place = target / path[top.Length..].TrimStart('/')
        let link = archive.Members[path].LinkTo
        let staysLink = link?.StartsWith(top + "/", StringComparison.Ordinal) == true
        where staysLink || archive.Follow(path) is not null
        select staysLink
            ? (Resource)new LinkResource(place, (target / link[(top.Length + 1)..]).RelativeTo(place.Parent))
            : File(path, place);

    private IEnumerable<string> Below(string top) =>
        archive.Members.Keys.Where(path => path == top || path.StartsWith(top + "/", StringComparison.Ordinal));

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
