using Hearth.Host.Machines;

namespace Hearth.Files.Templates;

/// <summary>What <c>uname</c> would print.</summary>
public static class Uname
{
    public static string System(Facts facts) =>
        facts.Os switch
        {
            "linux" => "Linux",
            "macos" => "Darwin",
            _ => "Windows_NT",
        };

    public static string Processor(Facts facts) =>
        facts.Arch switch
        {
            "x64" => "x86_64",
            "x86" => "i686",
            "arm" => "armv7l",
            "arm64" when facts.Os == "linux" => "aarch64",
            var same => same,
        };

    /// <summary>One of Linux's facts about itself; empty on other systems.</summary>
    public static string Kernel(string name) => Proc("sys/kernel/" + name).Trim();

    // These files report no size, so they must be read to their end.
    public static string Proc(string path) => File.Exists("/proc/" + path) ? File.ReadAllText("/proc/" + path) : "";
}
