using System.Text;
using Hearth.Host;

namespace Hearth.Git;

/// <param name="Row">As <c>--index-info</c> reads it.</param>
public sealed record IndexEntry(string Row)
{
    public string Name => Row.Split('\t', 2)[1];

    public string Id => Row.Split(' ')[1];

    public bool IsSubmodule => Row.StartsWith("160000 ", StringComparison.Ordinal);
}

/// <summary>Which files git tracks, and which it ignores.</summary>
public static class GitIndex
{
    public static List<AbsPath> Tracked(GitRepository git) =>
        [.. git.Query("ls-files", "-z").OrFail("list the tracked files").Fields.Select(name => git.WorkTree / name)];

    public static List<IndexEntry> Entries(GitRepository git) =>
        [
            .. git.Query("ls-files", "--stage", "-z")
                .OrFail("read git's index")
                .Fields.Select(row => new IndexEntry(row)),
        ];

    /// <summary>Runs <c>update-index</c> on names or entries.</summary>
    public static void Update(GitRepository git, IEnumerable<string> rows, params string[] options) =>
        (
            git.Command([.. LargeFiles.Streamed, "-c", "core.fsmonitor=false", "update-index", .. options]) with
            {
                Input = Separated(rows),
            }
        )
            .Capture()
            .OrFail("update git's index");

    /// <summary>Checks files out from the index, below another folder.</summary>
    public static void Extract(GitRepository git, IEnumerable<AbsPath> files, AbsPath folder) =>
        (
            git.Command("checkout-index", $"--prefix={folder}/", "-z", "--stdin") with
            {
                Input = Separated(files.Select(file => file.RelativeTo(git.WorkTree))),
            }
        )
            .Capture()
            .OrFail("unpack the files");

    /// <summary>The names of those among the files that git would pass over.</summary>
    public static string[] IgnoredAmong(GitRepository git, IEnumerable<AbsPath> files) =>
        [
            .. (
                git.Command("check-ignore", "-z", "--stdin") with
                {
                    Input = Separated(files.Select(file => $"./{file.RelativeTo(git.WorkTree)}")),
                }
            )
                .Capture()
                .Fields.Select(name => name[2..]),
        ];

    /// <summary>Where the rule is that makes git pass over a name, if one does.</summary>
    public static string? IgnoringRule(GitRepository git, string name) =>
        git.Ask("check-ignore", "--verbose", "--no-index", name)?.Split('\t')[0] is { } rule
        && !rule.Contains(":!", StringComparison.Ordinal)
            ? rule
            : null;

    private static byte[] Separated(IEnumerable<string> rows) =>
        Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => row + "\0")));
}
