using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Mirror;

/// <summary>The repository is a picture of <c>/</c>: <c>home/USER/</c> stands for home, and <c>etc/</c> for <c>/etc</c>.</summary>
internal sealed class RootLayout : ILayout
{
    public const string Title = "root";

    private static readonly string[] HomeParents = ["home", "Users"];
    private static readonly string[] SystemFolders = ["etc", "usr", "opt"];

    public string Name => Title;

    public string? Detect(RepositoryFolder repository) =>
        Array.Find(SystemFolders, repository.HasFolder) is { } system && HomeIn(repository) is { } home
            ? $"it has {home.RelativeTo(repository.Root)}/ and {system}/"
            : null;

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, places, home) = (repository.Root, repository.Machine.Places, HomeIn(repository));
        var content = new LayoutContent
        {
            PlaceFor = (target, _) =>
                places.Portable(target) switch
                {
                    ['~', '/', .. var path] when home is { } own => own / path,
                    ['/', .. var path] when SystemFolders.Contains(path.Split('/')[0]) => root / path,
                    _ => null,
                },
        };
        foreach (var entry in repository.Entries)
        {
            var folder = root / entry.Name;
            if (entry.IsFolder && SystemFolders.Contains(entry.Name))
                AddFolder(folder, path => places.Target($"/{entry.Name}/{path}"), _ => entry.Name);
            else if (home is not { } own || own.Parent != folder)
                content.LeaveOut(entry, Clutter.ReasonFor(entry) ?? LeftOut.Unplaced);
            else
            {
                AddFolder(own, path => SourceFiles.InHome(places, path), target => TopicNames.For(target, places));
                foreach (var other in FileSystem.List(folder).Where(other => other.Name != own.Name))
                    content.LeaveOut(other, "another user's home", entry.Name + "/");
            }
        }
        return content;

        void AddFolder(AbsPath folder, Func<string, AbsPath> targetOf, Func<AbsPath, string> topicOf) =>
            content.Add(
                from path in SourceFiles.Walk(folder, (_, _) => false)
                let target = targetOf(path)
                select new FileEntry(target, folder / path, topicOf(target), root)
            );
    }

    /// <summary>This user's, or else the only one.</summary>
    private static AbsPath? HomeIn(RepositoryFolder repository)
    {
        var homes = (
            from parent in HomeParents.Where(repository.HasFolder)
            let entries = FileSystem.List(repository.Root / parent)
            where !entries.Exists(Clutter.IsDotfile)
            from user in entries.Where(entry => entry.IsFolder)
            let home = repository.Root / parent / user.Name
            where FileSystem.List(home).Exists(Clutter.IsDotfile)
            select home
        ).ToList();
        var own = homes.FindAll(home => home.Name == repository.Machine.Facts.User);
        return (own.Count > 0 ? own.Take(1).ToList() : homes) is [var only] ? only : null;
    }
}
