using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Provisioning.Scripts;

/// <summary>Values reach a script as variables, never as part of its text.</summary>
internal static class ScriptEnvironment
{
    public static IEnumerable<(string Name, string? Value)> Of(Configuration configuration, AbsPath repository)
    {
        var facts = configuration.Machine.Facts;
        return
        [
            ("HEARTH_REPO", repository.Value),
            ("HEARTH_HOME", configuration.Machine.Home.Value),
            ("HEARTH_OS", facts.Os),
            ("HEARTH_ARCH", facts.Arch),
            ("HEARTH_DISTRO", facts.Distro),
            ("HEARTH_HOST", facts.Host),
            ("HEARTH_PROFILE", configuration.Profile ?? ""),
            .. Flatten("HEARTH_USER", configuration.User),
            .. Flatten("HEARTH_VAR", configuration.Vars),
        ];
    }

    private static IEnumerable<(string, string?)> Flatten(string name, Node value) =>
        value is TableNode table
            ? table.Entries.SelectMany(entry =>
                Flatten(
                    $"{name}_{string.Concat(entry.Key.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'))}",
                    entry.Value
                )
            )
            : [(name, string.Join('\n', value.AsList.Select(item => item.AsText ?? TomlWriter.Value(item))))];
}
