namespace Hearth.Host.Text;

/// <summary>Small pieces of English for messages.</summary>
public static class Words
{
    public static string Count(int number, string singular, string? plural = null) =>
        $"{number:N0} {(number == 1 ? singular : plural ?? singular + "s")}";

    public static string Size(long bytes) =>
        bytes < 1 << 10 ? $"{bytes} B"
        : bytes < 1 << 20 ? $"{bytes >> 10} KiB"
        : $"{bytes >> 20:N0} MiB";

    public static string OneLine(string text) => text.Replace("\n", "\\n").Replace("\t", "\\t");

    /// <summary>Text in which no control character can steer a terminal.</summary>
    public static string Visible(string text) => string.Concat(text.Select(Visible));

    public static string Visible(char c) =>
        !char.IsControl(c) || c is '\n' or '\t' ? $"{c}"
        : c == '\r' ? "\\r"
        : $"\\x{(int)c:x2}";

    /// <summary>"a, b and c", cut short after <paramref name="most"/> items.</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and", int most = int.MaxValue)
    {
        var all = items.ToList();
        if (all.Count > most)
            all = [.. all.Take(most), $"{all.Count - most:N0} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>The candidate that a typo most likely meant, or null if none is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> candidates) =>
        candidates
            .Where(candidate => Math.Abs(candidate.Length - typed.Length) <= 8)
            .Select(candidate =>
                (candidate, distance: Distance(typed.ToLowerInvariant(), candidate.ToLowerInvariant()))
            )
            .Where(pair => pair.distance <= Math.Max(1, (Math.Max(typed.Length, pair.candidate.Length) + 1) / 3))
            .OrderBy(pair => pair.distance)
            .Select(pair => pair.candidate)
            .FirstOrDefault();

    /// <summary>"; did you mean 'x'?", or nothing.</summary>
    public static string DidYouMean(string typed, IEnumerable<string> candidates) =>
        Nearest(typed, candidates) is { } nearest ? $"; did you mean '{nearest}'?" : "";

    // Edit distance in which swapping two neighbours is one edit.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        for (var j = 0; j <= b.Length; j++)
        {
            if (i == 0 || j == 0)
            {
                cost[i, j] = i + j;
                continue;
            }
            cost[i, j] = Math.Min(
                Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
            );
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
        }
        return cost[a.Length, b.Length];
    }
}
