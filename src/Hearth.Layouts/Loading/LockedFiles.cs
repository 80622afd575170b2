using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Loading;

/// <summary>Until git-crypt unlocks a clone, its secret files hold cipher text that no app can use.</summary>
internal static class LockedFiles
{
    public static void Hold(RepositoryFolder repository, LayoutContent content)
    {
        var usesIt =
            repository.HasFolder(".git-crypt")
            || (
                repository.HasFile(".gitattributes")
                && FileSystem
                    .TryReadText(repository.Root / ".gitattributes")
                    ?.Contains("git-crypt", StringComparison.Ordinal) == true
            );
        for (var i = 0; usesIt && i < content.Sets.Count; i++)
        {
            var list = content.Sets[i].List;
            content.Sets[i] = content.Sets[i] with
            {
                List = scope => scope.IsPortable ? list(scope) : list(scope).SelectMany(entry => Check(entry, scope)),
            };
        }
    }

    private static IEnumerable<FileEntry> Check(FileEntry entry, FileScope scope) =>
        entry.Placement == Placement.Link
        && FileSystem.Status(entry.Source).IsFolder
        && SourceFiles.Below(entry, scope.Ignore).Any(IsLocked)
            ? SourceFiles.Below(entry, scope.Ignore).Select(Checked)
            : [Checked(entry)];

    private static FileEntry Checked(FileEntry entry) =>
        IsLocked(entry)
            ? entry with
            {
                Held =
                    $"{entry.Source.RelativeTo(entry.Repository)} is locked; run 'git-crypt unlock' in the repository",
            }
            : entry;

    private static bool IsLocked(FileEntry entry)
    {
        if (!FileSystem.IsFile(entry.Source) || !FileSystem.CanRead(entry.Source))
            return false;
        using var file = FileSystem.OpenRead(entry.Source);
        Span<byte> head = stackalloc byte[10];
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)].SequenceEqual("\0GITCRYPT\0"u8);
    }
}
