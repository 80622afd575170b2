using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Installers;

/// <summary>The sources and places that Dotter's, dotdrop's or mise's config lists. Their templates are not rendered.</summary>
internal sealed class ManagerTable
{
    private static readonly string[] DotdropFiles = ["config.yaml", "config.yml", "dotdrop.yaml"];

    private readonly RepositoryFolder repository;

    public ManagerTable(RepositoryFolder repository)
    {
        this.repository = repository;
        if (repository.HasFolder(".dotter"))
            ReadDotter(ForeignDocument.Read(repository.Root / ".dotter/global.toml").AsTable);
        foreach (var name in DotdropFiles.Where(repository.HasFile))
            ReadDotdrop(ForeignDocument.Read(repository.Root / name).AsTable);
        foreach (var name in MiseFiles().Where(repository.HasFile))
            ReadMise(ForeignDocument.Read(repository.Root / name).AsTable.Table("dotfiles"));
    }

    /// <summary>Whether the repository has such a config, even if none of it is for this machine.</summary>
    public bool Exists { get; private set; }

    public List<Placing> Placings { get; } = [];

    public List<AbsPath> Templates { get; } = [];

    private void ReadDotter(TableNode config)
    {
        var rows = config.Entries.SelectMany(package => package.Value.AsTable.Table("files").Entries).ToList();
        Exists |= rows.Count > 0;
        // The choice between packages for one place is in local.toml, which is not committed.
        foreach (var rivals in rows.GroupBy(row => row.Value.AsText ?? row.Value.AsTable.Text("target")))
        foreach (var row in rivals.Where(row => row.Value.AsTable["if"] is null))
        {
            if (rivals.Count() > 1 && !FileSystem.IsFolder(repository.Root / row.Key))
                continue;
            var type = row.Value.AsTable.Text("type") ?? config.Table("settings").Text("default_target_type");
            Add(row.Key, rivals.Key, row.At, type == "symbolic" ? [] : ["{{"]);
        }
    }

    private void ReadDotdrop(TableNode config)
    {
        var (rows, profiles) = (config.Table("dotfiles"), config.Table("profiles"));
        if (config["config"] is not TableNode settings || rows.Count == 0 || profiles.Count == 0)
            return;
        Exists = true;
        var host = repository.Machine.Facts.Host;
        // A machine that has no profile gets what every profile has.
        var chosen = (profiles[host] is null ? profiles.Keys : [host])
            .Select(name => KeysOf(name, profiles, []))
            .ToList();
        foreach (
            var row in rows.Entries.Where(row =>
                chosen.TrueForAll(keys => keys.Contains(row.Key) || keys.Contains("ALL"))
            )
        )
        {
            if (row.Value.AsTable.Text("src") is [_, ..] source)
                Add(
                    $"{settings.Text("dotpath") ?? "dotfiles"}/{source}",
                    row.Value.AsTable.Text("dst"),
                    row.At,
                    ["{{@@", "{%@@", "{#@@"]
                );
        }
    }

    private IEnumerable<string> MiseFiles() =>
        (
            repository.HasFile(".miserc.toml")
                ? ForeignDocument.Read(repository.Root / ".miserc.toml").AsTable.Texts("env")
                : []
        )
            .Select(environment => $"mise.{environment}.toml")
            .Concat(["mise.toml", ".mise.toml"]);

    private void ReadMise(TableNode rows)
    {
        foreach (var row in rows.Entries)
        {
            if ((row.Value.AsText ?? row.Value.AsTable.Text("source")) is not { } source)
                continue;
            Exists = true;
            Add(source, row.Key, row.At, row.Value.AsTable.Text("mode") == "template" ? ["{{", "{%"] : []);
        }
    }

    private static List<string> KeysOf(string profile, TableNode profiles, HashSet<string> seen) =>
        seen.Add(profile) && profiles.Table(profile) is var own
            ? [.. own.Texts("dotfiles"), .. own.Texts("include").SelectMany(other => KeysOf(other, profiles, seen))]
            : [];

    /// <param name="marks">What shows a file to be a template.</param>
    private void Add(string path, string? place, Location at, string[] marks)
    {
        var (root, places) = (repository.Root, repository.Machine.Places);
        if (
            ScriptFiles.PathOf(path, root.Value) is not { } source
            || !source.IsBelow(root)
            || !FileSystem.Exists(source)
            || NamedLinks.Portable(place ?? "", repository.Machine) is not ({ } portable and (['~'] or ['~', '/', ..]))
            || portable.Contains("{{")
        )
            return;
        var target = places.Target(portable);
        foreach (var inner in FileSystem.IsFolder(source) ? SourceFiles.Walk(source, (_, _) => false) : [""])
        {
            if (ScriptFiles.Read(source / inner) is { } text && marks.Any(text.Contains))
                Templates.Add(source / inner);
            else if (places.IsPersonal(target / inner) && places.IsAppFolder(target / inner))
                Placings.Add(new(source / inner, target / inner, at));
        }
    }
}
