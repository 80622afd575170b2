using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Scriban.Runtime;

namespace Hearth.Files.Templates.Go;

/// <summary>The machine in chezmoi's words, for templates and scripts that came from it.</summary>
public static class ChezmoiNames
{
    public const string Parts = ".chezmoitemplates";
    public const string MigratedParts = "templates/parts";

    /// <summary>The release of chezmoi whose behaviour is followed.</summary>
    public const string Version = "2.70.0";

    private static readonly string[] Fleeting =
    [
        ".commandDir",
        ".executable",
        "kernel",
        "fqdnHostname",
        ".uid",
        ".gid",
        ".group",
    ];

    /// <summary>Folders that people hand to chezmoi with <c>--source</c>, so that no <c>.chezmoiroot</c> names them.</summary>
    public static IReadOnlyList<string> UsualSourceFolders { get; } = ["home", "chezmoi", "dotfiles"];

    /// <summary>The folder that <c>.chezmoiroot</c> names, else the one with chezmoi's own files, else the repository.</summary>
    public static AbsPath SourceFolder(AbsPath repository)
    {
        if (FileSystem.TryReadText(repository / ".chezmoiroot") is not { } named)
            return UnnamedSourceFolder(repository) ?? repository;
        var folder = repository / named.Trim().Replace('\0', '?');
        return folder.IsWithin(repository)
            ? folder
            : throw HearthException.Invalid(
                "this names a folder outside the repository",
                new((repository / ".chezmoiroot").Value, 1)
            );
    }

    public static AbsPath? UnnamedSourceFolder(AbsPath repository)
    {
        static bool HasName(AbsPath folder, params string[] starts) =>
            FileSystem.CanList(folder)
            && FileSystem
                .List(folder)
                .Exists(entry => starts.Any(start => entry.Name.StartsWith(start, StringComparison.Ordinal)));
        return UsualSourceFolders
            .Select(name => (AbsPath?)(repository / name))
            .FirstOrDefault(folder =>
                HasName(folder!.Value, ".chezmoi") && !HasName(repository, ".chezmoi", "dot_", "private_dot_")
            );
    }

    /// <summary>All that chezmoi gives a program: <c>homeDir</c> is <c>CHEZMOI_HOME_DIR</c>.</summary>
    public static List<(string Name, string? Value)> Environment(ChezmoiConfig config, AbsPath repository)
    {
        var names = For(config, repository);
        names.Remove("config");
        names.Remove("flags");
        names["args"] = string.Join(' ', (ScriptArray)names["args"]!);
        return
        [
            (ChezmoiConfig.Mark, "1"),
            .. Flatten(ChezmoiConfig.Mark, names),
            .. "env scriptEnv"
                .Split(' ')
                .SelectMany(key => config.Find(key)?.AsTable.Entries ?? [])
                .Select(variable => (variable.Key, variable.Value.AsText)),
        ];
    }

    /// <summary>
    /// The variables that an upgrade of the system leaves alone. The records of scripts that have run hold a digest of
    /// them, so they and their order must stay.
    /// </summary>
    public static IEnumerable<(string Name, string? Value)> SteadyEnvironment(Machine machine, AbsPath repository) =>
        Flatten(ChezmoiConfig.Mark, Basics(machine, repository))
            .Where(variable =>
                !variable.Name.Contains("KERNEL", StringComparison.Ordinal)
                && (
                    !variable.Name.Contains("OS_RELEASE", StringComparison.Ordinal)
                    || variable.Name.Contains("_ID", StringComparison.Ordinal)
                )
            );

    /// <summary>Changes whenever a name does that follows neither from the facts nor from where a template is.</summary>
    internal static string Fingerprint(Configuration configuration) =>
        Digest.Of(
            string.Join(
                '\0',
                [
                    configuration.Chezmoi?.File.Value,
                    NodeFingerprint.Of(configuration.Chezmoi?.Table ?? TableNode.Empty),
                    $"{configuration.Machine.Facts.User} {configuration.Machine.Places.CacheHome} {FileModes.Umask}",
                    .. configuration.Repositories.Select(repository => SourceFolder(repository.Root).Value),
                    .. configuration.Machine.Facts.OsRelease.Values,
                    .. configuration.UnansweredVars,
                ]
            )
        );

    /// <summary>The names that the fingerprint leaves out, so that no output is kept of a template that has one.</summary>
    internal static bool AreFleetingIn(string template) =>
        Fleeting.Any(name => template.Contains(name, StringComparison.Ordinal));

