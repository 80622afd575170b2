using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>A write that the system refused.</summary>
/// <param name="number">The C library's error number, or 0.</param>
public sealed class DiskException(AbsPath path, int number, string? reason = null)
    : IOException($"cannot write {path}: {reason ?? Marshal.GetPInvokeErrorMessage(number)}")
{
    public const int AccessDenied = 13;
    public const int AlreadyExists = 17;
    public const int InvalidArgument = 22;
    public const int DiskFull = 28;

    public AbsPath Path { get; } = path;

    public int Number { get; } = number;

    public string Reason { get; } = reason ?? Marshal.GetPInvokeErrorMessage(number);

    public bool IsNotEmpty => Number == AlreadyExists || Number == Errno.NotEmpty;

    /// <summary>This file system lacks the operation; a plainer one may work.</summary>
    public bool IsUnsupported => Number is InvalidArgument || Errno.MeansUnsupported(Number);
}
