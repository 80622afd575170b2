using Hearth.Config.Model;
using Hearth.Files.Diffs;
using Hearth.Git;
using Hearth.Host.Machines;
using Hearth.Host.Text;

namespace Hearth.Files.Capturing;

/// <summary>An app may save text that it read before a pull, which then looks like an edit that takes the pull back.</summary>
internal static class PulledVersions
{
    /// <summary>Whether a new source is more like the one before the last pull than like what that pull brought.</summary>
    public static bool UndoesLast(FileEntry entry, Machine machine, byte[] current, byte[] wanted) =>
        FileHistory.Of(new(machine, entry.Repository), entry.Source) is { } history
        && history.Arrivals() is [var last, ..]
        && GoesBack(
            TextOf(history.Read(last.Before)),
            TextOf(history.Read(last.After)),
            TextOf(current),
            TextOf(wanted)
        );

    public static bool GoesBack(string before, string after, string current, string wanted) =>
        IsCloser(wanted, before, than: after) && IsCloser(current, after, than: before);

    public static bool IsCloser(string text, string version, string than) =>
        Distance(version, text) < Distance(than, text);

    public static int Distance(string one, string other) =>
        LineDiff.Between(one, other).Sum(hunk => hunk.End - hunk.Start + hunk.Lines.Count);

    private static string TextOf(byte[] bytes) => EncodedText.Decode(bytes).Text;
}
