using Hearth.Host;
using Hearth.Host.Machines;

namespace Hearth.Remote.Hosts;

/// <summary>The shell code that runs on a host, and the Ansible collection.</summary>
public static class HostScripts
{
    /// <summary>Runs the first line of its input. It has nothing in it that any login shell would read differently.</summary>
    public const string Bootstrap = "IFS= read -r s; eval \"$(printf %b \"$s\")\"";

    private static readonly Assets Files = new(typeof(HostScripts).Assembly);

    public static string Probe => Text("probe.sh");

    /// <summary>The line for <see cref="Bootstrap"/>.</summary>
    internal static string Opening => (Probe + Text("receive.sh")).Replace("\\", "\\\\").Replace("\n", "\\n");

    public static IEnumerable<(string Path, string Text)> Collection =>
        Files.Below("ansible").Select(name => (name["ansible/".Length..], Files.Text(name)));

    internal static string Text(string name) => Files.Text(name);
}

/// <summary>A host's answer to the probe.</summary>
/// <param name="Platform">As releases name it: linux-x64, linux-musl-arm64, macos-arm64.</param>
public sealed record HostGreeting(string Platform, string Digest, string Folder)
{
    public const string Marker = "hearth-hello ";

    public static string OwnPlatform(Machine machine) =>
        $"{machine.Facts.Os}-{(Facts.IsMusl ? "musl-" : "")}{machine.Facts.Arch}";

    public static HostGreeting Parse(string line)
    {
        if (line.Split(' ', 6) is not [_, var system, var processor, var libc, var digest, var folder])
            throw HearthException.Failed($"the host answered '{line}', which hearth does not understand");
        var os = system == "Darwin" ? "macos" : system.ToLowerInvariant();
        var arch = processor switch
        {
            "x86_64" or "amd64" => "x64",
            "aarch64" => "arm64",
            _ => processor,
        };
        var platform = $"{os}-{(libc == "musl" ? "musl-" : "")}{arch}";
        return platform.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
            ? new(platform, digest, folder)
            : throw HearthException.Failed($"'{platform}' is no platform that hearth runs on");
    }
}
