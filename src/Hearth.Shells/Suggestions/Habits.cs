using System.Buffers;
using System.Text;

namespace Hearth.Shells.Suggestions;

/// <summary>A start of a command line that was typed often.</summary>
/// <param name="MostlyLonger">Nearly always, the same next word followed.</param>
internal sealed record Habit(string Text, int Uses, bool MostlyLonger);

/// <summary>
/// Counts the starts of command lines, in memory that does not grow with the history: a first reading estimates which are
/// the most common, and a second counts those exactly.
/// </summary>
internal static class Habits
{
    public const int FewestUses = 3;
    private const int MostWords = 10;
    private const int MostBytes = 400;
    private const int MostFollowed = 10_000;

    private static readonly SearchValues<byte> NotPlain = SearchValues.Create("'\"`$|&;<>(){}#\\"u8);
    private static readonly SearchValues<byte> Separators = SearchValues.Create(" \t|&;()`"u8);

    public static List<Habit> In(ShellHistory history)
    {
        var common = Count(history).Where(pair => pair.Value.Uses >= FewestUses).ToDictionary();
        var outgrown = common
            .Values.Where(counts =>
                common.TryGetValue(counts.Parent, out var parent) && counts.Uses * 5 >= parent.Uses * 4
            )
            .Select(counts => counts.Parent)
            .ToHashSet();
        List<Habit> habits = [];
        foreach (var (key, counts) in common)
        {
            if (ShellHistory.Decode(counts.Text) is { } text)
                habits.Add(new(text, counts.Uses, outgrown.Contains(key)));
        }
        return habits;
    }

    /// <summary>Those of the names that are no word of any line.</summary>
    public static List<string> NeverTyped(ShellHistory history, IEnumerable<string> names)
    {
        var waiting = names.DistinctBy(Hash).ToDictionary(Hash);
        history.Read(line =>
        {
            foreach (var word in (waiting.Count > 0 ? line : []).SplitAny(Separators))
                waiting.Remove(Hash(line[word], 0));
        });
        return [.. waiting.Values];
    }

    private static Dictionary<long, Counts> Count(ShellHistory history)
    {
        var sketch = new Sketch(expected: (long)history.Count * MostWords);
        history.Read(line =>
        {
            for (Start start = default; start.Grow(line); )
                sketch.Add(start.Key);
        });

        var floor = Math.Max(FewestUses, sketch.Exceeded(byHashes: MostFollowed));
        var (tallies, ties) = (new Dictionary<long, Counts>(), 0);
        history.Read(line =>
        {
            for (Start start = default; start.Grow(line) && sketch[start.Key] >= floor; )
            {
                if (tallies.TryGetValue(start.Key, out var counts))
                    counts.Uses++;
                // Any number may be just at the floor, so of those the first are taken.
                else if (sketch[start.Key] > floor ? tallies.Count - ties < 2 * MostFollowed : ties < MostFollowed)
                {
                    tallies[start.Key] = new(line[..start.Length].ToArray(), start.Parent);
                    ties += sketch[start.Key] == floor ? 1 : 0;
                }
            }
        });
        return tallies;
    }

    /// <summary>From a word with quotes or operators on, the rest of the line counts as one.</summary>
    private static int EndOfWord(ReadOnlySpan<byte> line, int from)
    {
        var start = line.Length - line[from..].TrimStart((byte)' ').Length;
        var end = line[start..].IndexOf((byte)' ') is >= 0 and var space ? start + space : line.Length;
        return line[start..end].ContainsAny(NotPlain) ? line.Length : end;
    }

    private static long Hash(string word) => Hash(Encoding.UTF8.GetBytes(word), 0);

    private static long Hash(ReadOnlySpan<byte> word, long before) =>
        (long)System.IO.Hashing.XxHash3.HashToUInt64(word, before);

    /// <summary>The first words of a line.</summary>
    private record struct Start(int Words, int Length, long Key, long Parent)
    {
        /// <summary>Takes in the next word, if there is one and the whole could still be a shortcut.</summary>
        public bool Grow(ReadOnlySpan<byte> line)
        {
            if (
                Words == MostWords
                || Length == line.Length
                || EndOfWord(line, Length) is not (<= MostBytes and var end)
            )
                return false;
            this = new(Words + 1, end, Hash(line[Length..end].TrimStart((byte)' '), Key), Key);
            return true;
        }
    }

    private sealed record Counts(byte[] Text, long Parent)
    {
        public int Uses { get; set; } = 1;
    }
}
