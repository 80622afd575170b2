namespace Hearth.Host.Storage;

/// <summary>The C library's error numbers. All that differ on a Mac are here, as XNU's sys/errno.h has them.</summary>
internal static class Errno
{
    public const int NotPermitted = 1;
    private const int NoSuchFile = 2;
    private const int NotAFolder = 20;

    /// <summary>Nothing is there, or can be. Every other failure leaves that open.</summary>
    public static bool MeansAbsent(int number) =>
        number is NoSuchFile or NotAFolder || number == TooManyLinks || number == NameTooLong;

    /// <summary>A Mac answers "not permitted" for the folders that its privacy settings guard.</summary>
    public static bool MeansForbidden(int number) => number is DiskException.AccessDenied or NotPermitted;

    /// <summary>ENOSYS or ENOTSUP; on a Mac also ENOTTY and EOPNOTSUPP, which some of its file systems answer.</summary>
    public static bool MeansUnsupported(int number) =>
        OperatingSystem.IsMacOS() ? number is 78 or 45 or 25 or 102 : number is 38 or 95;

    public static int TryAgain => OperatingSystem.IsMacOS() ? 35 : 11;

    public static int NotEmpty => OperatingSystem.IsMacOS() ? 66 : 39;

    private static int TooManyLinks => OperatingSystem.IsMacOS() ? 62 : 40;

    private static int NameTooLong => OperatingSystem.IsMacOS() ? 63 : 36;
}
