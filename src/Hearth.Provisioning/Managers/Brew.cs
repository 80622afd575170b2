using Hearth.Config.Loading;
using Hearth.Config.Reading;
using Hearth.Host.Machines;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

/// <summary>Homebrew's formulae, or its casks.</summary>
internal sealed class Brew(Machine machine, bool isCask) : Manager(machine)
{
    public override string Key => isCask ? "cask" : "brew";

    // On a new Mac it is installed before any shell has it on PATH.
    public override string Program =>
        Machine.HasCommand("brew") || Machine.Facts.Os != "macos" ? "brew" : "/opt/homebrew/bin/brew";

    public override IReadOnlyList<string> NativeTo => isCask ? [] : ["macos"];

    public override bool SuitsSystem => !isCask || Machine.Facts.Os == "macos";

    private string Kind => isCask ? "--cask" : "--formula";

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        ByFullName(
            names,
            Rows(Ask(Program, "list", Kind, "--versions")).Where(row => row.Length > 1).Select(row => (row[0], row[^1]))
        );

    public override IEnumerable<ChosenPackage> Chosen() =>
        Ask(Program, isCask ? ["list", Kind, "--full-name", "-1"] : ["leaves", "--installed-on-request"])
            .Lines.Select(name => new ChosenPackage(name));

    public override string Hint(IReadOnlyList<string> names) =>
        $"brew install{(isCask ? " --cask" : "")} {string.Join(' ', names)}";

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names)
    {
        var outdated = Documents.Parse(
            Ask(Program, "outdated", Kind, "--json=v2").OrFail("ask brew for newer versions").Output,
            "brew outdated",
            Syntax.Json
        );
        return ByFullName(
            names,
            outdated
                .AsTable.List(isCask ? "casks" : "formulae")
                .Select(item => (item.AsTable.Text("name") ?? "", item.AsTable.Text("current_version") ?? ""))
        );
    }

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [new([Program, "install", Kind, .. Names(packages)])];

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        [new([Program, "upgrade", Kind, .. Names(packages)])];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        [new([Program, "uninstall", Kind, .. names])];

    /// <summary>A package from a tap is asked for as owner/tap/name, and may be listed as either.</summary>
    private static Dictionary<string, string> ByFullName(
        IReadOnlyList<string> names,
        IEnumerable<(string Name, string Version)> listed
    )
    {
        var versions = Versions(listed.Select(item => (item.Name.Split('/')[^1], item.Version)));
        return Versions(
            names
                .Where(name => versions.ContainsKey(name.Split('/')[^1]))
                .Select(name => (name, versions[name.Split('/')[^1]]))
        );
    }
}
