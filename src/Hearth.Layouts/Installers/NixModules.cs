using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Installers;

/// <summary>Where Nix makes the home, a file that no module names is a leftover, however well known its name.</summary>
/// <param name="isWanted">Is given the path of each module.</param>
internal sealed class NixModules(RepositoryFolder repository, Func<string, bool> isWanted)
{
    /// <summary>A flake with fewer may only give a shell for work on the repository, or a list of packages.</summary>
    private const int FewestModules = 5;

    private const int MostModules = 2000;

    private readonly AbsPath root = repository.Root;

    /// <summary>What the modules give Home Manager to place. Of rivals for one place, only evaluating would pick one.</summary>
    public IEnumerable<Placing> Placings =>
        from placing in MakesHome ? InUse.SelectMany(module => module.Placings(repository.Machine)) : []
        where placing.Source.IsBelow(root) && FileSystem.Exists(placing.Source)
        group placing by placing.Target into rivals
        where rivals.DistinctBy(each => each.Source).Count() == 1
        select rivals.First();

    private bool MakesHome =>
        repository.HasFile("home.nix") || (repository.HasFile("flake.nix") && All.Count >= FewestModules);

    private List<AbsPath> All =>
        field ??= [
            .. SourceFiles
                .Walk(root, (path, isFolder) =>
                    isFolder ? !FileSystem.CanList(root / path) : !path.EndsWith(".nix", StringComparison.Ordinal)
                )
                .Take(MostModules)
                .Select(path => root / path),
        ];

    private List<NixModule> InUse => field ??= Reached();

    private List<AbsPath> Named =>
        field ??= [.. InUse.SelectMany(module => module.Paths).Where(path => path.IsBelow(root) && !IsModule(path))];

    public bool PassesOver(AbsPath source) =>
        MakesHome && !Named.Exists(path => path.IsWithin(source) || source.IsWithin(path));

    /// <summary>The modules that those at the top lead to, by way of none that is named for another system.</summary>
    private List<NixModule> Reached()
    {
        var (pending, seen, reached) = (
            new Queue<AbsPath>([root / "flake.nix", root / "home.nix"]),
            new HashSet<AbsPath>(),
            new List<NixModule>()
        );
        while (pending.TryDequeue(out var path))
        {
            if (!path.IsBelow(root) || !seen.Add(path) || !isWanted(path.RelativeTo(root)))
                continue;
            if (All.Contains(path))
            {
                reached.Add(new(path, root));
                reached[^1].Paths.ForEach(pending.Enqueue);
            }
            else if (All.Contains(path / "default.nix"))
                pending.Enqueue(path / "default.nix");
            else
                All.FindAll(module => module.IsBelow(path)).ForEach(pending.Enqueue);
        }
        return reached;
    }

    private static bool IsModule(AbsPath path) =>
        path.Name.EndsWith(".nix", StringComparison.Ordinal) || FileSystem.IsFile(path / "default.nix");
}
