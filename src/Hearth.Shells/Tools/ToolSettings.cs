using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Tools;

/// <summary>The keys that hearth owns in the settings of git and gh. All others stay the user's.</summary>
internal static class ToolSettings
{
    private const string Id = "hearth tools";

    public static IEnumerable<Resource> Resources(ShellSetup setup, Func<string, IPartFormat> formatNamed)
    {
        if (GitKeys(setup) is { Length: > 0 } git)
            yield return new PartResource(GitFile(setup.Configuration), formatNamed("keys-git"), Id, git)
            {
                Kind = Kind.Shell,
            };
        if (ToolKeys.AliasesOf(setup.Settings.Root, "gh").ToList() is { Count: > 0 } aliases)
        {
            var folder =
                setup.Machine.Variable("GH_CONFIG_DIR") is { } named && Path.IsPathRooted(named)
                    ? AbsPath.From(named)
                    : setup.Machine.Places.ConfigHome / "gh";
            var body = aliases.Aggregate("", (text, alias) =>
                ConfigEditor.Set(text, "config.yml", ["aliases", alias.Name], new ScalarNode(alias.Text))
            );
            yield return new PartResource(folder / "config.yml", formatNamed("keys-yaml"), Id, body)
            {
                Kind = Kind.Shell,
            };
        }
    }

    private static string GitKeys(ShellSetup setup)
    {
        var user = setup.Configuration.User;
        // Through an alias, "git ns" also works where no shell has put the dispatcher on PATH.
        var commands = setup
            .OwnCommands.Where(command => command.Tool == "git")
            .Select(command => (command.Name, "!" + Spell(command.Dispatcher, setup.Machine.Home)));
        return Section("user", [("name", user.Text("name") ?? ""), ("email", user.Text("email") ?? "")])
            + Section("alias", [.. ToolKeys.AliasesOf(setup.Settings.Root, "git"), .. commands]);
    }

    private static string Spell(AbsPath path, AbsPath home) =>
        path.IsBelow(home) ? "~/" + Quoting.Posix(path.RelativeTo(home)) : Quoting.Posix(path.Value);

    private static string Section(string name, (string Name, string Text)[] keys)
    {
        var lines = string.Concat(
            keys.Where(key => key.Text.Length > 0)
                .DistinctBy(key => key.Name.ToLowerInvariant())
                .Select(key => $"\t{key.Name} = {Quote(key.Text)}\n")
        );
        return lines.Length == 0 ? "" : $"[{name}]\n{lines}";
    }

    private static string Quote(string value) =>
        value == value.Trim() && !value.Any("\"\\#;\n\t".Contains) && !value.Contains("  ")
            ? value
            : $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\t", "\\t")}\"";

    /// <summary>The global file that git writes to; but not one from the repository, where this machine's keys would be committed.</summary>
    private static AbsPath GitFile(Configuration configuration)
    {
        var (usual, other) = (
            configuration.Machine.Home / ".gitconfig",
            configuration.Machine.Places.ConfigHome / "git/config"
        );
        bool IsManaged(AbsPath file) =>
            configuration.Files.Any(entry =>
                file.IsWithin(entry.Target) && entry.Placement is not (Placement.Keys or Placement.Block)
            );
        return IsManaged(usual) ? (IsManaged(other) ? usual : other)
            : !FileSystem.Exists(usual) && FileSystem.IsFile(other) && !IsManaged(other) ? other
            : usual;
    }
}
