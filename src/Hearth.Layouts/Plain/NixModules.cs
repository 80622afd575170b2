using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Plain;

/// <summary>Where Nix makes the home, a file that no module names is a leftover, however well known its name.</summary>
internal sealed partial class NixModules(RepositoryFolder repository)
{
    /// <summary>A flake with fewer may only give a shell for work on the repository, or a list of packages.</summary>
    private const int FewestModules = 5;

    private const int MostModules = 2000;

    private readonly AbsPath root = repository.Root;

    private bool MakesHome =>
        repository.HasFile("home.nix") || (repository.HasFile("flake.nix") && Modules.Count >= FewestModules);

    private List<string> Modules =>
        field ??= [
            .. SourceFiles
                .Walk(root, (path, isFolder) =>
                    isFolder ? !FileSystem.CanList(root / path) : !path.EndsWith(".nix", StringComparison.Ordinal)
                )
                .Take(MostModules),
        ];

    private List<AbsPath> Named =>
        field ??= [
            .. Modules
                .SelectMany(module => PathsIn(root / module))
                .Where(path => path.IsBelow(root) && !IsModule(path)),
        ];

    public bool PassesOver(AbsPath source) =>
        MakesHome && !Named.Exists(path => path.IsWithin(source) || source.IsWithin(path));

    private static bool IsModule(AbsPath path) =>
        path.Name.EndsWith(".nix", StringComparison.Ordinal) || FileSystem.IsFile(path / "default.nix");

    // A link out of the store spells the clone's place, and then a path from its top.
    private IEnumerable<AbsPath> PathsIn(AbsPath module) =>
        from match in PathText().Matches(ScriptFiles.Read(module) ?? "")
        select match.Groups[1].Success ? module.Parent / match.Value : root / match.Groups[2].Value;

    [GeneratedRegex(@"(?<![\w/])(\.\.?/[\w./-]+)|(?:\}|dotfiles)/([\w.][\w./-]*)")]
    private static partial Regex PathText();
}
