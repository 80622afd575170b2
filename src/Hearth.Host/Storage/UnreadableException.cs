using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>A path that could not be looked at, so that nobody knows what is there.</summary>
public sealed class UnreadableException(AbsPath path, int number = DiskException.AccessDenied)
    : IOException($"cannot read {path}: {Marshal.GetPInvokeErrorMessage(number)}");
