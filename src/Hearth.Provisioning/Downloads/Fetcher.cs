using System.Security.Cryptography;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Provisioning.Packages;

namespace Hearth.Provisioning.Downloads;

/// <summary>A download that is checked, unpacked and ready to be written.</summary>
/// <param name="File">The asset's name, or the address.</param>
internal sealed record Fetched(string? Version, string File, string Sha256, List<Resource> Resources)
{
    /// <summary>Why its program would not start here; null if it would.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The programs that it has besides those that go on PATH, if the entry has not chosen among them.</summary>
    public IReadOnlyList<string> Others { get; init; } = [];
}

/// <summary>Fetches packages into a temporary folder. Nothing here touches what is installed.</summary>
internal sealed class Fetcher : IDisposable
{
    private const long UsualLimit = 2L << 30;
    private const int MostBuildsTried = 4;
    private readonly Machine machine;
    private readonly Platform platform;
    private readonly Http http;
    private readonly Scratch scratch = new();

    public Fetcher(Machine machine, bool mayCache = true)
    {
        (this.machine, platform, http) = (machine, Platform.Of(machine), new(machine));
        GitHub = new(machine, http, mayCache);
    }

    public GitHub GitHub { get; }

    /// <param name="pin">Its entry in <c>hearth.lock</c>; empty if it has none.</param>
    public async Task<Fetched> Fetch(Package package, bool isRelease, TableNode pin, Action<long, long> progress)
    {
        var entry = platform.Fit(package.Entry);
        var (version, assets) = isRelease
            ? await FindAssets(package, entry, package.Version ?? pin.Text("version"))
            : (package.Version, [AtAddress(package, entry)]);
        var obstacles = new List<string>();
        // A name does not tell which C library a build needs, or how new a one.
        foreach (var asset in assets.Take(MostBuildsTried))
        {
            var fetched = await Fetch(package, entry, version, asset, pin, progress);
            // The user may know better of a file that they have named.
            if (fetched.Obstacle is null || !isRelease || entry["asset"] is not null)
                return fetched;
            obstacles.Add($"{asset.Name} {fetched.Obstacle}");
        }
        throw HearthException.Failed(
            $"no build in {entry.Text("github")} {version} would start here: {string.Join("; ", obstacles)}",
            "give it an older 'version' or another source, or name the file with 'asset'"
        );
    }

    private static string[] NamesOf(Package package, TableNode entry) =>
        [
            .. entry
                .Texts("command")
                .Append(package.Name)
                .Append(entry.Text("github") ?? package.Name)
                .Select(text => text.Split('/')[^1])
                .Distinct(),
        ];

    private async Task<Fetched> Fetch(
        Package package,
        TableNode entry,
        string? version,
        Asset asset,
        TableNode pin,
        Action<long, long> progress
    )
    {
        var folder = scratch.Folder / Digest.Of($"{package.Name} {asset.Name}");
        Disk.Local.MakeFolder(folder, FileModes.PrivateFolder);
        var limit = entry.Text("max-size") is { } size ? PackageKeys.ParseSize(size)!.Value : UsualLimit;

        var sha256 = await Download(
            [asset.Request, .. entry.Texts("mirrors").Select(address => new Request(AddressOf(address)))],
            folder / "download",
            limit,
            progress
        );
        if (asset.Size > 0 && asset.Size != FileSystem.Status(folder / "download").Size)
            throw HearthException.Failed(
                $"the download has {FileSystem.Status(folder / "download").Size:N0} bytes, and the release says {asset.Size:N0}"
            );
        Verify(sha256, entry.Text("sha256"), "its 'sha256'", null);
        Verify(sha256, asset.Sha256, "the release", null);
        if (entry["sha256"] is null && pin.Text("version") == version)
            Verify(
                sha256,
                pin.Table("sha256").Text(asset.Name),
                "hearth.lock",
                $"if the file was meant to change, run 'hearth packages update {package.Name}'"
            );

        var archive = new Archive(folder, limit);
        var name = Uri.UnescapeDataString(asset.Name.Split('/')[^1]);
        name = name is "" or "." or ".." || name.Contains('/') ? "download" : name;
        var prepared = Preparing.Run(folder / "download", entry, archive, machine);
        if (entry.Flag("unpack") == false)
            archive.Keep(prepared, name);
        else
            archive.Unpack(prepared, name);
        string Fill(string path) =>
            platform.Fill(
                path.Replace(
                    "{version}",
                    version is null ? "{version}" : "*" + version.TrimStart('v'),
                    StringComparison.Ordinal
                ),
                entry,
                version
            );
        var placing = new Placing(archive, entry, Fill, machine);
        return new(version, asset.Name, sha256, placing.Resources(package.Name, NamesOf(package, entry)))
        {
            Obstacle = placing
                .Chosen.Select(program => archive.Follow(program.Path))
                .OfType<Member>()
                .Select(member => Executables.Obstacle(member.File, platform))
                .FirstOrDefault(why => why is not null),
            Others = entry["bin"] is null ? [.. placing.Others] : [],
        };
    }

