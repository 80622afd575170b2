using Hearth.Config.Loading;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Programs;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Workspaces;

/// <summary>A repository that manages this home without hearth.</summary>
/// <param name="Statement">Says so, in a sentence.</param>
/// <param name="Advice">The command that goes on with it.</param>
public sealed record OtherManager(AbsPath Place, string Statement, string Advice)
{
    /// <summary>One link may as well lead to a theme or a project.</summary>
    public bool IsCertain { get; init; } = true;
}

/// <summary>Recognises a home that Stow, chezmoi, yadm, a bare repository or somebody's script already manages.</summary>
public static class OtherManagers
{
    private const int MostEntries = 200;

    /// <summary>Those besides the repository that hearth is working on.</summary>
    public static List<OtherManager> Of(Workspace workspace) =>
        [
            .. Find(workspace.Session)
                .Where(other =>
                    other.IsCertain
                    && !workspace.Roots.Append(workspace.Place).Any(root => SameFile.LeadsInto(other.Place, root))
                ),
        ];

    /// <summary>The clone of a URL that home is set up from, so that a second is not made beside it. Null: the usual place.</summary>
    public static AbsPath? CloneInUse(Session session, string url)
    {
        if (Workspace.Named(session) is not null || IsClone(Workspace.Find(session, forClone: true).Place))
            return null;
        if (Find(session).FirstOrDefault(other => IsClone(other.Place)) is not { Place: var place })
            return null;
        session.Note($"using {session.Show(place)}, the clone that your home is already set up from");
        return place;

        bool IsClone(AbsPath folder) =>
            Clones
                .RemoteUrls(new(session.Machine, folder, Clones.IsBare(folder) ? folder : null))
                .Exists(remote => Clones.AreSame(remote, url));
    }

    private static IEnumerable<OtherManager> Find(Session session)
    {
        var places = session.Places;
        string Typed(AbsPath path) =>
            path.IsBelow(places.Home) ? "~/" + Quoting.Posix(path.RelativeTo(places.Home)) : Quoting.Posix(path.Value);
        OtherManager Applied(AbsPath place, string statement) =>
            new(place, statement, $"'hearth apply {Typed(place)}' uses it as it is");

        if (ChezmoiSource(places) is var source && Entries(source).Any(path => path.Name != ".git"))
            yield return Applied(source, $"chezmoi manages your home, from {session.Show(source)}");
        foreach (var folder in UsualFolders.OfOtherTools(session.Machine).Take(1))
            yield return Applied(folder, $"another tool manages your home, from {session.Show(folder)}");
        AbsPath[] ofYadm =
        [
            places.DataHome / "yadm/repo.git",
            places.ConfigHome / "yadm/repo.git",
            places.Home / ".yadm/repo.git",
        ];
        // Only one that has been checked out has an index.
        foreach (
            var data in ofYadm
                .Concat(Entries(places.Home))
                .Concat(Entries(places.ConfigHome))
                .Concat(Entries(places.DataHome))
                .Where(folder => FileSystem.IsFile(folder / "index") && Clones.IsBare(folder))
        )
            yield return new(
                data,
                $"{(ofYadm.Contains(data) ? "yadm" : "a bare repository")} manages your home, from {session.Show(data)}",
                $"'hearth init --in-place --repo {Typed(data)}' uses it as it is"
            );
        foreach (
            var links in Links(places)
                .GroupBy(link => RepositoryBehind(link, places))
                .OrderByDescending(group => group.Count())
        )
        {
            if (links.Key is { } root)
                yield return Applied(
                    root,
                    $"your home is linked to {session.Show(root)}, as Stow does it: {Words.List(links.Select(session.Show), most: 3)}"
                ) with
                {
                    IsCertain = links.Count() > 1 || root.Name.Contains("dot", StringComparison.OrdinalIgnoreCase),
                };
        }
    }

    private static AbsPath ChezmoiSource(Places places)
    {
        foreach (
            var file in Documents
                .Extensions.Select(ending => places.ConfigHome / $"chezmoi/chezmoi{ending}")
                .Where(FileSystem.IsFile)
        )
        {
            try
            {
                if (Documents.ReadForeign(file).AsTable.Text("sourceDir") is { } folder)
                    return places.Expand(folder, places.Home);
            }
            catch (HearthException)
            {
                // chezmoi's own config is not hearth's to complain of.
            }
        }
        return places.DataHome / "chezmoi";
    }

    private static IEnumerable<AbsPath> Entries(AbsPath folder) =>
        FileSystem.ListIfAllowed(folder).Select(entry => folder / entry.Name);

    private static IEnumerable<AbsPath> Links(Places places) =>
        Entries(places.Home)
            .Where(path => path.Name[0] == '.')
            .Concat(
                Entries(places.ConfigHome)
                    .SelectMany(path => FileSystem.Status(path).IsFolder ? Entries(path).Take(MostEntries) : [path])
            )
            .Where(path => FileSystem.Status(path).IsLink && FileSystem.Follow(path).Exists);

    /// <summary>The checkout that a link leads into, or else the folder that is named like one.</summary>
    private static AbsPath? RepositoryBehind(AbsPath link, Places places)
    {
        var home = FileSystem.Resolve(places.Home);
        var above = FileSystem.Resolve(link).Ancestors().TakeWhile(folder => !home.IsWithin(folder)).ToList();
        var root = above.FindLast(folder => FileSystem.Exists(folder / ".git"));
        if (
            root.Value is null
            && (
                root = above.FindLast(folder =>
                    folder.Name.TrimStart('.').ToLowerInvariant() is "dotfiles" or "dots" or "stow"
                )
            ).Value
                is null
        )
            return null;
        var spelled = root.IsBelow(home) ? places.Home / root.RelativeTo(home) : root;
        // Frameworks link their own start-up files into home, and a program's folder may hold links to itself.
        return
            ProgramCatalogue.OwnerOf(places.Portable(spelled)) is null
            && !link.IsWithin(spelled)
            && !ProgramCatalogue.Programs.Any(program => program.Plugins.Contains(places.Portable(spelled)))
            ? spelled
            : null;
    }
}
