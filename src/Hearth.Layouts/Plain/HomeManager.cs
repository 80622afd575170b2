using System.Text.RegularExpressions;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Scripts;

namespace Hearth.Layouts.Plain;

/// <summary>Where Nix's Home Manager makes the home, a file that no module names is a leftover, however well known its name.</summary>
internal sealed partial class HomeManager(RepositoryFolder repository)
{
    private const int MostModules = 2000;

    private readonly AbsPath root = repository.Root;

    private readonly bool isInUse =
        repository.HasFile("home.nix")
        || ScriptFiles.Read(repository.Root / "flake.nix")?.Contains("home-manager") == true;

    private List<AbsPath> Named =>
        field ??= [
            .. SourceFiles
                .Walk(root, (path, isFolder) => !isFolder && !path.EndsWith(".nix", StringComparison.Ordinal))
                .Take(MostModules)
                .SelectMany(module => PathsIn(root / module))
                .Where(path => path.IsBelow(root) && !IsModule(path)),
        ];

    public bool PassesOver(AbsPath source) =>
        isInUse && !Named.Exists(path => path.IsWithin(source) || source.IsWithin(path));

    private static bool IsModule(AbsPath path) =>
        path.Name.EndsWith(".nix", StringComparison.Ordinal) || FileSystem.IsFile(path / "default.nix");

    // A link out of the store spells the clone's place, and then a path from its top.
    private IEnumerable<AbsPath> PathsIn(AbsPath module) =>
        from match in PathText().Matches(ScriptFiles.Read(module) ?? "")
        select match.Groups[1].Success ? module.Parent / match.Value : root / match.Groups[2].Value;

    [GeneratedRegex(@"(?<![\w/])(\.\.?/[\w./-]+)|(?:\}|dotfiles)/([\w.][\w./-]*)")]
    private static partial Regex PathText();
}
