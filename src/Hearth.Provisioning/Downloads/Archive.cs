using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;
using Hearth.Host;
using Hearth.Host.Storage;
using SharpCompress.Compressors.BZip2;
using XZStream = SharpCompress.Compressors.Xz.XZStream;

namespace Hearth.Provisioning.Downloads;

/// <summary>A file from a download, or a link to another path in it.</summary>
internal sealed record Member(AbsPath File, bool IsExecutable, string? LinkTo = null)
{
    /// <summary>The archive starts its name with <c>./</c>, which tar counts as a folder.</summary>
    public bool IsDotted { get; init; }

    /// <summary>Its permissions, if the archive has any.</summary>
    public int? Mode { get; init; }

    public string Spelled(string path) => IsDotted ? "./" + path : path;
}

/// <summary>
/// Unpacks a download. Files are stored under numbers and links are only noted, so that no name in an archive ever
/// reaches the file system from here.
/// </summary>
internal sealed class Archive(AbsPath folder, long most)
{
    private const int MostMembers = 200_000;
    private const int MostLinks = 20;
    private long unpacked;
    private int stored;

    /// <summary>By path, with forward slashes.</summary>
    public SortedDictionary<string, Member> Members { get; } = new(StringComparer.Ordinal);

    /// <summary>The folders that have an entry of their own.</summary>
    public Dictionary<string, Member> Folders { get; } = [];

    /// <summary>The download was one file, perhaps compressed.</summary>
    public bool IsBare { get; private set; }

    public static HearthException TooLarge(long most) =>
        HearthException.Failed(
            $"the download is larger than its limit of {(most >= 1 << 20 ? $"{most >> 20:N0} MiB" : $"{most >> 10} KiB")}",
            "'max-size' raises the limit"
        );

    /// <summary>Tells the format by the first bytes, since names lie.</summary>
    /// <param name="name">What to call a bare file.</param>
    public void Unpack(AbsPath download, string name)
    {
        try
        {
            var file = Decompress(download);
            var head = FileSystem.Head(file);
            if (head is [(byte)'P', (byte)'K', 3, 4, ..])
                Unzip(file);
            else if (head.Length == 512 && head.AsSpan(257).StartsWith("ustar"u8))
                Untar(file);
            else
                Keep(file, name);
        }
        catch (Exception error)
            when (error
                    is not (HearthException or OutOfMemoryException or IOException { HResult: DiskException.DiskFull })
            )
        {
            // Each decoder has its own exceptions for bad data.
            throw HearthException.Failed($"the archive is damaged or cut off: {error.Message}");
        }
    }

    /// <summary>Takes a download as the one file that it is.</summary>
    public void Keep(AbsPath download, string name) => (IsBare, Members[name]) = (true, new(download, true));

    /// <summary>The file that a path leads to through any links; null for a folder or for nothing.</summary>
    public Member? Follow(string path)
    {
        for (var i = 0; i < MostLinks && Members.TryGetValue(path, out var member); i++)
        {
            if (member.LinkTo is null)
                return member;
            path = member.LinkTo;
        }
        return null;
    }

    private static string Inside(string path, string entry)
    {
        var names = new List<string>();
        var isOutside = path is ['/' or '\\', ..] or [_, ':', ..] || path.Contains('\0');
        foreach (var name in path.Split('/', '\\').Where(name => name is not ("" or ".")))
        {
            if (name != "..")
                names.Add(name);
            else if (names.Count > 0)
                names.RemoveAt(names.Count - 1);
            else
                isOutside = true;
        }
        return isOutside
            ? throw HearthException.Failed($"the archive's entry '{entry}' leads outside its folder")
            : string.Join('/', names);
    }

    public AbsPath Decompress(AbsPath download)
    {
        // Without this, a gzip stream that stops early just ends.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        using var file = File.OpenRead(download.Value);
        using Stream? plain = FileSystem.Head(download) switch
        {
            [0x1F, 0x8B, ..] => new GZipStream(file, CompressionMode.Decompress),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => new XZStream(new BufferedStream(file)),
            [(byte)'B', (byte)'Z', (byte)'h', ..] => new BZip2Stream(
                file,
                SharpCompress.Compressors.CompressionMode.Decompress,
                decompressConcatenated: true
            ),
            _ => null,
        };
        var result = plain is null ? download : Store(plain);
        unpacked = 0;
        return result;
    }

