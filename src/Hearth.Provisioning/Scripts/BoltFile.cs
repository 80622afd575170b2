using System.Buffers.Binary;
using System.Text;

namespace Hearth.Provisioning.Scripts;

/// <summary>Reads a bbolt database, which is how chezmoi keeps its state: a tree of pages, with a bucket for each kind of record.</summary>
internal sealed class BoltFile(byte[] bytes)
{
    private const uint Magic = 0xED0CDAED;
    private const int Header = 16;
    private const int Element = 16;
    private const ushort BranchPage = 1;

    private int PageSize => (int)Number32(Header + 8);

    /// <summary>The records of a bucket; none if there is no such bucket.</summary>
    /// <exception cref="InvalidDataException">It is no database, or is damaged.</exception>
    public Dictionary<string, string> Read(string bucket)
    {
        try
        {
            // There are two descriptions of the tree, and the later transaction's counts.
            var meta = new[] { Header, PageSize + Header }
                .Where(at => Number32(at) == Magic)
                .MaxBy(at => Number64(at + 48));
            if (meta == 0)
                throw new InvalidDataException();
            var records = new Dictionary<string, string>();
            foreach (var (_, start, _) in Leaves(PageAt(meta + 16), 0).Where(leaf => leaf.Key == bucket))
            {
                // A small bucket has no page of its own, and stands right after its header.
                foreach (var (key, at, length) in Leaves(Number64(start) == 0 ? start + 16 : PageAt(start), 0))
                    records[key] = Encoding.UTF8.GetString(bytes, at, length);
            }
            return records;
        }
        catch (Exception error) when (error is ArgumentException or OverflowException or InvalidOperationException)
        {
            throw new InvalidDataException(error.Message);
        }
    }

    private IEnumerable<(string Key, int At, int Length)> Leaves(int page, int depth)
    {
        if (depth > 8)
            throw new InvalidDataException();
        var (kind, count) = (Number32(page + 8) & 0xffff, (int)(Number32(page + 8) >> 16));
        var elements = Enumerable.Range(0, count).Select(i => page + Header + (i * Element));
        return kind == BranchPage
            ? elements.SelectMany(at => Leaves(PageAt(at + 8), depth + 1))
            : from at in elements
            let key = at + (int)Number32(at + 4)
            let length = (int)Number32(at + 8)
            select (Encoding.UTF8.GetString(bytes, key, length), key + length, (int)Number32(at + 12));
    }

    private int PageAt(int reference) => checked((int)Number64(reference) * PageSize);

    private uint Number32(int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at));

    private ulong Number64(int at) => BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(at));
}
