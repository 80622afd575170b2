namespace Hearth.Git;

/// <summary>The newest commit of one machine that the remote has. git keeps no time of a push, but a sync commits just before.</summary>
public sealed record LastPush(string Host, DateTimeOffset Time, string Commit)
{
    /// <summary>One for each machine, newest first, as of the last fetch.</summary>
    public static List<LastPush> OfEachMachine(GitRepository git, Branch branch) =>
        [
            .. git.Query([
                    "log",
                    "-z",
                    "--no-show-signature",
                    "--encoding=UTF-8",
                    "--format=%H%n%ct%n%s%n%(trailers:key=Hearth-Host,valueonly,unfold)",
                    .. branch.Destinations.Append(branch.Source).Select(copy => copy.AllBranches),
                    "--",
                ])
                .OrFail("read the remote's history")
                .Fields.Select(Parse)
                .OfType<LastPush>()
                .OrderByDescending(push => push.Time)
                .DistinctBy(push => push.Host, StringComparer.OrdinalIgnoreCase),
        ];

    private static LastPush? Parse(string entry) =>
        entry.Split('\n') is [var commit, var time, var subject, .. var trailers]
        && (trailers.LastOrDefault(name => name.Length > 0) ?? HostIn(subject)) is { } host
        && long.TryParse(time, out var seconds)
        && seconds >= 0
        && seconds < DateTimeOffset.MaxValue.AddDays(-1).ToUnixTimeSeconds()
            ? new(host, DateTimeOffset.FromUnixTimeSeconds(seconds), commit)
            : null;

    // Commits that have no trailer name their machine in the subject.
    private static string? HostIn(string subject) =>
        subject.Split(' ') switch
        {
            ["Update", _, .., "on", var host] => host,
            ["Merge", var other, "on", var host] when other.Contains('/') => host,
            _ => null,
        };
}
