using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Downloads;

/// <summary>Gets hearth's own binary out of a release.</summary>
public static class Releases
{
    private const long Largest = 256 << 20;

    public static string ArchiveName(string platform) => $"hearth-{platform}.tar.gz";

    /// <summary>Downloads a platform's archive into a folder, and checks it against the release's SHA256SUMS.</summary>
    public static AbsPath Download(Machine machine, string releaseUrl, string platform, AbsPath folder)
    {
        using var http = new Http(machine);
        var name = ArchiveName(platform);
        Save("SHA256SUMS");
        var digest = Save(name);
        var isListed = FileSystem
            .TryReadText(folder / "SHA256SUMS")!
            .Split('\n')
            .Any(line =>
                line.Split([' ', '*', '\r'], StringSplitOptions.RemoveEmptyEntries) is [var sum, var file]
                && file == name
                && sum == digest
            );
        return isListed
            ? folder / name
            : throw HearthException.Failed($"{name} does not match the release's SHA256SUMS");

        string Save(string file) =>
            http.Download(new(Http.Address($"{releaseUrl.TrimEnd('/')}/{file}")), folder / file, Largest, (_, _) => { })
                .GetAwaiter()
                .GetResult();
    }

    /// <summary>Unpacks an archive into a folder, and returns the program in it.</summary>
    public static AbsPath Unpack(AbsPath file, AbsPath folder)
    {
        var archive = new Archive(folder, Largest);
        archive.Unpack(file, "hearth");
        return archive.Members.FirstOrDefault(member => member.Key.Split('/')[^1] == "hearth").Value?.File
            ?? throw HearthException.Failed($"{file.Name} holds no hearth");
    }
}
