using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Provisioning.Packages;
using Hearth.Provisioning.Running;

namespace Hearth.Provisioning.Downloads;

/// <summary>
/// What each download installed. A receipt is written in the same transaction as the files it lists, so it stays true
/// through a crash or an undo.
/// </summary>
internal static class Receipts
{
    public static AbsPath Folder(Places places) => places.Data / "packages";

    public static IEnumerable<TableNode> All(Places places) =>
        FileSystem.List(Folder(places)).Select(entry => Read(Folder(places) / entry.Name)).OfType<TableNode>();

    public static TableNode? Of(Package package, Places places) => Read(PathOf(package, places));

    public static FileResource Make(Package package, Places places, TableNode facts, IEnumerable<Resource> files)
    {
        var listed = ListNode.Of(files.Select(file => places.Abbreviate(file.Target)));
        var receipt = new TableNode([
            .. Ledger.Row(("format", "1"), ("name", package.Name)).Entries,
            .. facts.Entries,
            new("files", listed),
        ]);
        return new(PathOf(package, places), Content.Of(TomlWriter.Write(receipt)));
    }

    private static AbsPath PathOf(Package package, Places places) =>
        Folder(places) / $"{Uri.EscapeDataString(package.Name)}.toml";

    private static TableNode? Read(AbsPath file) =>
        file.Name.EndsWith(".toml", StringComparison.Ordinal)
        && FileSystem.IsFile(file)
        && Documents.Read(file).AsTable is var receipt
        && receipt["name"] is not null
            ? receipt
            : null;
}
