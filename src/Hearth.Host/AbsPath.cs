using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Hearth.Host;

/// <summary>An absolute path with no <c>.</c>, <c>..</c> or trailing separator. Links in it are not resolved.</summary>
public readonly record struct AbsPath : IComparable<AbsPath>
{
    private static char Separator => Path.DirectorySeparatorChar;

    // Files come folder by folder, so most can share the text of the one before.
    private static string lastParent = "";

    private AbsPath(string value) => Value = value;

    public string Value { get; }

    public string Name => Path.GetFileName(Value);

    public bool IsRoot => Path.GetPathRoot(Value.AsSpan()).Length == Value.Length;

    /// <summary>The folder above; the root is its own parent.</summary>
    public AbsPath Parent
    {
        get
        {
            if (IsRoot)
                return this;
            var folder = Path.GetDirectoryName(Value.AsSpan());
            return new(lastParent is var known && folder.SequenceEqual(known) ? known : lastParent = folder.ToString());
        }
    }

    /// <summary>Reads a path, taking a relative one from the working directory.</summary>
    public static AbsPath From(string path) => new(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    /// <summary>Appends a relative path; an absolute one replaces the left side.</summary>
    public static AbsPath operator /(AbsPath folder, string relative) =>
        OperatingSystem.IsWindows()
        || relative is "" or "." or ".."
        || folder.Value.Length == 1
        || relative.AsSpan().ContainsAny('/', '\0')
            ? From(Path.Combine(folder.Value, relative))
            : new(string.Concat(folder.Value, "/", relative));

    public static bool operator <(AbsPath left, AbsPath right) => left.CompareTo(right) < 0;

    public static bool operator >(AbsPath left, AbsPath right) => left.CompareTo(right) > 0;

    public static bool operator <=(AbsPath left, AbsPath right) => left.CompareTo(right) <= 0;

    public static bool operator >=(AbsPath left, AbsPath right) => left.CompareTo(right) >= 0;

    /// <summary>Whether this is <paramref name="folder"/> itself or lies below it.</summary>
    public bool IsWithin(AbsPath folder) =>
        Value.StartsWith(folder.Value, StringComparison.Ordinal)
        && (Value.Length == folder.Value.Length || Value[folder.Value.Length] == Separator || folder.IsRoot);

    public bool IsBelow(AbsPath folder) => Value.Length > folder.Value.Length && IsWithin(folder);

    /// <summary>The way here from <paramref name="folder"/>, with forward slashes.</summary>
    public string RelativeTo(AbsPath folder) =>
        (
            IsBelow(folder)
                ? Value[folder.Value.Length..].TrimStart(Separator)
                : Path.GetRelativePath(folder.Value, Value)
        ).Replace(Separator, '/');

    /// <summary>The folders above this path, nearest first, ending with the root.</summary>
    public IEnumerable<AbsPath> Ancestors()
    {
        for (var path = this; !path.IsRoot; )
            yield return path = path.Parent;
    }

    public int CompareTo(AbsPath other) => string.CompareOrdinal(Value, other.Value);

    // A plan hashes each path a dozen times, and a string's own hash is several times slower.
    public override int GetHashCode() => (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(Value.AsSpan()));

    public override string ToString() => Value;
}
