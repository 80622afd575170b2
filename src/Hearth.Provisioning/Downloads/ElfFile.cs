using System.Buffers.Binary;
using System.Text;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Downloads;

/// <summary>What a 64-bit, little-endian Linux program asks of the system. What is damaged reads as nothing.</summary>
internal sealed class ElfFile(AbsPath file)
{
    private const int InterpreterSegment = 3;
    private const int NeededVersionsSection = 0x6ffffffe;
    private const int WeakVersion = 2;
    private const int MostEntries = 256;

    /// <summary>Null if it is static.</summary>
    public string? Loader =>
        Table(startAt: 32, sizeAt: 54)
            .Where(segment => Number(segment, 4) == InterpreterSegment)
            .Select(segment => Text(Number(segment + 8, 8)))
            .FirstOrDefault();

    public Version? NeededGlibc =>
        NeededVersions()
            .Select(name =>
                name.Split('_') is ["GLIBC", var number] && Version.TryParse(number, out var version) ? version : null
            )
            .Max();

    private IEnumerable<string> NeededVersions()
    {
        var sections = Table(startAt: 40, sizeAt: 58).ToList();
        return from section in sections
            where Number(section + 4, 4) == NeededVersionsSection
            let names = Number(sections.ElementAtOrDefault((int)Number(section + 40, 4)) + 24, 8)
            from library in Chain(Number(section + 24, 8))
            from version in Chain(library + Number(library + 8, 4))
            where (Number(version + 4, 2) & WeakVersion) == 0
            select Text(names + Number(version + 8, 4));
    }

    /// <summary>Where each entry of a table is. In the header, their count follows their size.</summary>
    private IEnumerable<long> Table(int startAt, int sizeAt)
    {
        var (start, size, count) = (Number(startAt, 8), Number(sizeAt, 2), Number(sizeAt + 2, 2));
        return Enumerable.Range(0, (int)Math.Min(count, MostEntries)).Select(index => start + (index * size));
    }

    /// <summary>Entries that each tell, at their 12th byte, how far off the next one is.</summary>
    private IEnumerable<long> Chain(long at)
    {
        for (var (count, step) = (0, 1L); count < MostEntries && step > 0; count++, at += step)
        {
            yield return at;
            step = Number(at + 12, 4);
        }
    }

    private long Number(long at, int size) =>
        BinaryPrimitives.ReadInt64LittleEndian([.. Bytes(at, size), .. new byte[8 - size]]);

    private string Text(long at) => Encoding.UTF8.GetString(Bytes(at, 256)).Split('\0')[0];

    private byte[] Bytes(long at, int count)
    {
        var bytes = new byte[count];
        using var stream = FileSystem.OpenRead(file);
        if (at >= 0 && at < stream.Length)
            RandomAccess.Read(stream.SafeFileHandle, bytes, at);
        return bytes;
    }
}