    private void Untar(AbsPath file)
    {
        using var tar = new TarReader(File.OpenRead(file.Value));
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.EntryType is TarEntryType.SymbolicLink)
                AddLink(entry.Name, entry.LinkName);
            else if (
                entry.EntryType is TarEntryType.HardLink
                && Follow(Inside(entry.LinkName, entry.Name)) is { } original
            )
            {
                Count(FileSystem.Status(original.File).Size);
                Add(entry.Name, original);
            }
            else if (
                entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile
            )
                Add(
                    entry.Name,
                    new(Store(entry.DataStream ?? Stream.Null, entry.Length), FileModes.IsExecutable((int)entry.Mode))
                    {
                        Mode = (int)entry.Mode,
                    }
                );
            else if (entry.EntryType is TarEntryType.Directory)
                AddFolder(entry.Name, (int)entry.Mode);
        }
    }

    private void AddFolder(string name, int mode)
    {
        if (
            Inside(name, name) is { Length: > 0 } path
            && Folders.Count < MostMembers
            && !path.StartsWith("__MACOSX", StringComparison.Ordinal)
        )
            Folders[path] = new(default, false)
            {
                Mode = mode == 0 ? null : mode,
                IsDotted = name.StartsWith("./", StringComparison.Ordinal),
            };
    }

    private void Unzip(AbsPath file)
    {
        const int typeBits = 0xF000,
            link = 0xA000,
            longestLink = 4096;
        using var zip = ZipFile.OpenRead(file.Value);
        foreach (var entry in zip.Entries.Where(entry => entry.FullName is [.., '/' or '\\']))
            AddFolder(entry.FullName, (entry.ExternalAttributes >>> 16) & FileModes.Everyone);
        foreach (
            var entry in zip.Entries.Where(entry =>
                Inside(entry.FullName, entry.FullName) != "" && entry.FullName is not [.., '/' or '\\']
            )
        )
        {
            using var content = entry.Open();
            var (saved, mode) = (Store(content, entry.Length, entry.Crc32), entry.ExternalAttributes >>> 16);
            if ((mode & typeBits) == link && entry.Length < longestLink)
                AddLink(entry.FullName, File.ReadAllText(saved.Value));
            else
                Add(
                    entry.FullName,
                    new(saved, FileModes.IsExecutable(mode)) { Mode = (mode & FileModes.Everyone) == 0 ? null : mode }
                );
        }
    }

    private void AddLink(string name, string text) =>
        Add(name, new(default, false, Inside(text is ['/', ..] ? text : $"{name}/../{text}", name)));

    private void Add(string name, Member member)
    {
        if (Members.Count >= MostMembers)
            throw HearthException.Failed($"the archive has more than {MostMembers:N0} entries");
        var path = Inside(name, name);
        // What macOS adds to archives would look like a second top folder.
        if (
            !path.StartsWith("__MACOSX/", StringComparison.Ordinal) && path.Split('/')[^1] is not ("" or ['.', '_', ..])
        )
            Members[path] = member with { IsDotted = name.StartsWith("./", StringComparison.Ordinal) };
    }

    private AbsPath Store(Stream content, long? length = null, uint? checksum = null)
    {
        var path = folder / $"{stored++}";
        using var file = File.Create(path.Value);
        var (buffer, crc) = (new byte[Math.Clamp(length ?? int.MaxValue, 1, 81920)], new Crc32());
        while (content.Read(buffer) is > 0 and var count)
        {
            Count(count);
            file.Write(buffer, 0, count);
            crc.Append(buffer.AsSpan(0, count));
        }
        return file.Length == (length ?? file.Length) && (checksum is null || checksum == crc.GetCurrentHashAsUInt32())
            ? path
            : throw new InvalidDataException("an entry does not match its size or checksum");
    }

    private void Count(long bytes)
    {
        if ((unpacked += bytes) > most)
            throw TooLarge(most);
    }
}
