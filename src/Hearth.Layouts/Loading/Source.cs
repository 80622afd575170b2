using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Native;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Loading;

/// <summary>One repository, read but not yet fitted to the machine.</summary>
internal sealed record Source(Repository Repository, LayoutContent Content, IReadOnlyList<TableNode> Documents)
{
    public static Source Read(AbsPath root, Machine machine, ILayout? given, Node? localChoice)
    {
        if (!FileSystem.IsFolder(root))
            throw HearthException.Invalid(
                $"there is no repository at {machine.Places.Abbreviate(root)}",
                hint: "'hearth init' makes one, and 'hearth apply URL' clones yours"
            );
        var folder = new RepositoryFolder(root, machine);
        var configFile = ConfigFiles.Main(folder);
        List<TableNode> own = [.. ConfigFiles.All(folder).Select(file => Config.Loading.Documents.Load(file))];

        var named = localChoice ?? own.Select(document => document["layout"]).LastOrDefault(node => node is not null);
        var (layout, why) =
            given is not null ? (given, "named by --layout")
            : named is { IsFalse: false }
                ? (KnownLayouts.Named(named.AsText!, named.At), $"named in {Path.GetFileName(named.At.File)}")
            : Detect(folder, own, configFile);
        var content = (layout ?? KnownLayouts.Native).Read(folder);
        LockedFiles.Hold(folder, content);
        if (layout is null or NativeLayout)
            CodeFolders.LeaveOutForeign(
                folder,
                content,
                own,
                isNamed: given is not null || named is { IsFalse: false }
            );
        if (layout is null && folder.Entries.Any(entry => Clutter.ReasonFor(entry) is null))
            content.Notices.Add(
                new(
                    Severity.Warning,
                    $"found no dotfiles to apply in {machine.Places.Abbreviate(root)}",
                    Hint: $"put them in files/TOPIC/, or name the layout with --layout {string.Join('|', KnownLayouts.Names)}"
                )
            );
        var repository = new Repository(root, (layout ?? KnownLayouts.Native).Name, why, configFile)
        {
            LeftOut = content.LeftOut,
            PlaceFor = content.PlaceFor,
            Writer = content.Writer,
        };
        return new(
            repository,
            content,
            [.. content.Documents.Select(document => Config.Loading.Documents.Check(document)), .. own]
        );
    }

    private static (ILayout? Layout, string Why) Detect(
        RepositoryFolder folder,
        List<TableNode> own,
        AbsPath? configFile
    )
    {
        var native = (KnownLayouts.Native, $"it has {configFile?.Name ?? "hearth.d/"}");
        // A config that only adds shortcuts or packages to another tool's repository must not unlink its files.
        var looksNative = own.Count > 0 && (NativeLayout.HasTopics(folder) || own.Any(NamesSources));
        foreach (var layout in looksNative ? KnownLayouts.Marked : KnownLayouts.All)
        {
            if (layout.Detect(folder) is { } why)
                return (layout, why);
        }
        return own.Count > 0 ? native : (null, "nothing suggests another");
    }

    private static bool NamesSources(TableNode document) =>
        document
            .Table("files")
            .Entries.Any(file =>
                file.Value is ScalarNode { Kind: not ScalarKind.Boolean } || file.Value.AsTable["source"] is not null
            )
        || document
            .Table("profiles")
            .Entries.Concat(document.Table("hosts").Entries)
            .Any(overlay => NamesSources(overlay.Value.AsTable));
}
