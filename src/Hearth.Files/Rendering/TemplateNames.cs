using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Host.Storage;
using Scriban.Runtime;

namespace Hearth.Files.Rendering;

/// <summary>The names that a template sees.</summary>
internal static class TemplateNames
{
    public static ScriptObject For(Configuration configuration)
    {
        var (machine, facts) = (configuration.Machine, configuration.Machine.Facts);
        return new()
        {
            ["os"] = facts.Os,
            ["arch"] = facts.Arch,
            ["distro"] = facts.Distro,
            ["host"] = facts.Host,
            ["home"] = machine.Home.Value,
            ["profile"] = configuration.Profile ?? "",
            ["user"] = TemplateValues.Of(configuration.User),
            ["vars"] = TemplateValues.Of(configuration.Vars),
            ["env"] = new WatchedVariables(machine.Env),
        };
    }

    /// <summary>Changes whenever any name but <c>env</c> does.</summary>
    public static string Fingerprint(Configuration configuration)
    {
        var facts = configuration.Machine.Facts;
        string?[] parts =
        [
            facts.Os,
            facts.Arch,
            facts.Distro,
            facts.Host,
            configuration.Machine.Home.Value,
            configuration.Profile,
            NodeFingerprint.Of(configuration.User),
            NodeFingerprint.Of(configuration.Vars),
        ];
        return Digest.Of(string.Join('\0', parts));
    }
}
