using Hearth.Config.Patterns;

namespace Hearth.Shells.Import;

/// <summary>What a shell's variables and small programs tell of a machine, as conditions.</summary>
internal static class MachineFacts
{
    private static readonly (string Printed, string Name)[] Kernels =
    [
        ("Linux", "linux"),
        ("Darwin", "macos"),
        ("MINGW64_NT-10.0", "windows"),
        ("MSYS_NT-10.0", "windows"),
        ("CYGWIN_NT-10.0", "windows"),
    ];

    private static readonly (string Printed, string Name)[] Systems =
    [
        ("linux-gnu", "linux"),
        ("darwin24.0", "macos"),
        ("msys", "windows"),
        ("cygwin", "windows"),
    ];

    private static readonly (string Printed, string Name)[] Processors =
    [
        ("x86_64", "x64"),
        ("arm64", "arm64"),
        ("aarch64", "arm64"),
    ];

    /// <summary>When a value matches a pattern.</summary>
    public static Condition Matches(string subject, string pattern)
    {
        Condition Among(string key, (string Printed, string Name)[] known) =>
            Condition.AnyOf(
                known
                    .Where(each => Glob.Matches(pattern, each.Printed))
                    .Select(each => each.Name)
                    .Distinct()
                    .Select(name => Condition.Of(key, name))
            );

        return subject switch
        {
            _ when pattern == "*" => Condition.Always,
            // This guards against adding a folder twice, which hearth never does.
            "$PATH" or ":$PATH:" when pattern is ['*', ..] => Condition.Never,
            _ when pattern.Contains('$') => Condition.Unknown,
            "$-" when pattern == "*i*" => Condition.Always,
            "$(uname)" or "$(uname -s)" => Among("os", Kernels),
            "$OSTYPE" => Among("os", Systems),
            "$(uname -m)" or "$HOSTTYPE" => Among("arch", Processors) is var arch && arch == Condition.Never
                ? Condition.Unknown
                : arch,
            // hearth knows a host by its name up to the first dot.
            "$(hostname)"
            or "$(hostname -s)"
            or "$(uname -n)"
            or "$HOSTNAME"
            or "$HOST"
            or "$hostname"
                when pattern.Split('.') is [{ Length: > 0 } head, .. var domain]
                    && (domain is [] || !Glob.IsPattern(head)) => Condition.Of("host", head),
            "$USER" or "$LOGNAME" or "$(whoami)" or "$(id -un)" => Condition.Of("user", pattern),
            "$UID" or "$EUID" or "$(id -u)" when pattern == "0" => Condition.Of("user", "root"),
            _ => Condition.Unknown,
        };
    }

    public static Condition Exists(string path) =>
        (path.StartsWith("$HOME/", StringComparison.Ordinal) ? "~" + path["$HOME".Length..] : path)
            is ['~' or '/', ..] whole
        && !whole.Contains('$')
        && !Glob.IsPattern(whole)
            ? Condition.Of("exists", whole)
            : Condition.Unknown;
}
