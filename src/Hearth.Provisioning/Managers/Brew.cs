using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>Homebrew's formulae, or its casks.</summary>
internal sealed class Brew(Machine machine, bool isCask) : Manager(machine)
{
    public override string Key => isCask ? "cask" : "brew";

    public override string Program => "brew";

    public override string Title => Homebrew.Title;

    public override IReadOnlyList<string> NativeTo => isCask ? [] : ["macos"];

    public override bool SuitsSystem => !isCask || Machine.Facts.Os == "macos";

    public override Command Refresh => Homebrew.Change("update", "--quiet");

    private string Kind => isCask ? "--cask" : "--formula";

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names)
    {
        var rows = Rows(Ask(Program, "list", Kind, "--versions").OrFail("ask brew what is installed"));
        var versions = AsNamed(names, rows.Where(row => row.Length > 1).Select(row => (row[0], row[^1])));
        if (isCask)
        {
            foreach (var name in AppsInstalledByHand([.. names.Where(name => !versions.ContainsKey(name))]))
                versions[name] = "installed by hand";
        }
        return versions;
    }

    // 'brew leaves' would leave out a formula that was asked for and that another one needs too.
    public override IEnumerable<ChosenPackage> Chosen() =>
        Ask(Program, "list", Kind, "--full-name", isCask ? "-1" : "--installed-on-request")
            .Lines.Select(name => new ChosenPackage(name));

    public override string ListedAs(string name) => OwnName(ShortName(name));

    public override string Hint(IReadOnlyList<string> names) =>
        $"brew install{(isCask ? " --cask" : "")} {string.Join(' ', names)}";

    // Naming a pinned one in an upgrade is an error.
    public override Dictionary<string, string> Newer(IReadOnlyList<string> names) =>
        AsNamed(
            names,
            Listed(Ask(Program, "outdated", Kind, "--json=v2").OrFail("ask brew for newer versions"))
                .Where(item => item.Flag("pinned") != true)
                .Select(item => (item.Text("name") ?? "", item.Text("current_version") ?? ""))
        );

    // A name of three parts taps its repository on GitHub by itself, and trusts just that package.
    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [
            .. packages
                .Where(package => package.Address is not null && package.Name.Count('/') == 2)
                .DistinctBy(package => package.Address)
                .Select(package =>
                    Homebrew.Change("tap", package.Name[..package.Name.LastIndexOf('/')], package.Address!)
                ),
            Change("install", isCask ? ["--adopt", .. Names(packages)] : Names(packages)),
        ];

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        [Change("upgrade", Names(packages))];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) => [Change("uninstall", names)];

    // A cask's installer may run sudo.
    private Command Change(string verb, IEnumerable<string> words) =>
        Homebrew.Change([verb, Kind, .. words]) with
        {
            NeedsTerminal = isCask,
        };

    private IEnumerable<TableNode> Listed(Outcome json) =>
        Documents
            .Parse(json.Output, "brew's answer", Syntax.Json)
            .AsTable.List(isCask ? "casks" : "formulae")
            .Select(item => item.AsTable);

    /// <summary>A package may be asked for as owner/tap/name, by an alias or by a former name, and is listed by its own.</summary>
    private Dictionary<string, string> AsNamed(
        IReadOnlyList<string> names,
        IEnumerable<(string Name, string Version)> listed
    )
    {
        var versions = Versions(listed.Select(item => (ShortName(item.Name), item.Version)));
        return Versions(
            from name in names
            let version = versions.GetValueOrDefault(ShortName(name)) ?? versions.GetValueOrDefault(ListedAs(name))
            where version is not null
            select (name, version)
        );
    }

    private static string ShortName(string name) => name.Split('/')[^1];

    // Each other name is a link: opt/ALIAS to Cellar/NAME/VERSION, and Caskroom/FORMER to NAME.
    private string OwnName(string name) =>
        Machine.FindCommand(Program)?.Parent.Parent is not { } prefix ? name
        : isCask ? FileSystem.Resolve(prefix / "Caskroom" / name).Name
        : FileSystem.Resolve(prefix / "opt" / name).Parent is { Parent.Name: "Cellar" } rack ? rack.Name
        : name;

    /// <summary>brew refuses to install over such an app unless it is the same version, and a reset must not remove it.</summary>
    private IEnumerable<string> AppsInstalledByHand(string[] names)
    {
        if (names.Length == 0)
            return [];
        var info = Ask(Program, ["info", Kind, "--json=v2", .. names]);
        // One unknown name fails them all.
        if (!info.Succeeded)
            return names.Length == 1 ? [] : names.SelectMany(name => AppsInstalledByHand([name]));
        var present = Listed(info)
            .Where(cask => cask.List("artifacts").Any(artifact => IsAppInPlace(artifact.AsTable)));
        var tokens = present.SelectMany(cask => cask.Texts("old_tokens").Append(cask.Text("token"))).ToHashSet();
        return names.Where(name => tokens.Contains(ShortName(name)));
    }

    private bool IsAppInPlace(TableNode artifact) =>
        artifact.List("app") is [var source, ..] arguments
        && (artifact.Text("target") ?? arguments[^1].AsTable.Text("target") ?? Path.GetFileName(source.AsText))
            is { Length: > 0 } app
        && FileSystem.IsFolder(Machine.Places.Expand(app, AbsPath.From("/Applications")));
}
