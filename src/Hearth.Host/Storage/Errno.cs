namespace Hearth.Host.Storage;

/// <summary>What the C library's error numbers say about a path.</summary>
internal static class Errno
{
    private const int NotPermitted = 1;
    private const int NoSuchFile = 2;
    private const int NotAFolder = 20;

    /// <summary>Nothing is there, or can be. Every other failure leaves that open.</summary>
    public static bool MeansAbsent(int number) =>
        number is NoSuchFile or NotAFolder || number == TooManyLinks || number == NameTooLong;

    /// <summary>A Mac answers "not permitted" for the folders that its privacy settings guard.</summary>
    public static bool MeansForbidden(int number) => number is DiskException.AccessDenied or NotPermitted;

    private static int TooManyLinks => OperatingSystem.IsMacOS() ? 62 : 40;

    private static int NameTooLong => OperatingSystem.IsMacOS() ? 63 : 36;
}
