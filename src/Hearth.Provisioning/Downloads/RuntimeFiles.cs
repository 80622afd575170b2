using System.Text.RegularExpressions;

namespace Hearth.Provisioning.Downloads;

/// <summary>Tells whether the programs of an archive come with files that they may need in order to run.</summary>
internal static partial class RuntimeFiles
{
    /// <summary>The folder to keep together with the programs, ending in a slash unless it is the top; null if they stand alone.</summary>
    public static string? FolderFor(Archive archive, IReadOnlyList<string> programs)
    {
        if (programs.Select(HomeOf).Distinct().ToList() is not [var top])
            return null;
        var folders = programs.Select(FolderOf).ToHashSet();
        return archive.Members.Keys.Any(path =>
            path.StartsWith(top, StringComparison.Ordinal)
            && (Library().IsMatch(path) || !ForPeople().IsMatch(path[top.Length..]))
            && !(folders.Contains(FolderOf(path)) && IsProgram(archive, path))
        )
            ? top
            : null;
    }

    /// <summary>A library has the same first bytes, and often the same mode.</summary>
    public static bool IsProgram(Archive archive, string path) =>
        !Library().IsMatch(path) && archive.Follow(path) is { } member && Executables.IsProgram(member.File);

    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    private static string HomeOf(string program) =>
        FolderOf(program) is var folder && $"/{folder}".EndsWith("/bin/", StringComparison.Ordinal)
            ? folder[..^4]
            : folder;

    [GeneratedRegex(@"\.(so(\.\d+)*|dll|dylib)$")]
    private static partial Regex Library();

    // Manuals, licences, completions, menu entries, and what a Mac's archiver adds.
    [GeneratedRegex(
        """
            ^(share/)?(docs?|man|manpages?|licenses?|contrib|examples?|[\w-]*complet\w+|zsh|fish|applications|icons|__MACOSX)/
            | (^|/)(readme|(un)?licen[sc]e|copying|copyright|notice|changelog|changes|authors|third.?party|\._)[^/]*$
            | ^[^/]*\.(md|txt|pdf|[1-9](\.gz)?|bash|zsh|fish|ps1|elv|nu|pdb)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ForPeople();
}
