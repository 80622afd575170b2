using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

internal sealed class Winget(Machine machine) : Manager(machine)
{
    private const string Restart = "restart Windows to finish what winget has installed";

    private static readonly string[] Unattended = ["--accept-source-agreements", "--disable-interactivity"];

    // From AppInstallerErrors.h: no applicable update, already installed (twice), and a restart that is needed or begun.
    private static readonly Dictionary<int, string?> OtherSuccesses = new()
    {
        [unchecked((int)0x8A15002B)] = null,
        [unchecked((int)0x8A150061)] = null,
        [unchecked((int)0x8A15010D)] = null,
        [unchecked((int)0x8A150109)] = Restart,
        [unchecked((int)0x8A15010B)] = Restart,
    };

    public override string Key => "winget";

    public override IReadOnlyList<string> NativeTo => ["windows"];

    public override bool SuitsSystem => Machine.Facts.Os == "windows";

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) =>
        Versions(
            Exported().Select(package => (package.Text("PackageIdentifier") ?? "", package.Text("Version") ?? ""))
        );

    // It keeps no record of who installed what.
    public override IEnumerable<ChosenPackage> Chosen() =>
        Installed([]).Keys.Select(name => new ChosenPackage(name, IsByHand: false));

    // The table's headings are translated and its first column has spaces, so cells are counted from the identifier.
    public override Dictionary<string, string> Newer(IReadOnlyList<string> names) =>
        Versions(
            from cells in Rows(Ask("winget", ["upgrade", .. Unattended]))
            let row = Array.FindAll(cells, cell => cell is not ("<" or ">"))
            from name in names
            let id = Array.FindLastIndex(row, cell => Identifies(cell, name))
            where id > 0 && id + 2 < row.Length
            select (name, row[id + 2])
        );

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        Names(packages).Select(name => Change("install", name, "--accept-package-agreements"));

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        Names(packages).Select(name => Change("upgrade", name, "--accept-package-agreements"));

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) =>
        names.Select(name => Change("uninstall", name));

    // One at a time: of several, it tells only that one has failed.
    private static Command Change(string verb, string name, params string[] flags) =>
        new(["winget", verb, "--exact", "--silent", .. Unattended, .. flags, name]) { OtherSuccesses = OtherSuccesses };

    /// <summary>Before 1.29, a table that is piped is cut to 120 columns, and a cell that is too long ends in dots.</summary>
    private static bool Identifies(string cell, string name) =>
        cell is [_, .., '…']
            ? name.StartsWith(cell[..^1], StringComparison.OrdinalIgnoreCase)
            : name.Equals(cell, StringComparison.OrdinalIgnoreCase);

    // Unlike 'list', it cuts no identifier short.
    private List<TableNode> Exported()
    {
        using var scratch = new Scratch();
        var file = scratch.Folder / "packages.json";
        Ask("winget", ["export", "--output", file.Value, "--include-versions", .. Unattended])
            .OrFail("ask winget what is installed");
        var sources = FileSystem.IsFile(file) ? Documents.Read(file).AsTable.List("Sources") : [];
        return [.. sources.SelectMany(source => source.AsTable.List("Packages")).Select(package => package.AsTable)];
    }
}
