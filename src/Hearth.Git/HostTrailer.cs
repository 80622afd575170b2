namespace Hearth.Git;

/// <summary>The last line of every commit that hearth makes. History alone then tells when each machine last sent something.</summary>
public static class HostTrailer
{
    public const string Key = "Hearth-Host";

    public static string Add(GitRepository git, string message)
    {
        var lines = message.TrimEnd().Split('\n');
        // git reads trailers from the last paragraph only, so a new one would hide the user's own.
        var gap = Array.FindLastIndex(lines, string.IsNullOrWhiteSpace);
        var joint = gap > 0 && Array.TrueForAll(lines[(gap + 1)..], IsTrailer) ? "\n" : "\n\n";
        return $"{message.TrimEnd()}{joint}{Key}: {git.Machine.Facts.Host}";
    }

    private static bool IsTrailer(string line) =>
        line.Split(": ", 2) is [{ Length: > 0 } key, _] && key.All(c => char.IsAsciiLetterOrDigit(c) || c == '-');
}
