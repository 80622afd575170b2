namespace Hearth.Host.Storage;

/// <summary>The swap, lock and backup files that editors leave beside a file that is open.</summary>
public static class EditorFiles
{
    public static bool Includes(ReadOnlySpan<char> name) =>
        name is [_, .., '~'] or ['#', _, .., '#'] or ['.', '#', _, ..] or ['.', '~', .., '#'] or "4913"
        || name is ".swp" or ['.', .., '.', 's', 'w', >= 'a' and <= 'p' or 'x']
        || name.EndsWith(".kate-swp")
        || name.StartsWith(".goutputstream-")
        || name.EndsWith("___jb_tmp___")
        || name.EndsWith("___jb_old___");
}
