namespace Hearth.Shells.Suggestions;

internal static class FreeNames
{
    private const int MostInitials = 4;

    /// <summary>Names for a suggestion, best first and without end: a folder's own name, or a command's initials.</summary>
    public static IEnumerable<string> For(Suggestion suggestion)
    {
        var pieces =
            suggestion.Kind == "dir"
                ? suggestion.Text.Split('/')
                : suggestion.Text.Split(' ').Select(word => word.Split('/')[^1]);
        var words = pieces
            .Select(piece => string.Concat(piece.ToLowerInvariant().Where(char.IsAsciiLetterOrDigit)))
            .Where(word => word.Length > 0 && char.IsAsciiLetter(word[0]))
            .DefaultIfEmpty("go")
            .ToList();
        var last = words[^1];
        var stem = "";
        if (suggestion.Kind == "dir")
            yield return stem = last.Length <= 10 ? last : last[..4];
        else
        {
            words = [.. words.Take(MostInitials)];
            var initials = string.Concat(words.SkipLast(1).Select(word => word[0]));
            for (var length = 1; length <= Math.Min(3, words[^1].Length); length++)
                yield return stem = initials + words[^1][..length];
        }
        if (suggestion.Kind == "dir")
            yield return "cd" + stem;
        for (var number = 2; ; number++)
            yield return stem + number;
    }
}
