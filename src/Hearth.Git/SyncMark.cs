namespace Hearth.Git;

/// <summary>
/// Where a remote's branch stood when this one was last in step with it. git forgets that with a prune, and in time. It is
/// kept in the branch's section of git's config, which goes along when the branch is renamed.
/// </summary>
/// <param name="Repository">A <see cref="RemoteCopy.Key"/>.</param>
public sealed record SyncMark(string Repository, string Branch, string Commit)
{
    internal static string Setting(string branch) => $"branch.{branch}.hearth-synced";

    internal static List<SyncMark> Parse(string? text) =>
        [
            .. from mark in (text ?? "").Split(' ')
            let parts = mark.Split(':')
            where parts.Length == 3 && parts[2].Length >= 40 && parts[2].All(char.IsAsciiHexDigit)
            select new SyncMark(parts[0], parts[1], parts[2]),
        ];

    internal static string Format(IEnumerable<SyncMark> marks) =>
        string.Join(' ', marks.Select(mark => $"{mark.Repository}:{mark.Branch}:{mark.Commit}"));
}
