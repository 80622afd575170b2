using Hearth.Config.Model;
using Scriban.Runtime;

namespace Hearth.Files.Templates;

/// <summary>The machine in yadm's words, for templates that came from it.</summary>
internal static class YadmNames
{
    public static ScriptObject For(Configuration configuration)
    {
        var (machine, facts) = (configuration.Machine, configuration.Machine.Facts);
        var isWsl =
            facts.Os == "linux" && Uname.Kernel("osrelease").Contains("microsoft", StringComparison.OrdinalIgnoreCase);
        return new()
        {
            ["class"] = configuration.Profile ?? "",
            ["classes"] = configuration.Profile ?? "",
            ["os"] = isWsl ? "WSL" : Uname.System(facts),
            ["arch"] = Uname.Processor(facts),
            ["hostname"] = facts.Host,
            ["user"] = facts.User,
            // yadm prefers lsb_release, which gives the same name with a capital.
            ["distro"] =
                facts.Distro is [var first, .. var rest] && machine.HasCommand("lsb_release")
                    ? char.ToUpperInvariant(first) + rest
                    : facts.Distro,
            ["distro_family"] = facts.OsRelease.GetValueOrDefault("ID_LIKE", ""),
        };
    }
}
