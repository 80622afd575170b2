using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Dotctl;

/// <summary>dotctl: its config maps each top-level name to where that is linked.</summary>
internal sealed class DotctlLayout : ILayout
{
    public string Name => "dotctl";

    public string? Detect(RepositoryFolder repository) =>
        ConfigOf(repository) is { } file ? $"it has dotctl/{file.Name}" : null;

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, machine) = (repository.Root, repository.Machine);
        var file = ConfigOf(repository)
            ?? throw HearthException.Invalid("there is no dotctl/config.yml", new(root.Value));
        var keys = new Dictionary<AbsPath, string>();
        var content = new LayoutContent
        {
            FirstWins = true,
            Writer = new DotctlWriter(repository, file, keys),
            Support = { [file] = new() },
        };
        var linked = new HashSet<string> { "dotctl" };
        foreach (var (key, value) in Links(Documents.ReadForeign(file).AsTable.Table("links"), ""))
        {
            // dotctl writes its keys in lower case.
            var name = FileSystem.Exists(root / key)
                ? key
                : repository
                    .Entries.FirstOrDefault(entry => entry.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
                    .Name
                    ?? key;
            linked.Add(name);
            if (
                NamedLinks.Portable(value.AsText ?? "", machine) is ['~', '/', _, ..] or ['/', _, ..]
                && (root / name).IsBelow(root)
            )
            {
                var target = machine.Places.Target(NamedLinks.Portable(value.AsText!, machine)!);
                keys[target] = key;
                content.Add(NamedLinks.For(repository, target, root / name, value.At));
            }
            else
                content.Skip($"the link '{key}' needs a name in the repository and a whole path", value.At);
        }
        foreach (var entry in repository.Entries.Where(entry => !linked.Contains(entry.Name)))
            content.LeaveOut(entry, Clutter.ReasonFor(entry) ?? "not among its links");
        return content;
    }

    private static AbsPath? ConfigOf(RepositoryFolder repository) =>
        !repository.HasFolder("dotctl") ? null
        : FileSystem.IsFile(repository.Root / "dotctl/config.yml") ? repository.Root / "dotctl/config.yml"
        : FileSystem.IsFile(repository.Root / "dotctl/config.yaml") ? repository.Root / "dotctl/config.yaml"
        : null;

    // It also splits a name at its dots, into tables inside each other.
    private static IEnumerable<(string Name, Node Target)> Links(TableNode table, string prefix) =>
        table.Entries.SelectMany(entry =>
            entry.Value is TableNode inner ? Links(inner, $"{prefix}{entry.Key}.") : [(prefix + entry.Key, entry.Value)]
        );
}
