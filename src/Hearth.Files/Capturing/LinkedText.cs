using Hearth.Config.Model;
using Hearth.Files.Diffs;
using Hearth.Git;
using Hearth.Host;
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
        var git = new GitRepository(machine, entry.Repository);
        if (!git.IsRepository || !machine.HasCommand("git"))
            return isSourceOlder ? current : null;
        var (name, live) = (entry.Source.RelativeTo(entry.Repository), FileSystem.TryReadText(entry.Target)!);

        // A file that is closer to the version before the user's last pull may have missed that pull, or undone it.
        if (isSourceOlder)
            return Closest(["ORIG_HEAD"]) == current ? current : null;
        // Of the recent versions, the edit was most likely made to the one that it is closest to.
        return Closest(git.Query("--literal-pathspecs", "log", "-n", "20", "--format=%H", "--", name).Lines);

        byte[]? Closest(IEnumerable<string> commits) =>
            commits
                .Select(commit => git.Query("cat-file", "blob", $"{commit}:./{name}"))
                .Where(version => version.Succeeded)
                .Select(version => version.Bytes)
                .Prepend(current)
                .MinBy(bytes =>
                    LineDiff
                        .Between(EncodedText.Decode(bytes).Text, live)
                        .Sum(hunk => hunk.End - hunk.Start + hunk.Lines.Count)
                );
    }

    /// <summary>Whether the source is sure to hold what it did then. It reads neither file.</summary>
    public static bool IsAsWhenReplaced(FileEntry entry, Machine machine)
    {
        var (git, name) = (new GitRepository(machine, entry.Repository), entry.Source.RelativeTo(entry.Repository));
        return IsSourceOlder(entry)
            && (
                !git.IsRepository
                || !machine.HasCommand("git")
                || Version("ORIG_HEAD") is not { } before
                || before == Version("HEAD")
            );

        string? Version(string commit) => git.Ask("rev-parse", "-q", "--verify", $"{commit}:./{name}");
    }

    private static bool IsSourceOlder(FileEntry entry) =>
        FileSystem.Follow(entry.Source).ModifiedNanoseconds <= FileSystem.Status(entry.Target).ModifiedNanoseconds;
}
