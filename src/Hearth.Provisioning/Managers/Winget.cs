using Hearth.Host.Machines;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Managers;

internal sealed class Winget(Machine machine) : Manager(machine)
{
    private static readonly string[] Unattended = ["--accept-source-agreements", "--disable-interactivity"];

    public override string Key => "winget";

    public override IReadOnlyList<string> NativeTo => ["windows"];

    public override bool SuitsSystem => Machine.Facts.Os == "windows";

    public override Dictionary<string, string> Installed(IReadOnlyList<string> names) => Column("list", names, 1);

    public override Dictionary<string, string> Newer(IReadOnlyList<string> names) => Column("upgrade", names, 2);

    public override IEnumerable<Command> Install(IReadOnlyList<Wanted> packages) =>
        [Change("install", ["--accept-package-agreements", .. Names(packages)])];

    public override IEnumerable<Command> Upgrade(IReadOnlyList<Wanted> packages) =>
        [Change("upgrade", ["--accept-package-agreements", .. Names(packages)])];

    public override IEnumerable<Command> Remove(IReadOnlyList<string> names) => [Change("uninstall", names)];

    private static Command Change(string verb, IReadOnlyList<string> words) =>
        new(["winget", verb, "--exact", "--silent", .. Unattended, .. words]);

    // The table's headings are translated and its first column has spaces, so cells are counted from the identifier.
    private Dictionary<string, string> Column(string verb, IReadOnlyList<string> names, int after) =>
        Versions(
            from cells in Rows(Ask("winget", [verb, .. Unattended]))
            let row = Array.FindAll(cells, cell => cell is not ("<" or ">"))
            let id = Array.FindLastIndex(row, cell => names.Contains(cell, StringComparer.OrdinalIgnoreCase))
            where id > 0 && id + after < row.Length
            select (row[id], row[id + after])
        );
}
