using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Git;
using Hearth.Host;
using Hearth.Workflows.Merging;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Committing;

/// <summary>What the change to one file means. It names files, keys and the members of lists, and never a key's value.</summary>
internal static class Deeds
{
    private static readonly Dictionary<string, string> Entries = new()
    {
        ["aliases"] = "alias",
        ["functions"] = "function",
        ["dirs"] = "dir",
        ["env"] = "env var",
        ["vars"] = "var",
        ["packages"] = "package",
        ["scripts"] = "script",
        ["environments"] = "environment",
        ["conditions"] = "condition",
    };

    private static readonly Dictionary<string, string> Members = new()
    {
        ["packs"] = "pack",
        ["ignore"] = "ignore rule",
        ["track"] = "tracked folder",
        ["path.prepend"] = "path",
        ["path.append"] = "path",
    };

    public static IEnumerable<Deed> Of(Workspace workspace, GitRepository git, PathChange change) =>
        change.Name == change.OldName && OfKeys(workspace, git, change) is [_, ..] keys ? keys : [OfFile(change)];

    private static Deed OfFile(PathChange change)
    {
        var ((topic, name), (oldTopic, oldName)) = (Place(change.Name), Place(change.OldName));
        var (verb, what) = change switch
        {
            { Before: null } => ("add", name),
            { After: null } => ("remove", name),
            _ when oldTopic != topic => ("move", $"{name} from {(oldTopic == "" ? change.OldName : oldTopic)}"),
            _ when oldName != name => ("rename", $"{oldName} to {name}"),
            _ when change.Name != change.OldName => ("move", $"{change.OldName} to {change.Name}"),
            _ when change.Before.Id == change.After.Id => (
                change.After.Mode == "100755" ? "chmod +x" : "chmod -x",
                name
            ),
            _ => ("edit", name),
        };
        return new(topic, verb, CommitMessage.File, what);
    }

    /// <summary>A path's topic, and its name without the folders that the topic implies.</summary>
    private static (string Topic, string Name) Place(string path)
    {
        var (topic, owner, rest) = path.Split('/') switch
        {
            ["files" or "system" or ".config", var name, _, ..] parts => (name, "", parts[2..]),
            ["profiles" or "hosts", var whose, var name, _, ..] parts => (name, $" ({whose})", parts[3..]),
            [var name, _, ..] parts => (name, "", parts[1..]),
            var parts => ("", "", parts),
        };
        if (rest is [".config", var app, _, ..] && app == topic)
            rest = rest[2..];
        return (topic + owner, string.Join('/', rest));
    }

    private static List<Deed> OfKeys(Workspace workspace, GitRepository git, PathChange change)
    {
        var kind = OwnFiles.KindOf(workspace, change.Name);
        if (kind is not (OwnFile.Config or OwnFile.Lock) || change.After is null)
            return [];
        try
        {
            var (old, now) = (Read(change.Before), Read(change.After));
            return kind == OwnFile.Lock
                ? [.. OfEntries("", "pin", old.Table("packages"), now.Table("packages"))]
                : [.. OfTables("", [], old, now)];
        }
        catch (HearthException)
        {
            // A config that cannot be read is described as any other file.
            return [];
        }

        TableNode Read(TreeEntry? version) =>
            NextCommit.Stored(git, version) is { Length: > 0 } bytes
                ? Documents.Parse(bytes, change.Name, kind == OwnFile.Lock ? Syntax.Toml : null).AsTable
                : TableNode.Empty;
    }

    private static IEnumerable<Deed> OfTables(string topic, string[] path, TableNode old, TableNode now) =>
        Changed(old, now)
            .SelectMany(key =>
            {
                string[] inner = [.. path, key];
                var name = string.Join('.', inner);
                return inner switch
                {
                    ["profiles" or "hosts", _] => OfTables(
                        $"{path[0][..^1]} {key}",
                        [],
                        old.Table(key),
                        now.Table(key)
                    ),
                    _ when Entries.TryGetValue(name, out var noun) => OfEntries(
                        topic,
                        noun,
                        old.Table(key),
                        now.Table(key)
                    ),
                    _ when Members.TryGetValue(name, out var noun) => OfMembers(
                        topic,
                        noun,
                        old.Texts(key),
                        now.Texts(key)
                    ),
                    ["files", _] => [new(topic, now[key] is null ? "unset" : "set", "setting", $"options of {key}")],
                    [_] when (now[key] ?? old[key]) is TableNode => OfTables(
                        topic,
                        inner,
                        old.Table(key),
                        now.Table(key)
                    ),
                    _ => [new Deed(topic, now[key] is null ? "unset" : "set", "setting", name)],
                };
            });

    private static IEnumerable<Deed> OfEntries(string topic, string noun, TableNode old, TableNode now) =>
        from key in Changed(old, now)
        let verb = now[key] is null or { IsFalse: true } ? "remove"
        : old[key] is null or { IsFalse: true } ? ""
        : "change"
        select new Deed(topic, verb, noun, key);

    private static IEnumerable<Deed> OfMembers(
        string topic,
        string noun,
        IReadOnlyList<string> old,
        IReadOnlyList<string> now
    ) =>
        [
            .. now.Except(old).Select(member => new Deed(topic, "", noun, member)),
            .. old.Except(now).Select(member => new Deed(topic, "remove", noun, member)),
        ];

    private static IEnumerable<string> Changed(TableNode old, TableNode now) =>
        now.Keys.Union(old.Keys).Where(key => old[key] is not { } before || now[key]?.SameAs(before) != true);
}
