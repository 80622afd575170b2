using System.Numerics;

namespace Hearth.Shells.Suggestions;

/// <summary>Counts any number of hashes in bounded memory (a count-min sketch). A count may be too high, never too low.</summary>
internal sealed class Sketch(long expected)
{
    private const int MostCells = 8 << 20;

    // A hash has two cells, within one line of the processor's cache.
    private const int Neighbours = 32;

    private readonly ushort[] cells = new ushort[
        BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(expected, Neighbours, MostCells))
    ];

    public int this[long hash] => CellsOf(hash) is var (one, other) ? Math.Min(cells[one], cells[other]) : 0;

    public void Add(long hash)
    {
        var (one, other) = CellsOf(hash);
        var count = (ushort)Math.Min(Math.Min(cells[one], cells[other]) + 1, ushort.MaxValue);
        (cells[one], cells[other]) = (Math.Max(cells[one], count), Math.Max(cells[other], count));
    }

    /// <summary>The lowest count that no more than about this many hashes exceed.</summary>
    public int Exceeded(int byHashes)
    {
        var histogram = new int[ushort.MaxValue + 1];
        foreach (var cell in cells)
            histogram[cell]++;
        var count = histogram.Length - 1;
        for (var above = 0; count > 0 && (above += histogram[count]) <= 2 * byHashes; )
            count--;
        return count;
    }

    private (int One, int Other) CellsOf(long hash) =>
        (int)(hash & (cells.Length - 1)) is var one
            ? (one, one ^ (1 + (int)(hash >>> 40) % (Neighbours - 1)))
            : default;
}
