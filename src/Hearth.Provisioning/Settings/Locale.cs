using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Settings;

internal static class Locale
{
    private const string Generated = "/etc/locale.gen";

    public static Setting Set(ScalarNode wanted, Machine machine)
    {
        var name = wanted.Text;
        var setting = new Setting("locale", name, wanted.At);
        if (machine.Facts.Os == "macos")
        {
            var region = name.Split('.')[0];
            return new Invocation(machine, "defaults", "read", "-g", "AppleLocale").Capture().Line == region
                ? setting with
                {
                    Change = null,
                }
                : setting with
                {
                    Commands = [new("defaults", "write", "-g", "AppleLocale", region)],
                };
        }

        var file = FileSystem.Exists(AbsPath.From("/etc/debian_version")) ? "/etc/default/locale" : "/etc/locale.conf";
        var lines = Setting.LinesOf(file);
        static bool IsLang(string line) => line.StartsWith("LANG=", StringComparison.Ordinal);
        if (lines.FindLast(IsLang)?[5..].Trim('"', '\'') != name)
            setting = setting.Writing(file, [.. lines.Where(line => !IsLang(line)), $"LANG={name}"]);
        if (!IsCompiled(name, machine))
            setting = Compile(setting, name, machine);
        return setting is { Files.Count: 0, Commands.Count: 0, Obstacle: null }
            ? setting with
            {
                Change = null,
            }
            : setting;
    }

    private static Setting Compile(Setting setting, string name, Machine machine)
    {
        var (language, charset, modifier) =
            name.Split('@') is var parts && parts[0].Split('.') is var stem
                ? (stem[0], stem.ElementAtOrDefault(1) ?? "UTF-8", parts.Length > 1 ? "@" + parts[1] : "")
                : default;
        charset = Plain(charset) == "utf8" ? "UTF-8" : charset;
        if (
            !FileSystem.Exists(AbsPath.From($"/usr/share/i18n/locales/{language}{modifier}"))
            || !machine.HasCommand("localedef")
        )
            return setting with
            {
                Obstacle =
                    $"this system has no definition of {name}; check the name, or add the package 'locales' (glibc-langpack-{language.Split('_')[0]} on Fedora)",
            };
        // Listed there, it survives the next upgrade of the C library.
        if (
            Setting.LinesOf(Generated) is { Count: > 0 } lines
            && $"{name} {charset}" is var line
            && !lines.Contains(line)
        )
            setting = setting.Writing(Generated, [.. lines, line]);
        return setting with { Commands = [Command.Root("localedef", "-i", language + modifier, "-f", charset, name)] };
    }

    // musl has no compiled locales, and no program to list them.
    private static bool IsCompiled(string name, Machine machine) =>
        !machine.HasCommand("locale")
        || new Invocation(machine, "locale", "-a").Capture().Lines.Any(known => Plain(known) == Plain(name));

    private static string Plain(string name) => name.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();
}
