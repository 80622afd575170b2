using System.Runtime.InteropServices;
using Hearth.Host.Storage;

namespace Hearth.Host.Machines;

/// <summary>What conditions and templates may ask about a machine.</summary>
/// <param name="Os">linux, macos or windows.</param>
/// <param name="Arch">x64, arm64, and so on.</param>
/// <param name="Host">The host name up to its first dot.</param>
/// <param name="OsRelease">The fields of os-release; empty on other systems.</param>
public sealed record Facts(
    string Os,
    string Arch,
    string Host,
    string User,
    IReadOnlyDictionary<string, string> OsRelease
)
{
    /// <summary>Lets a test choose the system that hearth plans for. System calls stay those of the real one.</summary>
    public const string PretendVariable = "HEARTH_PRETEND_OS";

    public string Distro => OsRelease.GetValueOrDefault("ID", "");

    public static bool IsRoot => Environment.IsPrivilegedProcess;

    public static bool IsMusl => RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal);

    /// <summary>Whether a Mac with Apple's processor can run programs for Intel's.</summary>
    public static bool HasRosetta =>
        FileSystem.Exists(AbsPath.From("/Library/Apple/usr/libexec/oah/libRosettaRuntime"));

    /// <summary>Null with any other C library.</summary>
    public static Version? Glibc =>
        OperatingSystem.IsLinux()
        && !IsMusl
        && Version.TryParse(Marshal.PtrToStringUTF8(Libc.gnu_get_libc_version()), out var version)
            ? version
            : null;

    public static Facts Read(IReadOnlyDictionary<string, string> env) =>
        new(
            env.GetValueOrDefault(PretendVariable) is "linux" or "macos" or "windows" ? env[PretendVariable]
                : OperatingSystem.IsMacOS() ? "macos"
                : OperatingSystem.IsWindows() ? "windows"
                : "linux",
            RuntimeInformation.OSArchitecture switch
            {
                Architecture.X64 => "x64",
                Architecture.Arm64 => "arm64",
                var other => other.ToString().ToLowerInvariant(),
            },
            Environment.MachineName,
            env.GetValueOrDefault("USER") is { Length: > 0 } user ? user : Environment.UserName,
            env.GetValueOrDefault(PretendVariable) is "macos" or "windows" ? [] : ReadOsRelease()
        );

    private static Dictionary<string, string> ReadOsRelease()
    {
        var fields = new Dictionary<string, string>();
        var text = FileSystem.TryReadText(AbsPath.From("/etc/os-release"))
            ?? FileSystem.TryReadText(AbsPath.From("/usr/lib/os-release"));
        foreach (var line in (text ?? "").Split('\n'))
        {
            if (line.Split('=', 2) is [var key, var value])
                fields[key] = value.Trim('"', '\'');
        }
        return fields;
    }
}
