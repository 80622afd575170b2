using Hearth.Config.Loading;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Layouts.Reading;

/// <summary>hearth's own documents, which a repository in any layout may have.</summary>
public static class ConfigFiles
{
    public const string Folder = "hearth.d";

    public static bool IsMain(string name) =>
        Path.GetFileNameWithoutExtension(name.AsSpan()) is "hearth" && Documents.SyntaxOf(name) is not null;

    public static AbsPath? Main(RepositoryFolder repository) =>
        repository.Entries.Select(entry => entry.Name).Where(IsMain).ToList() switch
        {
            [] => null,
            [var name] => repository.Root / name,
            var names => throw HearthException.Invalid(
                $"the repository has more than one config: {Words.List(names)}",
                new((repository.Root / names[1]).Value),
                $"keep one, or move the others into {Folder}/"
            ),
        };

    /// <summary>In the order they merge.</summary>
    public static IEnumerable<AbsPath> All(RepositoryFolder repository)
    {
        if (Main(repository) is { } main)
            yield return main;
        foreach (var entry in repository.HasFolder(Folder) ? FileSystem.List(repository.Root / Folder) : [])
        {
            if (!entry.LeadsToFolder && entry.Name[0] != '.' && Documents.SyntaxOf(entry.Name) is not null)
                yield return repository.Root / Folder / entry.Name;
        }
    }
}
