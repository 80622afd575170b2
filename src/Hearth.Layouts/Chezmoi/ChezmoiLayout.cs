using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Chezmoi;

/// <summary>chezmoi: names carry attributes, and templates are Go's.</summary>
internal sealed class ChezmoiLayout : ILayout
{
    public string Name => "chezmoi";

    public string? Detect(RepositoryFolder repository)
    {
        var signs = repository
            .Entries.Select(entry => entry.Name)
            .Where(name => name.StartsWith(".chezmoi", StringComparison.Ordinal) || IsDotName(name))
            .ToList();
        if (signs.Count > 0)
            return $"it has {Words.List(signs, most: 2)}";
        return
            ChezmoiNames.UsualSourceFolders.Any(repository.HasFolder)
            && ChezmoiNames.UnnamedSourceFolder(repository.Root) is { } folder
            ? $"{folder.Name}/ has chezmoi's own files"
            : null;
    }

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (source, places) = (ChezmoiNames.SourceFolder(repository.Root), repository.Machine.Places);
        if (!FileSystem.IsFolder(source))
            throw HearthException.Invalid(
                "the folder that this names does not exist",
                new((repository.Root / ".chezmoiroot").Value, 1)
            );
        var content = new LayoutContent
        {
            FirstWins = true,
            Writer = new ChezmoiWriter(repository.Root, source, places),
        };
        foreach (
            var entry in repository.Entries.Where(entry =>
                source != repository.Root && entry.Name[0] != '.' && !source.IsWithin(repository.Root / entry.Name)
            )
        )
            content.LeaveOut(entry, "outside chezmoi's source folder");
        new ChezmoiWalk(repository, content).Read(source);
        return content;
    }

    private static bool IsDotName(string name) =>
        name[0] != '.'
        && name.Contains("dot_", StringComparison.Ordinal)
        && (ChezmoiName.OfFile(name).Name is ['.', ..] || ChezmoiName.OfFolder(name).Name is ['.', ..]);
}
