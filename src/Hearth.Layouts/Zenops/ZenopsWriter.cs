using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Listing;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Zenops;

/// <summary>Keeps the <c>symlinks</c> lists of zenops' config in step.</summary>
internal sealed class ZenopsWriter(RepositoryFolder repository, AbsPath config) : LinkListWriter(repository)
{
    protected override bool KeepsSource(FileEntry entry) => false;

    protected override AbsPath? NewSource(Configuration configuration, SourceWish wish) =>
        Holding(FileSystem.TryReadText(config)!, wish.Target) is { } list
            ? list.Source / wish.Target.RelativeTo(list.Folder)
            : Root / "configs" / wish.Topic / wish.Target.RelativeTo(FolderOf(wish.Target));

    protected override AbsPath FileFor(Configuration configuration, AbsPath? former) => config;

    protected override IEnumerable<AbsPath> FilesNaming(FileEntry entry) => [config];

    protected override string With(string text, AbsPath target, AbsPath source, AbsPath? former)
    {
        bool Fits(LinkList list) =>
            target.IsBelow(list.Folder) && list.Source / target.RelativeTo(list.Folder) == source;
        if (Lists(text).FirstOrDefault(Fits) is { } known)
            return text.Insert(
                OffsetOf(text, known.Links.At) + 1,
                Quoted(target.RelativeTo(known.Folder)) + (known.Links.Items.Count > 0 ? ", " : "")
            );
        var (folder, packages) = (FolderOf(target), Parse(text).Table("pkg"));
        var topic = source.RelativeTo(Root).Split('/')[1];
        // A package that zenops detects would hold the file back wherever its program is missing.
        var name = Quoted(
            Enumerable
                .Range(1, int.MaxValue)
                .Select(number => $"{topic}-files{(number > 1 ? number : "")}")
                .First(each => packages[each] is null)
        );
        var place =
            folder == Places.Home ? "type = \"home\"\ndir = \"\"" : $"type = \".config\"\nname = {Quoted(folder.Name)}";
        return $"""
            {text.TrimEnd()}

            [pkg.{name}]
            enable = "on"
            install_hint.brew.packages = []

            [[pkg.{name}.configs]]
            {place}
            source = {Quoted($"configs/{topic}")}
            symlinks = [{Quoted(target.RelativeTo(folder))}]

            """;
    }

    protected override string Without(string text, AbsPath file, FileEntry entry)
    {
        var named = Lists(text)
            .SelectMany(list => list.Links.Items.Where(link => list.Folder / (link.AsText ?? "") == entry.Target))
            .FirstOrDefault();
        if (named is null)
            return text;
        var start = OffsetOf(text, named.At);
        var rest = text[ScriptScanner.Closing(text, start)..].TrimStart(' ');
        return text[..start] + (rest.StartsWith(',') ? rest[1..].TrimStart(' ') : rest);
    }

    private AbsPath FolderOf(AbsPath target) =>
        target.Ancestors().FirstOrDefault(folder => folder.Parent == Places.ConfigHome, Places.Home);

    private LinkList? Holding(string text, AbsPath target) =>
        Lists(text)
            .Where(list => target.IsBelow(list.Folder) && Places.IsAppFolder(list.Folder))
            .MaxBy(list => list.Folder.Value.Length);

    private TableNode Parse(string text) => Documents.ParseSettings(text, config.Value, Syntax.Toml).AsTable;

    private IEnumerable<LinkList> Lists(string text) =>
        from package in Parse(text).Table("pkg").Entries
        from item in package.Value.AsTable.List("configs").Select(node => node.AsTable)
        let folder = ZenopsPackages.FolderOf(package.Key, item)
        where folder is not null && item["symlinks"] is ListNode && item.Text("source") is not null
        select new LinkList(
            SourceFiles.InHome(Places, folder),
            Root / item.Text("source")!,
            (ListNode)item["symlinks"]!
        );

    private sealed record LinkList(AbsPath Folder, AbsPath Source, ListNode Links);
}
