using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Native;
using Hearth.Layouts.Plain;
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
        var (name, content, isUnread) = (layout?.Name ?? KnownLayouts.Native.Name, (LayoutContent?)null, false);
        if (layout is null or PlainLayout && PlainLayout.Weigh(folder) is var plain)
        {
            // A config that only adds shortcuts or packages to such a repository must not unlink its files.
            if (
                layout is not null
                || (plain.Why is not null && !(plain.Name == PlainLayout.Title && own.Count > 0 && HasOwnCode(folder)))
            )
                (name, why, content) = (plain.Name, why ?? plain.Why, plain.Content);
            else if (isUnread = own.Count == 0 && Unread.HasFiles(folder))
                content = Unread.Explained(folder, plain.Content);
        }
        var isPlain = content is not null;
        content ??= (layout ?? KnownLayouts.Native).Read(folder);
        LockedFiles.Hold(folder, content);
        Checkouts.NameEmpty(folder, content);
        if (name == KnownLayouts.Native.Name)
            CodeFolders.LeaveOutForeign(
                folder,
                content,
                own,
                isNamed: given is not null || named is { IsFalse: false }
            );
        why ??= own.Count > 0 ? $"it has {configFile?.Name ?? "hearth.d/"}" : "nothing suggests another";
        var repository = new Repository(root, name, why, configFile)
        {
            IsPlain = isPlain,
            IsUnread = isUnread,
            Reasons = content.Reasons,
            Installers = content.Installers,
            Guesses = content.Guesses,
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

    /// <summary>No layout if it takes the evidence for each file to tell.</summary>
    private static (ILayout? Layout, string? Why) Detect(
        RepositoryFolder folder,
        List<TableNode> own,
        AbsPath? configFile
    )
    {
        var looksNative = own.Count > 0 && (NativeLayout.HasTopics(folder) || own.Any(NamesSources));
        foreach (var layout in looksNative ? KnownLayouts.Marked : KnownLayouts.Managed)
        {
            if (layout.Detect(folder) is { } why)
                return (layout, why);
        }
        return looksNative ? (KnownLayouts.Native, $"it has {configFile?.Name ?? "hearth.d/"}") : (null, null);
    }

    private static bool HasOwnCode(RepositoryFolder folder) =>
        folder.HasFolder("shell") || folder.HasFolder("commands");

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
