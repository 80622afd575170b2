using Hearth.Config.Loading;
using Hearth.Config.Patterns;
using Hearth.Config.Reading;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>Global npm packages. Where npm's own folder is root's, they go to ~/.local instead of through sudo.</summary>
internal sealed class Npm(Machine machine) : Manager(machine)
{
    private AbsPath? globalFolder;

    public override string Key => "npm";

    public override bool TakesVersions => true;

    // npm makes its cache folder and a log even for a query, unless it is given neither.
    private AbsPath GlobalFolder =>
        globalFolder ??= AbsPath.From(
            Ask("npm", "root", "--global", "--logs-max=0", "--no-update-notifier", $"--cache={Path.GetTempPath()}")
                .OrFail("ask npm for its folder")
                .Line
        );

    private bool IsGlobalWritable =>
        FileSystem.CanWrite(GlobalFolder.Ancestors().Prepend(GlobalFolder).First(FileSystem.IsFolder));

    private IEnumerable<AbsPath> Folders =>
        new[] { Machine.Home / ".local/lib/node_modules", GlobalFolder }.Skip(IsGlobalWritable ? 1 : 0);

    private string[] Global => IsGlobalWritable ? ["--global"] : ["--global", $"--prefix={Machine.Home / ".local"}"];

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(
            from folder in Folders
            from name in names
            let manifest = folder / name / "package.json"
            where FileSystem.IsFile(manifest)
            select (name, Documents.Read(manifest).AsTable.Text("version") ?? "")
        );

    // A link is a package under development, and the system's own packages live under /usr/lib and /usr/share.
    public override IEnumerable<ChosenPackage> Chosen() =>
        (
            from folder in Folders
            from package in Glob.Find(folder, "[!@.]*").Concat(Glob.Find(folder, "@*/*"))
            where FileSystem.Status(package).IsFolder && package.Name is not ("npm" or "corepack")
            select new ChosenPackage(
                package.RelativeTo(folder),
                !folder.IsBelow(AbsPath.From("/usr")) || folder.IsBelow(AbsPath.From("/usr/local"))
            )
        ).DistinctBy(package => package.Name);

    public override string Hint(IReadOnlyList<string> names) => $"npm install -g {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names)
    {
        // It exits 1 both when something is outdated and when it fails.
        var outcome = Ask("npm", ["outdated", .. Global, "--json", .. names]);
        var report = Documents.Parse(outcome.Output, "npm outdated", Syntax.Json).AsTable;
        if (report.Table("error")["summary"] is not null || report.Count == 0)
            outcome.OrFail("ask npm for newer versions");
        return Versions(report.Entries.Select(entry => (entry.Key, entry.Value.AsTable.Text("latest") ?? "")));
    }

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [
            new([
                "npm",
                "install",
                .. Global,
                .. packages.Select(package =>
                    package.Version is null ? package.Name : $"{package.Name}@{package.Version}"
                ),
            ]),
        ];

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        Install([.. packages.Select(package => package with { Version = package.Version ?? "latest" })]);

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        [new(["npm", "uninstall", .. Global, .. names])];
}
