using Hearth.Config.Model;
using Hearth.Files.Diffs;
using Hearth.Git;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files.Capturing;

/// <summary>hearth keeps no copy of a linked file, so the common text of a merge has to be worked out.</summary>
internal static class LinkedText
{
    /// <summary>What the source held when an app saved over its link; null if that cannot be known.</summary>
    public static byte[]? WhenReplaced(FileEntry entry, byte[] current, Machine machine)
    {
        var isSourceOlder = IsSourceOlder(entry);
        if (HistoryOf(entry, machine) is not { } history)
            return isSourceOlder ? current : null;
        var live = FileSystem.TryReadText(entry.Target)!;
        // A file that is closer to the version before the user's last pull may have missed that pull, or undone it.
        if (isSourceOlder)
            return Closest(history.BeforeLastPull()) == current ? current : null;
        // Of the recent versions, the edit was most likely made to the one that it is closest to.
        return Closest(history.Recent());

        byte[]? Closest(IEnumerable<byte[]> versions) =>
            versions
                .Prepend(current)
                .MinBy(bytes =>
                    LineDiff
                        .Between(EncodedText.Decode(bytes).Text, live)
                        .Sum(hunk => hunk.End - hunk.Start + hunk.Lines.Count)
                );
    }

    /// <summary>Whether the source is sure to hold what it did then. It reads neither file.</summary>
    public static bool IsAsWhenReplaced(FileEntry entry, Machine machine) =>
        IsSourceOlder(entry) && HistoryOf(entry, machine)?.DiffersSinceLastPull() != true;

    private static FileHistory? HistoryOf(FileEntry entry, Machine machine) =>
        FileHistory.Of(new(machine, entry.Repository), entry.Source);

    private static bool IsSourceOlder(FileEntry entry) =>
        FileSystem.Follow(entry.Source).ModifiedNanoseconds <= FileSystem.Status(entry.Target).ModifiedNanoseconds;
}
