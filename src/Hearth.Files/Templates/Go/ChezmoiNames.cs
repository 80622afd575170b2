using Hearth.Config.Model;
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

    /// <summary>The folder that <c>.chezmoiroot</c> names, else the repository.</summary>
    public static AbsPath SourceFolder(AbsPath repository) =>
        repository / (FileSystem.TryReadText(repository / ".chezmoiroot")?.Trim().Replace('\0', '?') ?? "")
            is var folder
        && folder.IsWithin(repository)
            ? folder
            : throw HearthException.Invalid(
                "this names a folder outside the repository",
                new((repository / ".chezmoiroot").Value, 1)
            );

    /// <summary>The variables that chezmoi gives a script: <c>homeDir</c> is <c>CHEZMOI_HOME_DIR</c>.</summary>
    public static IEnumerable<(string Name, string Value)> Environment(Machine machine, FileEntry script) =>
        Flatten("CHEZMOI", For(machine, script));

    internal static ScriptObject For(Machine machine, FileEntry entry)
    {
        var (facts, source) = (machine.Facts, SourceFolder(entry.Repository));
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
            ["workingTree"] = entry.Repository.Value,
            ["sourceFile"] = entry.Source.RelativeTo(source),
            ["targetFile"] = entry.Target.Value,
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

    private static IEnumerable<(string, string)> Flatten(string name, object? value) =>
        value is ScriptObject table
            ? table.Keys.SelectMany(key =>
                Flatten(
                    $"{name}_{GoText.Pattern("([a-z])([A-Z])").Replace(key, "$1_$2").ToUpperInvariant()}",
                    table[key]
                )
            )
            : [(name, GoValues.Show(value))];
}
