using Hearth.Config.Conditions;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;

namespace Hearth.Provisioning.Packages;

/// <summary>One entry of <c>[packages]</c>.</summary>
/// <param name="Folder">Where its relative paths start.</param>
/// <param name="LockFile">The <c>hearth.lock</c> that pins it.</param>
public sealed record Package(string Name, TableNode Entry, Location At, AbsPath Folder, AbsPath LockFile)
{
    public string? Version => Entry.Text("version");

    public bool MayInstall => Entry.Flag("install") != false;

    public bool HasShellSetup => Entry["init"] is not null || Entry["shell-code"] is not null;

    public Script? PostInstall =>
        Entry["post-install"] is { } action ? ScriptKeys.Read($"{Name} post-install", action) : null;

    /// <summary>The packages for this machine. A Brewfile counts as one, and so does a login shell that is missing.</summary>
    public static List<Package> Read(Configuration configuration)
    {
        var listed = configuration.Root.Table("packages");
        var entries = listed.Entries;
        if (
            configuration.Root["login-shell"] is ScalarNode shell
            && Path.GetFileName(shell.Text) is var name
            && listed.Find(name) is null
            && Programs.Find(configuration.Machine, shell.Text) is null
        )
            entries = entries.Append(new(name, TableNode.Empty, shell.At));
        // No package of the config can have a blank in its name.
        if (configuration.Root[PackageKeys.Brewfile] is { } brewfile)
            entries = entries.Prepend(new("brew bundle", TableNode.Of((PackageKeys.Brewfile, brewfile)), brewfile.At));
        return [.. entries.Select(entry => Of(entry, configuration))];
    }

    public static Package Of(Entry entry, Configuration configuration) =>
        new(
            entry.Key,
            entry.Value.AsTable,
            entry.At,
            configuration.FolderOf(entry.At),
            // What only this machine asks for is no business of the repository's.
            (configuration.RepositoryOf(entry.At)?.Root ?? configuration.Machine.Places.Config) / "hearth.lock"
        );

    /// <summary>Whether its <c>command</c> or <c>detect</c> shows that it is there.</summary>
    public bool IsDetected(Configuration configuration) => Signs(configuration).Any();

    /// <summary>Which of those show it, in words.</summary>
    public IEnumerable<string> Signs(Configuration configuration)
    {
        var (machine, conditions) = (configuration.Machine, configuration.Settings.Conditions);
        if (Entry["detect"] is { } condition && conditions.Holds(condition))
            yield return string.Join(" and ", conditions.Reasons(condition).DefaultIfEmpty("detect"));
        var commands = Entry.Texts("command");
        foreach (var command in commands.Count == 0 && !MayInstall && Entry["detect"] is null ? [Name] : commands)
        {
            if (Programs.Find(machine, command) is { } program)
                yield return $"command {machine.Places.Show(program)}";
        }
    }
}

/// <summary>How a package was found.</summary>
/// <param name="Drift">Why it is not as the configuration says, if it is not.</param>
public sealed record Presence(string Version, string? Drift = null);
