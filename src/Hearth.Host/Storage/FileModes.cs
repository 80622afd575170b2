namespace Hearth.Host.Storage;

/// <summary>Permission bits. C# has no octal literals, so they are written in groups of three.</summary>
public static class FileModes
{
    public const int PrivateFile = 0b110_000_000;
    public const int PrivateFolder = 0b111_000_000;
    public const int Plain = 0b110_100_100;
    public const int Program = 0b111_101_101;
    public const int Everyone = 0b111_111_111;
    public const int OwnerWrite = 0b010_000_000;
    public const int ExecuteBits = 0b001_001_001;

    public const int WriteBits = 0b010_010_010;
    public const int OthersBits = 0b000_111_111;

    public static readonly int Umask = ReadUmask();

    /// <summary>What a new folder or program gets under this user's umask.</summary>
    public static int NewFolder => Everyone & ~Umask;

    public static int NewFile => NewFolder & ~ExecuteBits;

    public static bool IsExecutable(int mode) => (mode & ExecuteBits) != 0;

    /// <summary>The mode, executable by whoever may read it or else by nobody.</summary>
    public static int WithExecutable(int mode, bool executable) =>
        executable == IsExecutable(mode) ? mode
        : executable ? mode | ((mode >> 2) & ExecuteBits)
        : mode & ~ExecuteBits;

    /// <summary>Whether others cannot read it, which a checkout would not give back.</summary>
    public static bool IsClosed(int mode) => (mode & 0b000_000_100) == 0;

    /// <summary>Whether two modes differ only as two ordinary umasks would make them.</summary>
    public static bool AreAlike(int one, int other) =>
        IsExecutable(one) == IsExecutable(other)
        && IsClosed(one) == IsClosed(other)
        && (one & OwnerWrite) == (other & OwnerWrite);

    public static string Octal(int mode) => Convert.ToString(mode, 8).PadLeft(3, '0');

    /// <summary>Reads "600", "0600" or "0o600".</summary>
    public static int? Parse(string text)
    {
        var digits = text.StartsWith("0o", StringComparison.Ordinal) ? text[2..] : text;
        return digits.Length is 3 or 4 && digits.All(c => c is >= '0' and <= '7') ? Convert.ToInt32(digits, 8) : null;
    }

    private static int ReadUmask()
    {
        const uint usual = 0b000_010_010;
        if (OperatingSystem.IsWindows())
            return (int)usual;
        // The only portable way to read the umask is to set it.
        var mask = Libc.umask(usual);
        _ = Libc.umask(mask);
        return (int)mask & Everyone;
    }
}
