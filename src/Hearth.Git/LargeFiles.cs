namespace Hearth.Git;

public static class LargeFiles
{
    /// <summary>Options that make git stream a large file. By itself it holds any file under 512 MiB in memory.</summary>
    public static IReadOnlyList<string> Streamed { get; } =
    ["-c", "core.bigFileThreshold=16m", "-c", "core.packedGitWindowSize=8m", "-c", "core.packedGitLimit=32m"];
}