    internal static ScriptObject For(ChezmoiConfig config, AbsPath repository)
    {
        var (machine, names) = (config.Machine, Basics(config.Machine, repository));
        names["cacheDir"] = config.PathAt("cacheDir")?.Value ?? names["cacheDir"];
        names["configFile"] = config.File.Value;
        names["command"] = "apply";
        names["args"] = new ScriptArray { "chezmoi", "apply" };
        names["commandDir"] = FileSystem.IsFolder(AbsPath.From("/proc/self"))
            ? FileSystem.ReadLink(AbsPath.From("/proc/self/cwd"))
            : Directory.GetCurrentDirectory();
        names["executable"] = machine.FindCommand("chezmoi")?.Value ?? "chezmoi";
        names["group"] = (FileSystem.TryReadText(AbsPath.From("/etc/group")) ?? "")
            .Split('\n')
            .Select(line => line.Split(':'))
            .FirstOrDefault(fields => fields is [_, _, var id, ..] && id == names["gid"] as string)
            ?[0]
            ?? "";
        names["version"] = new ScriptObject
        {
            ["version"] = Version,
            ["builtBy"] = "hearth",
            ["commit"] = "",
            ["date"] = "",
        };
        names["windowsVersion"] = new ScriptObject();
        names["flags"] = GoValues.TableOf(
            "dryRun force keepGoing noPager noTTY".Split(' ').Select(flag => (flag, (object?)false))
        );
        var defaults = new ScriptObject
        {
            ["cacheDir"] = names["cacheDir"],
            ["workingTree"] = repository.Value,
            ["mode"] = "file",
            ["umask"] = config.Umask,
            ["encryption"] = "",
            ["verbose"] = false,
            ["data"] = new ScriptObject(),
            ["age"] = new ScriptObject
            {
                ["command"] = "age",
                ["identity"] = "",
                ["recipient"] = "",
                ["suffix"] = ".age",
            },
            ["gpg"] = new ScriptObject
            {
                ["command"] = "gpg",
                ["recipient"] = "",
                ["suffix"] = ".asc",
            },
            ["git"] = new ScriptObject { ["command"] = "git" },
        };
        GoCollections.Merge(defaults, (ScriptObject)GoData.Of(config.Table)!, overwrite: true);
        if (config.PathAt("age", "identity") is { } key && defaults["age"] is ScriptObject age)
            age["identity"] = key.Value;
        names["config"] = GoCollections.Merge(defaults, (ScriptObject)names["config"]!, overwrite: true);
        return names;
    }

    private static ScriptObject Basics(Machine machine, AbsPath repository)
    {
        var (facts, source) = (machine.Facts, SourceFolder(repository));
        var names = new ScriptObject
        {
            ["os"] = facts.Os == "macos" ? "darwin" : facts.Os,
            ["arch"] = facts.Arch switch
            {
                "x64" => "amd64",
                "x86" => "386",
                "loongarch64" => "loong64",
                var same => same,
            },
            ["hostname"] = facts.Host,
            ["fqdnHostname"] =
                Uname.Kernel("hostname") is var full && full.StartsWith(facts.Host + ".", StringComparison.Ordinal)
                    ? full
                    : facts.Host,
            ["username"] = facts.User,
            ["homeDir"] = machine.Home.Value.Replace('\\', '/'),
            ["homedir"] = machine.Home.Value,
            ["rawHomeDir"] = machine.Home.Value,
            ["destDir"] = machine.Home.Value,
            ["cacheDir"] = (machine.Places.CacheHome / "chezmoi").Value,
            ["configFile"] = (machine.Places.ConfigHome / "chezmoi/chezmoi.toml").Value,
            ["sourceDir"] = source.Value,
            ["config"] = new ScriptObject { ["destDir"] = machine.Home.Value, ["sourceDir"] = source.Value },
            ["workingTree"] = repository.Value,
            ["pathSeparator"] = $"{Path.DirectorySeparatorChar}",
            ["pathListSeparator"] = $"{Path.PathSeparator}",
            ["osRelease"] = GoValues.TableOf(
                facts.OsRelease.Select(pair => (CamelCase(pair.Key), (object?)pair.Value))
            ),
            ["kernel"] = GoValues.TableOf(
                (facts.Os == "linux" ? "osrelease ostype version".Split(' ') : []).Select(name =>
                    (name, (object?)Uname.Kernel(name))
                )
            ),
        };
        foreach (var fields in Uname.Proc("self/status").Split('\n').Select(line => line.Split('\t')))
        {
            if (fields is ["Uid:" or "Gid:", var id, ..])
                names[fields[0][..3].ToLowerInvariant()] = id;
        }
        return names;
    }

    private static string CamelCase(string key) =>
        string.Concat(
            key.Split('_', StringSplitOptions.RemoveEmptyEntries)
                .Select(
                    (word, i) =>
                        i == 0 ? word.ToLowerInvariant()
                        : word is "ID" or "URL" ? word
                        : word[0] + word[1..].ToLowerInvariant()
                )
        );

    private static string UpperSnakeCase(string key) =>
        string.Concat(
            key.Select(
                (c, i) =>
                    (i > 0 && char.IsAsciiLetterUpper(c) && char.IsAsciiLetterLower(key[i - 1]) ? "_" : "")
                    + char.ToUpperInvariant(c)
            )
        );

    private static IEnumerable<(string Name, string? Value)> Flatten(string name, object? value) =>
        value is ScriptObject table
            ? table.Keys.SelectMany(key => Flatten($"{name}_{UpperSnakeCase(key)}", table[key]))
            : [(name, GoValues.Show(value))];
}