    public void Dispose()
    {
        GitHub.Dispose();
        http.Dispose();
        scratch.Dispose();
    }

    /// <summary>The file that a <c>file://</c> address names; null for any other address.</summary>
    public static AbsPath? LocalFile(string? address) =>
        address?.StartsWith("file://", StringComparison.Ordinal) == true
        && Uri.TryCreate(address, UriKind.Absolute, out var parsed)
            ? AbsPath.From(OperatingSystem.IsWindows() ? parsed.LocalPath : Uri.UnescapeDataString(parsed.AbsolutePath))
            : null;

    private static Uri AddressOf(string text) => LocalFile(text) is null ? Http.Address(text) : new(text);

    /// <summary>Saves what the first address that works has, and returns its SHA-256.</summary>
    private async Task<string> Download(Request[] requests, AbsPath to, long most, Action<long, long> progress)
    {
        try
        {
            if (LocalFile(requests[0].Address.AbsoluteUri) is not { } file)
                return await http.Download(requests[0], to, most, progress);
            if (FileSystem.Follow(file) is not { IsFile: true } status || !FileSystem.CanRead(file))
                throw HearthException.Failed($"there is no file to read at {machine.Places.Show(file)}");
            if (status.Size > most)
                throw Archive.TooLarge(most);
            File.Copy(file.Value, to.Value, overwrite: true);
            await using var copy = FileSystem.OpenRead(to);
            return Cryptography.Checksum(HashAlgorithmName.SHA256, copy);
        }
        catch (HearthException) when (requests.Length > 1)
        {
            return await Download(requests[1..], to, most, progress);
        }
    }

    private static void Verify(string actual, string? expected, string source, string? hint)
    {
        if (expected is not null && !expected.Equals(actual, StringComparison.OrdinalIgnoreCase))
            throw HearthException.Failed(
                $"the checksum is wrong: the download's SHA-256 is {actual}, and {source} says {expected}",
                hint
            );
    }

    private Asset AtAddress(Package package, TableNode entry)
    {
        var address = AddressOf(platform.Fill(entry.Text("url")!, entry, package.Version));
        return new(Http.Show(address), new(address));
    }

    private async Task<(string?, List<Asset>)> FindAssets(Package package, TableNode entry, string? tag)
    {
        var repository = entry.Text("github")!;
        var release = await GitHub.Find(repository, tag);
        string[] names = [.. release.Assets.Select(asset => asset.Name)];
        var pattern = entry.Text("asset");
        var chosen =
            pattern is null ? platform.Choose(names, NamesOf(package, entry))
            : platform.Match(pattern, entry, release.Tag, names) is { } match ? [match]
            : [];
        var wanted = pattern is null ? $"is for {platform}" : $"matches '{platform.Fill(pattern, entry, release.Tag)}'";
        return chosen.Count > 0
            ? (release.Tag, chosen.ConvertAll(name => release.Assets.First(asset => asset.Name == name)))
            : throw HearthException.Failed(
                $"no file of {repository} {release.Tag} {wanted}",
                names.Length == 0
                    ? "the release has no files"
                    : $"name one with 'asset'; it has {Words.List(names, most: 12)}"
            );
    }
}
