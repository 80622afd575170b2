using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>What git's config says of branches and remotes, read by one process.</summary>
internal sealed class RemoteSettings
{
    private const string InEveryRepository = "core.repositoryformatversion";
    private readonly List<(string Key, string Value)> entries;

    public RemoteSettings(GitRepository git)
    {
        entries =
        [
            .. git.Query("config", "-z", "--get-regexp", $@"^(branch\.|remote\.|url\.|{InEveryRepository})")
                .Fields.Select(entry => entry.Split('\n', 2))
                .Select(parts => (parts[0], parts.ElementAtOrDefault(1) ?? "")),
        ];
        // git config passes over a repository that it cannot or will not read, and says nothing.
        if (this[InEveryRepository] is null)
            RequireReadable(git);
    }

    public List<string> Remotes => [.. Sections("remote.", ".url").Select(section => section.Name).Distinct()];

    public string? this[string key] => All(key).LastOrDefault();

    public RemoteCopy FetchedFrom(string remote) =>
        All($"remote.{remote}.url") is [var url, ..] ? RemoteCopy.Named(remote, url) : RemoteCopy.At(remote);

    /// <summary>Every repository that a push to this remote reaches; the one that it fetches from comes first.</summary>
    public List<RemoteCopy> PushedTo(string remote)
    {
        var fetched = FetchedFrom(remote);
        var urls = All($"remote.{remote}.pushurl") is [_, ..] given
            ? given
            : All($"remote.{remote}.url").DefaultIfEmpty(remote).Select(ForPushing);
        return
        [
            .. urls.Select(RemoteCopy.At)
                .Select(copy => copy.Key == fetched.Key ? fetched : copy)
                .DistinctBy(copy => copy.Key)
                .OrderBy(copy => copy != fetched),
        ];
    }

    private static void RequireReadable(GitRepository git)
    {
        var outcome = git.Query("rev-parse", "--git-dir");
        if (outcome.Succeeded)
            return;
        var name = git.Machine.Places.Show(git.WorkTree);
        throw outcome.Error.Contains("safe.directory", StringComparison.Ordinal)
            ? HearthException.Failed(
                $"git does not trust {name}, as it belongs to another user",
                $"if you do, run: git config --global --add safe.directory '{FileSystem.Resolve(git.WorkTree).Value.Replace("'", @"'\''")}'"
            )
            : HearthException.Failed($"cannot read {name}: {Clones.Cause(outcome)}");
    }

    private string ForPushing(string url) =>
        Sections("url.", ".pushinsteadof")
            .Where(rule => url.StartsWith(rule.Value, StringComparison.Ordinal))
            .OrderByDescending(rule => rule.Value.Length)
            .Select(rule => rule.Name + url[rule.Value.Length..])
            .FirstOrDefault(url);

    private List<string> All(string key) => [.. entries.Where(entry => entry.Key == key).Select(entry => entry.Value)];

    private IEnumerable<(string Name, string Value)> Sections(string start, string end) =>
        from entry in entries
        where entry.Key.Length > start.Length + end.Length
        where entry.Key.StartsWith(start, StringComparison.Ordinal) && entry.Key.EndsWith(end, StringComparison.Ordinal)
        select (entry.Key[start.Length..^end.Length], entry.Value);
}
