using Hearth.Host.Text;

namespace Hearth.Files;

/// <summary>Files that people seldom mean to keep in a repository.</summary>
public static class UnfitFiles
{
    private const long Large = 1 << 20;

    /// <summary>"a cache", "a history" and so on, or null.</summary>
    /// <param name="path">From home, with forward slashes.</param>
    public static string? Why(string path, long size) =>
        WhyNotWork(path) ?? (size > Large ? $"a large file ({Words.Count((int)(size >> 20), "MiB", "MiB")})" : null);

    /// <summary>The same for what a program made for itself, whatever its size.</summary>
    public static string? WhyNotWork(string path)
    {
        var parts = path.ToLowerInvariant().Split('/');
        var name = parts[^1];
        return parts.Any(part =>
                part.TrimEnd('s').EndsWith("cache", StringComparison.Ordinal)
                || part is "__pycache__" or "node_modules" or "cacheddata"
            ) || name.StartsWith(".zcompdump", StringComparison.Ordinal)
                ? "a cache"
            : name.EndsWith("history", StringComparison.Ordinal)
            || name.EndsWith("history.txt", StringComparison.Ordinal)
            || name is ".viminfo" or ".lesshst" or ".histfile" or ".wget-hsts"
                ? "a history"
            : Path.GetExtension(name) is ".log" or ".pid" or ".swp" or ".sqlite" or ".db" ? "an app's own data"
            : null;
    }
}
